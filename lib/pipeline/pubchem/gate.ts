import type { Slowdown } from './pace.ts';

export interface Lease {
  /** The invocation that holds the slot. Null after it gave the slot back. */
  owner: string | null;
  /** The earliest time at which anybody else may send from this slot. */
  freeAt: number;
}

/** Stops every slot until a probe gets through. */
export interface Halt {
  /** A block is PubChem refusing us. An outage is PubChem, or the way there, failing. */
  kind: 'block' | 'outage';
  cause: string;
  /** No probe is sent before this time, by this run or a later one. */
  notBefore: number;
}

export interface GateState {
  /** By slot. Undefined for one that was never used. */
  leases: (Lease | undefined)[];
  halt: Halt | null;
  slowdown: Slowdown;
}

/** What a slot has to tell the others. */
export interface News {
  slowdown?: Slowdown;
  /** Requests settled since the slot last wrote to the gate, for the progress bar. */
  settled?: number;
}

/** The state that all fetchers share. It outlives invocations and runs, and so does the pacing. */
export interface Gate {
  read(): Promise<GateState>;
  /** Atomically replaces a lease that is still `expected`, and gives the new state. Null if it was not. */
  swap(slot: number, expected: Lease | undefined, next: Lease, news?: News): Promise<GateState | null>;
  /** An outage never replaces a block, and no halt replaces a longer one of its kind. */
  halt(halt: Halt): Promise<void>;
}
