import type { Gate, GateState, Halt, Lease, News } from '../pubchem/gate.ts';
import { FULL_SPEED } from '../pubchem/pace.ts';

/** The gate of a single sender that must write nothing. Its caller sees to it that no run is asking meanwhile. */
export class OwnGate implements Gate {
  readonly state: GateState = { leases: [], halt: null, slowdown: FULL_SPEED };

  async read(): Promise<GateState> {
    return structuredClone(this.state);
  }

  async swap(slot: number, _: Lease | undefined, next: Lease, news: News = {}): Promise<GateState> {
    this.state.leases[slot] = next;
    this.state.slowdown = news.slowdown ?? this.state.slowdown;
    return this.read();
  }

  async halt(halt: Halt): Promise<void> {
    this.state.halt ??= halt;
  }
}
