import { MINUTE } from '../contracts/limits.ts';
import type { RequestRow } from '../contracts/tables/runs.ts';
import type { Halt } from './gate.ts';
import { backoffMs } from './pace.ts';
import { judge, throttlingHeader, type Verdict } from './replies.ts';
import { describe, type Request, rephrase, toHttp } from './requests.ts';
import { Slot, type SlotOptions, type Stop } from './slot.ts';
import { readThrottling } from './throttling.ts';
import type { Exchange, Transport } from './transport.ts';

/** Attempts before a request is set aside, so that it does not hold up the rest. The planner comes back to it. */
const ATTEMPTS = 3;
/** So many failed attempts in a row, over several requests, are no longer one request's fault. */
const OUTAGE_FAILURES = 4 * ATTEMPTS;
/** A longer Retry-After is waited out by the state machine, not in a Lambda. */
const LONGEST_PAUSE_MS = MINUTE;

export type Attempt = Omit<RequestRow, 'run_id'>;

export interface FetchOptions extends SlotOptions {
  transport: Transport;
  random: () => number;
  onAttempt: (attempt: Attempt, verdict: Verdict) => void;
  /** Gets the last verdict on each request that this invocation is done with. */
  onSettled: (request: Request, verdict: Verdict) => Promise<void>;
}

/** Sends requests one after another from one slot. Gives null if it got through them, or else why it stopped. */
export async function fetchAll(requests: Iterable<Request>, options: FetchOptions): Promise<Stop | null> {
  const slot = await Slot.take(options);
  if (typeof slot === 'string') return slot;
  try {
    return await sendFrom(slot, requests, options);
  } finally {
    await slot.release();
  }
}

async function sendFrom(slot: Slot, requests: Iterable<Request>, options: FetchOptions): Promise<Stop | null> {
  const { transport, gate, pace, probe, random, onAttempt, onSettled } = options;
  let failuresInARow = 0;

  for (const request of requests) {
    let asked = request;
    for (let attempt = 1, settled = false; !settled; attempt++) {
      const stop = await slot.turn();
      if (stop) return stop;
      const exchange = await transport(toHttp(asked));
      slot.sent(exchange, readThrottling(throttlingHeader(exchange)).ours);

      const verdict = judge(request, exchange);
      onAttempt({ ...describe(request), attempt, slot: slot.number + 1, ...observed(exchange, verdict) }, verdict);
      failuresInARow = verdict.outcome === 'retry' ? failuresInARow + 1 : 0;
      const halt = haltFor(verdict, probe || failuresInARow >= OUTAGE_FAILURES, exchange.endedAt);
      if (halt) {
        await gate.halt(halt);
        return 'halted';
      }

      const rephrased = verdict.outcome === 'refused' && attempt < ATTEMPTS && rephrase(asked);
      if (rephrased) {
        asked = rephrased;
        continue;
      }
      if (verdict.outcome === 'retry') slot.pause(Math.max(verdict.waitMs, backoffMs(attempt, random(), pace)));
      else slot.countSettled();
      settled = verdict.outcome !== 'retry' || attempt === ATTEMPTS;
      if (settled) await onSettled(request, verdict);
    }
  }
  return null;
}

function haltFor(verdict: Verdict, outOfPatience: boolean, now: number): Halt | null {
  if (verdict.outcome !== 'blocked' && verdict.outcome !== 'retry') return null;
  const halt = { cause: verdict.detail, notBefore: now + verdict.waitMs };
  if (verdict.outcome === 'blocked') return { kind: 'block', ...halt };
  return outOfPatience || verdict.waitMs > LONGEST_PAUSE_MS ? { kind: 'outage', ...halt } : null;
}

function observed(exchange: Exchange, verdict: Verdict): Omit<Attempt, 'kind' | 'subject' | 'attempt' | 'slot'> {
  return {
    started_at: new Date(exchange.startedAt).toISOString(),
    start_ms: exchange.startedAt,
    duration_ms: exchange.endedAt - exchange.startedAt,
    http_status: exchange.status,
    outcome: verdict.outcome,
    detail: 'detail' in verdict ? verdict.detail : null,
    throttling: throttlingHeader(exchange),
  };
}
