import { expect, test } from 'vitest';
import {
  addToBatching,
  newBatching,
  nextBatches,
  settleBatches,
} from '../../../../lib/pipeline/run/planner/batching.ts';
import { range } from '../../../support/content.ts';

const TIMED_OUT = { cause: 'timed out', final: true, tooLarge: true };
const REFUSED = { cause: 'bad request', final: true };

/** Asks for the synonyms of 10,000 compounds, which is 100 requests when all goes well. */
function askAll(failureOf) {
  const batching = newBatching('synonyms', range(10_000));
  let [requests, answered] = [0, 0];
  for (let round = nextBatches([batching]); round.length > 0; round = nextBatches([batching])) {
    const results = round.map((request) => ({ request, failure: failureOf(request.ids) || undefined }));
    requests += round.length;
    for (const { request, failure } of results) if (!failure) answered += request.ids.length;
    settleBatches(batching, results);
  }
  return { requests, answered };
}

test.each([
  ['all goes well', () => null, 10_000, 100],
  ['batches of over 40 time out', (ids) => ids.length > 40 && TIMED_OUT, 10_000, 404],
  ['one compound slows any batch down', (ids) => ids.length > 1 && ids.includes(50) && TIMED_OUT, 10_000, 115],
  ['one identifier spoils any batch', (ids) => ids.includes(50) && REFUSED, 9999, 115],
  ['every request is refused', () => REFUSED, 0, 30],
  ['every request times out', (ids) => ({ ...TIMED_OUT, final: ids.length > 1 }), 0, 20],
])('when %s, little is asked in vain', (_, failureOf, answers, mostRequests) => {
  const { requests, answered } = askAll(failureOf);
  expect(answered).toBe(answers);
  expect(requests).toBeLessThanOrEqual(mostRequests);
});

test('after their trial, rounds grow, and structures go first', () => {
  const batchings = [newBatching('properties', range(8000)), newBatching('synonyms', range(8000))];
  const rounds = range(4).map((round) => {
    const results = nextBatches(batchings, round - 1).map((request) => ({ request }));
    for (const batching of batchings) settleBatches(batching, results);
    return results.map(({ request }) => request.kind[0]).join('');
  });
  expect(rounds).toEqual(['psps', 'p'.repeat(10), `p${'s'.repeat(9)}`.repeat(4), 's'.repeat(42)]);
});

test.each([
  [[], [100, 30]],
  [[90], [100, 100, 20]],
  [
    [50, 10],
    [50, 50, 50, 40],
  ],
])('130 more identifiers join batches of %j to make %j', (sizes, joined) => {
  const batching = { kind: 'synonyms', queue: sizes.map(range) };
  addToBatching(batching, range(130));
  expect(batching.queue.map(({ length }) => length)).toEqual(joined);
});
