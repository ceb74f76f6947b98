import { MINUTE } from '../../contracts/limits.ts';
import type { RequestRow } from '../../contracts/tables/runs.ts';
import type { Halt } from './gate.ts';
import { backoffMs } from './pace.ts';
import { judge, type ReplyVerdict, throttlingHeader } from './replies.ts';
import { describe, type Request, rephrase, toHttp } from './requests.ts';
import { Slot, type SlotOptions, type Stop } from './slot.ts';
import { readThrottling, retryAfterMs } from './throttling.ts';
import type { Exchange, Transport } from './transport.ts';

// These three were chosen by hand.
/** Attempts before a request is set aside, so that it does not hold up the rest. The planner comes back to it. */
const ATTEMPTS = 3;
/** So many failed attempts in a row, over several requests, are no longer one request's fault. */
const OUTAGE_FAILURES = 4 * ATTEMPTS;
/** A longer Retry-After is waited out by the state machine, not in a Lambda. */
const LONGEST_PAUSE_MS = MINUTE;

const OVERLOADED = 'PubChem is overloaded: its service meter is Black';

export type Attempt = Omit<RequestRow, 'run_id'>;

export interface FetchOptions extends SlotOptions {
  transport: Transport;
  random: () => number;
  /** Asked before every sending, repeats included. False stops the work as `unwanted`. */
  maySend?: () => boolean;
  onAttempt: (attempt: Attempt, verdict: ReplyVerdict) => void;
  /** Gets the last verdict on each request that this invocation is done with. */
  onSettled: (request: Request, verdict: ReplyVerdict) => Promise<void>;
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
  const { gate, pace, probe, random, onAttempt, onSettled } = options;
  let failuresInARow = 0;

  for (const request of requests) {
    let asked = request;
    for (let attempt = 1, settled = false; !settled; attempt++) {
      const exchange = await send(asked, slot, options);
      if (typeof exchange === 'string') return exchange;

      const verdict = judge(request, exchange);
      onAttempt({ ...describe(request), attempt, slot: slot.number + 1, ...observed(exchange, verdict) }, verdict);
      const failed = verdict.outcome === 'retry' && !verdict.tooLarge;
      failuresInARow = failed ? failuresInARow + 1 : 0;
      const halt = haltFor(verdict, exchange, failed && (probe || failuresInARow >= OUTAGE_FAILURES));
      if (halt) await gate.halt(halt);
      if (halt && (failed || verdict.outcome === 'blocked')) return 'halted';

      const rephrased = verdict.outcome === 'refused' && attempt < ATTEMPTS && rephrase(asked);
      if (rephrased) asked = rephrased;
      else if (verdict.outcome !== 'retry') slot.countSettled();
      else slot.pause(Math.max(verdict.waitMs, failed ? backoffMs(attempt, random(), pace) : 0));
      settled = !rephrased && (!failed || attempt === ATTEMPTS);
      if (settled) await onSettled(request, verdict);
      if (halt) return 'halted';
    }
  }
  return null;
}

/** One attempt. A connection that died while idle spends a turn, in case the request did arrive, but no attempt. */
async function send(request: Request, slot: Slot, { transport, maySend }: FetchOptions): Promise<Exchange | Stop> {
  for (;;) {
    if (maySend?.() === false) return 'unwanted';
    const stop = await slot.turn();
    if (stop) return stop;
    const exchange = await transport(toHttp(request));
    slot.sent(exchange, readThrottling(throttlingHeader(exchange)).ours);
    if (!exchange.diedIdle) return exchange;
  }
}

function haltFor(verdict: ReplyVerdict, exchange: Exchange, outOfPatience: boolean): Halt | null {
  const { headers, endedAt } = exchange;
  const waitMs = 'waitMs' in verdict ? verdict.waitMs : retryAfterMs(headers['retry-after'], endedAt);
  const halt = (kind: Halt['kind'], cause: string): Halt => ({ kind, cause, notBefore: endedAt + waitMs });
  if (verdict.outcome === 'blocked') return halt('block', verdict.detail);
  if (readThrottling(throttlingHeader(exchange)).overloaded) return halt('outage', OVERLOADED);
  const failing = verdict.outcome === 'retry' && (outOfPatience || exchange.barred || waitMs > LONGEST_PAUSE_MS);
  return failing ? halt('outage', verdict.detail) : null;
}

function observed(exchange: Exchange, verdict: ReplyVerdict): Omit<Attempt, 'kind' | 'subject' | 'attempt' | 'slot'> {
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
