import { BATCH_SIZES } from '../../../contracts/limits.ts';
import type { BatchRequest } from '../../pubchem/requests.ts';
import { batchesOf } from '../../store/batches.ts';
import type { Result } from '../ledger.ts';
import type { Batching } from '../run.ts';

/** Until PubChem has shown that it answers batches of this size, a round holds only this many. Chosen by hand. */
const TRIAL_BATCHES = 2;
/** Afterwards it holds this many, which bounds the time-outs that a change in PubChem's load can cause. Also by hand. */
const ROUND_BATCHES = 150;

type Ids = BatchRequest['ids'][number][];

export function newBatching(kind: BatchRequest['kind'], ids: Ids): Batching {
  return { kind, queue: [...batchesOf(ids, BATCH_SIZES[kind])], proven: false, failure: null };
}

/** The last batch takes what it has room for. */
export function addToBatching({ kind, queue }: Batching, ids: Ids): void {
  const size = Math.max(queue[0]?.length ?? 0, queue.length > 1 ? 1 : BATCH_SIZES[kind]);
  queue.push(...batchesOf([...(queue.pop() ?? []), ...ids], size));
}

/** Takes the next round off the queues. After its trial a kind waits for the one before it, which is then ready sooner. */
export function nextBatches(batchings: readonly Batching[]): BatchRequest[] {
  const first = batchings.find(({ queue, proven }) => proven && queue.length > 0);
  return batchings.flatMap((batching) => {
    const { kind, queue, proven } = batching;
    const taken = queue.splice(0, batching === first ? ROUND_BATCHES : proven ? 0 : TRIAL_BATCHES);
    return taken.map((ids) => ({ kind, ids }) as BatchRequest);
  });
}

/**
 * Takes in a round's results. A batch that timed out is halved, and so is one that was refused, since one bad
 * identifier spoils it. Where half of a round timed out, every batch shrinks. A round that got nowhere ends the work.
 */
export function settleBatches(batching: Batching, results: readonly Result[]): void {
  const round = results.flatMap(({ request, failure }) =>
    'ids' in request && request.kind === batching.kind ? [{ ids: request.ids as Ids, failure }] : [],
  );
  if (round.length === 0) return;
  const failed = round.filter(({ failure }) => failure);
  const halved = failed.filter(({ ids, failure }) => ids.length > 1 && failure?.final);
  const timedOut = halved.filter(({ failure }) => failure?.tooLarge);
  const lost = failed.filter((batch) => !halved.includes(batch));
  batching.failure ??= lost[0]?.failure?.cause ?? null;

  const halves = halved.flatMap(({ ids }) => [...batchesOf(ids, Math.ceil(ids.length / 2))]);
  // Where all failed, going on with the halves soon shows whether any size works. Otherwise they must not hold up the rest.
  const queue = failed.length === round.length ? [...halves, ...batching.queue] : [...batching.queue, ...halves];
  batching.queue = lost.length === round.length ? [] : queue;
  batching.proven = failed.length * 2 < round.length;
  if (timedOut.length > 1 && timedOut.length * 2 >= round.length) {
    const size = Math.ceil(Math.max(...timedOut.map(({ ids }) => ids.length)) / 2);
    batching.queue = [...batchesOf(batching.queue.flat(), size)];
  }
}
