import { BATCH_SIZES } from '../../../contracts/limits.ts';
import type { BatchRequest } from '../../pubchem/requests.ts';
import { batchesOf } from '../../store/batches.ts';
import type { Result } from '../ledger.ts';
import type { Batching } from '../run.ts';

/** Until PubChem has shown that it answers batches of this size, a round holds only this many. Chosen by hand. */
const TRIAL_BATCHES = 2;
/**
 * Afterwards rounds grow to this many, which bounds the time-outs that a change in PubChem's load can cause. The first
 * are short, since the parser begins on a round's structures when it has ended. Also by hand.
 */
const ROUND_BATCHES = [10, 40, 150];

type Ids = BatchRequest['ids'][number][];

export function newBatching(kind: BatchRequest['kind'], ids: Ids): Batching {
  return { kind, queue: [...batchesOf(ids, BATCH_SIZES[kind])], proven: false, failure: null };
}

/** The last batch takes what it has room for. */
export function addToBatching({ kind, queue }: Batching, ids: Ids): void {
  const size = Math.max(queue[0]?.length ?? 0, queue.length > 1 ? 1 : BATCH_SIZES[kind]);
  queue.push(...batchesOf([...(queue.pop() ?? []), ...ids], size));
}

/**
 * Takes the next round off the queues, an earlier kind's before a later one's. `rounds` have gone before. The kinds are
 * mixed evenly, so that no slot gets all the slow requests.
 */
export function nextBatches(batchings: readonly Batching[], rounds: number = Number.POSITIVE_INFINITY): BatchRequest[] {
  let room = ROUND_BATCHES[Math.min(Math.max(rounds, 1), ROUND_BATCHES.length) - 1] as number;
  const placed = batchings.flatMap(({ kind, queue, proven }) => {
    const taken = queue.splice(0, proven ? room : TRIAL_BATCHES);
    if (proven) room -= taken.length;
    return taken.map((ids, at) => ({ request: { kind, ids } as BatchRequest, place: at / taken.length }));
  });
  return placed.sort((a, b) => a.place - b.place).map(({ request }) => request);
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
