import { Failure } from '../../../contracts/errors.ts';
import { keys } from '../../../contracts/keys.ts';
import { ROUND_REQUESTS, SECOND } from '../../../contracts/limits.ts';
import { type CaughtError, causeOf, type Step } from '../../../contracts/steps.ts';
import { duration } from '../../../contracts/words.ts';
import type { GateState, Halt } from '../../pubchem/gate.ts';
import { paceFor, SLOWDOWN_FACTORS } from '../../pubchem/pace.ts';
import { isQuestion, type Request } from '../../pubchem/requests.ts';
import type { Context } from '../context.ts';
import { readLedgers, requestKey, resultsOf } from '../ledger.ts';
import type { Job, Round, Run } from '../run.ts';
import { chunksOf, EVENT_BUDGET, EVENTS, scattered } from './chunks.ts';
import { waitBeforeProbe } from './halts.ts';

/** Times that a request is handed to a fetcher, which makes three attempts each time. */
const PASSES = 4;
/** Rounds in a row with no attempt at all, after which the fetchers count as broken. */
const IDLE_ROUNDS = 3;
/** A block that returns within this many requests is the same block, and its waits go on growing. */
const RECOVERED_AFTER = 100;

export function newJob(label: string, requests: readonly Request[]): Job {
  const queue = requests.map((request) => ({ request, passes: 0 }));
  return { label, total: queue.length, queue, results: [], round: null, waited: {}, idleRounds: 0 };
}

/** Takes in what the round of `step` achieved. The ledgers decide, so a lost or doubled callback changes nothing. */
export async function settleRound(
  run: Run,
  job: Job,
  step: number,
  errors: CaughtError[],
  context: Context,
): Promise<void> {
  const ledgers = await readLedgers(context.raw, keys.ledgers(run.runId, step));
  const results = resultsOf(ledgers);
  const untried: Job['queue'] = [];
  const again: Job['queue'] = [];
  for (const entry of job.queue) {
    const result = results.get(requestKey(entry.request));
    if (!result) untried.push(entry);
    else if (result.failure?.final === false && entry.passes + 1 < PASSES)
      again.push({ ...entry, passes: entry.passes + 1 });
    else if (result.failure || !isQuestion(result.request)) job.results.push(result);
  }
  job.queue = [...untried, ...again];
  if (results.size >= RECOVERED_AFTER) job.waited = {};

  const lastAttempt = ledgers.flatMap(({ attempts }) => attempts).at(-1);
  // A reply with PubChem's own meters and no sign of a block ends a block, even if that request failed.
  const unblocked = job.round?.probed === 'block' && lastAttempt?.throttling && lastAttempt.outcome !== 'blocked';
  if (job.round?.probed && (results.size > 0 || unblocked)) {
    await context.gate.reopen({ factor: SLOWDOWN_FACTORS.yellow, at: context.clock.now() });
    job.waited = { block: job.waited.block };
  }

  run.reached ||= ledgers.some(({ reached }) => reached);
  if (lastAttempt && !run.reached) giveUp(job, String(lastAttempt.detail));
  job.idleRounds = lastAttempt ? 0 : job.idleRounds + 1;
  if (job.idleRounds >= IDLE_ROUNDS) throw new Failure(`The fetchers are not working: ${causeOf(errors[0] ?? {})}`);
}

/** Hands out the job's next round, or gives null when the job is over. */
export async function nextRound(run: Run, job: Job, context: Context): Promise<Step | null> {
  if (job.queue.length === 0) return null;
  const { slots, timeScale } = paceFor(run.rate);
  const now = context.clock.now();
  const gate = await context.gate.read();

  const wait = gate.halt ? await waitOut(gate.halt, job, timeScale, context) : waitToRetry(job, timeScale);
  if (gate.halt) job.queue = scattered(job.queue);
  const requests = job.queue.slice(0, gate.halt ? 1 : ROUND_REQUESTS).map(({ request }) => request);
  const chunks = chunksOf(requests, slots, job.queue.length <= ROUND_REQUESTS);
  if (run.events + chunks.length * EVENTS.chunk > EVENT_BUDGET) {
    giveUp(job, 'this execution has no room for more requests');
  }
  if (job.queue.length === 0) return null;

  const { runId, step, realm, rate } = run;
  const ahead = job.round === null && job.ahead ? { ahead: job.ahead } : {};
  job.round = { probed: gate.halt?.kind ?? null };
  run.events += chunks.length * EVENTS.chunk;
  await context.raw.putJson(keys.round(runId, step), {
    realm,
    rate,
    probe: gate.halt !== null,
    chunks,
  } satisfies Round);
  const waiting = wait.ms > 0 ? { until: now + wait.ms, reason: wait.reason } : waitForSlots(gate, slots, now);
  await context.gate.setProgress({
    runId,
    label: job.label,
    total: job.total,
    done: job.total - job.queue.length,
    waiting,
  });
  const waitSeconds = Math.ceil(wait.ms / SECOND);
  return { runId, step, next: 'fetch', waitSeconds, slots, chunks: [...chunks.keys()], ...ahead };
}

interface Wait {
  ms: number;
  reason: string;
}

async function waitOut(halt: Halt, job: Job, timeScale: number, { gate, clock, log }: Context): Promise<Wait> {
  const now = clock.now();
  const reason = `${halt.kind === 'block' ? 'PubChem is blocking this address' : 'Requests keep failing'} (${halt.cause})`;
  const waited = job.waited[halt.kind] ?? { probes: 0, ms: 0 };
  const wait = waitBeforeProbe(halt, waited, { now, timeScale, inherited: job.round === null });
  if (wait) {
    job.waited[halt.kind] = wait.waited;
    await gate.halt({ ...halt, notBefore: Math.ceil(now + wait.ms) });
    log.warn(reason, { waitSeconds: wait.ms / SECOND });
    return { ms: wait.ms, reason };
  }
  const asked = halt.notBefore > now ? `, and it asks for ${duration((halt.notBefore - now) / SECOND)} more` : '';
  const cause = `${reason} after ${duration(waited.ms / SECOND)} of waiting${asked}`;
  if (halt.kind === 'block') throw new Failure(`${cause}; the same command carries on once the block is lifted.`);
  giveUp(job, cause);
  return { ms: 0, reason };
}

function waitToRetry({ queue }: Job, timeScale: number): Wait {
  const passes = queue[0]?.passes ?? 0;
  return {
    ms: passes === 0 ? 0 : 2 ** passes * SECOND * timeScale,
    reason: 'Some requests failed, and will be sent again',
  };
}

/** Between rounds this run holds no slot, so any that is held belongs to a fetcher that was killed or stopped. */
function waitForSlots(
  { leases }: GateState,
  slots: number,
  now: number,
): { until: number; reason: string } | undefined {
  const until = Math.min(...leases.slice(0, slots).map((lease) => (lease?.owner ? lease.freeAt : 0)));
  return until > now ? { until, reason: "An interrupted run's requests may still be running at PubChem" } : undefined;
}

function giveUp(job: Job, cause: string): void {
  for (const { request } of job.queue) job.results.push({ request, failure: { cause, final: false } });
  job.queue = [];
}
