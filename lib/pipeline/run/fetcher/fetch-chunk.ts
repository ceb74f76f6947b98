import { randomUUID } from 'node:crypto';
import { messageOf } from '../../../contracts/errors.ts';
import { keys } from '../../../contracts/keys.ts';
import { SECOND } from '../../../contracts/limits.ts';
import { checkRate } from '../../../contracts/origin.ts';
import type { FetchMessage } from '../../../contracts/steps.ts';
import { fetchAll } from '../../pubchem/fetcher.ts';
import { paceFor, REQUEST_TIMEOUT_MS } from '../../pubchem/pace.ts';
import type { Transport } from '../../pubchem/transport.ts';
import type { Context } from '../context.ts';
import { readLedgers, requestKey, resultsOf } from '../ledger.ts';
import type { Round } from '../run.ts';
import { Recorder } from './recorder.ts';
import { type Task, taskOf } from './task-token.ts';

/** The last request may take its whole time-out, and its reply must still be stored: 30 s, chosen by hand. */
const RESERVE_MS = REQUEST_TIMEOUT_MS + 30 * SECOND;

export interface Invocation {
  transport: Transport;
  remainingMs: number;
}

/**
 * Works through one chunk, and reports through its token. Whatever is left undone, for any reason, is simply absent
 * from the ledger, and the planner hands it out again. Throws only where the token itself cannot be reached.
 */
export async function fetchChunk(message: FetchMessage, invocation: Invocation, context: Context): Promise<void> {
  const task = taskOf(context.sfn, message.taskToken);
  if (!(await task.heartbeat())) return context.log.info('Dropped a message whose task has ended');
  try {
    await work(message, task, invocation, context);
  } catch (error) {
    context.log.warn('The chunk failed', { cause: messageOf(error) });
    // A fetcher that cannot store its replies would ask in vain, and so would the next.
    const cause = `a fetcher failed: ${messageOf(error).slice(0, 200)}`;
    await Promise.allSettled([context.gate.halt({ kind: 'outage', cause, notBefore: 0 })]);
    await task.fail(error);
    return;
  }
  await task.succeed();
}

async function work(message: FetchMessage, task: Task, invocation: Invocation, context: Context): Promise<void> {
  const { raw, gate, clock, log } = context;
  const { runId, step, chunk } = message;
  const deadline = clock.now() + invocation.remainingMs - RESERVE_MS;
  const [round, earlierDeliveries] = await Promise.all([
    raw.getJson<Round>(keys.round(runId, step)),
    readLedgers(raw, keys.ledgers(runId, step, chunk)),
  ]);
  checkRate(round.rate, context.origin);
  const done = resultsOf(earlierDeliveries);
  const requests = (round.chunks[chunk] ?? []).filter((request) => !done.has(requestKey(request)));

  const owner = randomUUID();
  const recorder = new Recorder(context, message, round.realm, owner);
  try {
    const stop = await fetchAll(requests, {
      gate,
      clock,
      owner,
      deadline,
      pace: paceFor(round.rate),
      probe: round.probe,
      transport: invocation.transport,
      random: Math.random,
      wanted: task.heartbeat,
      onAttempt: (attempt, verdict) => recorder.attempted(attempt, verdict),
      onSettled: (request, verdict) => recorder.settled(request, verdict),
    });
    if (stop) log.info('Handed the rest of the chunk back', { stop });
  } finally {
    await recorder.save();
  }
}
