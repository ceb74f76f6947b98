import { SECOND } from '../../contracts/limits.ts';
import type { Gate, GateState, Lease, News } from './gate.ts';
import { factorAt, type Pace, REQUEST_TIMEOUT_MS, SLOWDOWN_FACTORS, type Slowdown } from './pace.ts';
import type { Throttling } from './throttling.ts';
import type { Exchange } from './transport.ts';

export interface Clock {
  now(): number;
  sleep(ms: number): Promise<void>;
}

export interface SlotOptions {
  gate: Gate;
  clock: Clock;
  pace: Pace;
  /** Unique to this invocation. */
  owner: string;
  /** No request starts after this time. */
  deadline: number;
  /** False once the run has been stopped or has moved on. */
  wanted: () => Promise<boolean>;
  /** Only a probe may send during a halt. */
  probe: boolean;
}

/** Why an invocation must send no more. */
export type Stop = 'halted' | 'unwanted' | 'deadline' | 'slot-lost';

// These four were chosen by hand. The limits do not rest on their values, since each lease allows for PERMIT_MS.
/** The gate is consulted this long before a request is due: in time not to delay it, but late, to see a new halt. */
const LEAD_MS = 150;
/** Within this time of one consultation there is no other, which only matters at a stand-in's rates. */
const FRESH_MS = 400;
/** A request may start until this long after the gate was asked. Any later, and the gate is asked again. */
const PERMIT_MS = SECOND;
/** A long wait is taken in naps, so that a stop or a halt is noticed. */
const NAP_MS = SECOND;

/**
 * The right to send to PubChem. Whoever holds a slot calls `turn` before every request and `sent` after it.
 *
 * Before each request the lease is extended to the latest time at which that request could end. So if the holder is
 * killed, the next can neither follow the request too closely nor overlap it. See docs/operating/pacing.md.
 */
export class Slot {
  readonly number: number;
  readonly #options: SlotOptions;
  #lease: Lease;
  #dueAt: number;
  #consultedAt = Number.NEGATIVE_INFINITY;
  #slowdown: Slowdown;
  #news: News = {};

  private constructor(options: SlotOptions, number: number, lease: Lease, dueAt: number, slowdown: Slowdown) {
    this.#options = options;
    this.number = number;
    this.#lease = lease;
    this.#dueAt = dueAt;
    this.#slowdown = slowdown;
  }

  /** Waits for a slot that was given back, or whose holder has been silent past its lease. */
  static async take(options: SlotOptions): Promise<Slot | Stop> {
    const { gate, clock, pace } = options;
    while (clock.now() < options.deadline) {
      const [state, wanted] = await Promise.all([gate.read(), options.wanted()]);
      const stop = stopFor(state, wanted, options);
      if (stop) return stop;

      const free = Array.from({ length: pace.slots }, (_, number) => ({ number, lease: state.leases[number] }))
        .filter(({ lease }) => !lease?.owner || lease.freeAt <= clock.now())
        .sort((a, b) => (a.lease?.freeAt ?? 0) - (b.lease?.freeAt ?? 0));
      for (const { number, lease } of free) {
        const dueAt = lease?.freeAt ?? 0;
        const mine = { owner: options.owner, freeAt: Math.max(dueAt, clock.now() + 2 * NAP_MS) };
        if (await gate.swap(number, lease, mine)) return new Slot(options, number, mine, dueAt, state.slowdown);
      }
      if (free.length === 0) await clock.sleep(NAP_MS / 2);
    }
    return 'deadline';
  }

  /** Resolves with null at the moment when one request may be sent. */
  async turn(): Promise<Stop | null> {
    const { clock, deadline } = this.#options;
    for (;;) {
      if (Math.max(clock.now(), this.#dueAt) > deadline) return 'deadline';
      const early = this.#dueAt - LEAD_MS - clock.now();
      if (early > 0) await clock.sleep(Math.min(early, NAP_MS));

      if (clock.now() - this.#consultedAt > FRESH_MS) {
        const stop = await this.#consult();
        if (stop) return stop;
      }
      if (this.#dueAt - clock.now() > LEAD_MS) continue;

      // A timer may fire early, so the clock decides.
      for (let left = this.#dueAt - clock.now(); left > 0; left = this.#dueAt - clock.now()) await clock.sleep(left);
      if (clock.now() - this.#consultedAt <= PERMIT_MS) return null;
    }
  }

  /** Sets the idle time after a request, whatever its outcome. */
  sent({ arrivedAt, endedAt }: Exchange, meter: Throttling['ours']): void {
    const { pace } = this.#options;
    if (SLOWDOWN_FACTORS[meter] > factorAt(this.#slowdown, endedAt, pace)) {
      this.#slowdown = { factor: SLOWDOWN_FACTORS[meter], at: endedAt };
      this.#news.slowdown = this.#slowdown;
    }
    // Stretching the busy time too lowers the time meter when replies are slow, as well as the count meter.
    const cycle = Math.max(pace.intervalMs, endedAt - arrivedAt);
    this.#dueAt = Math.round(arrivedAt + cycle * factorAt(this.#slowdown, endedAt, pace));
  }

  pause(ms: number): void {
    this.#dueAt = Math.max(this.#dueAt, Math.ceil(this.#options.clock.now() + ms));
  }

  countSettled(): void {
    this.#news.settled = (this.#news.settled ?? 0) + 1;
  }

  /** The idle time still owed stays in the gate, so the next holder serves it and no Lambda is paid to wait. */
  async release(): Promise<void> {
    await this.#options.gate.swap(this.number, this.#lease, { owner: null, freeAt: this.#dueAt }, this.#news);
  }

  /** Renews the lease, and learns of a halt or a slowdown. */
  async #consult(): Promise<Stop | null> {
    const { gate, clock, pace, owner, wanted } = this.#options;
    const now = clock.now();
    const longestRequest = Math.max(REQUEST_TIMEOUT_MS * pace.timeScale, pace.intervalMs, 2 * NAP_MS);
    const lease = { owner, freeAt: Math.ceil(Math.max(now, this.#dueAt) + PERMIT_MS + longestRequest) };
    const renewal = gate.swap(this.number, this.#lease, lease, this.#news);
    const [state, isWanted] = await Promise.all([renewal, wanted()]);
    if (!state) return 'slot-lost';

    [this.#lease, this.#consultedAt, this.#news] = [lease, now, {}];
    const slower = factorAt(state.slowdown, now, pace) > factorAt(this.#slowdown, now, pace);
    if (slower) this.#slowdown = state.slowdown;
    return stopFor(state, isWanted, this.#options);
  }
}

function stopFor({ halt }: GateState, wanted: boolean, { probe }: SlotOptions): Stop | null {
  if (!wanted) return 'unwanted';
  return halt && !probe ? 'halted' : null;
}
