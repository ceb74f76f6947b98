// The largest run against Step Functions' limits, from the synthesized definition and the real planner's rounds.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { SQS_CALLBACK } from '../../../../infra/local/definition.ts';
import { Template } from '../../../../infra/local/template.ts';
import {
  CHECKPOINT_REQUESTS,
  CHUNK_REQUESTS,
  FUNCTIONS,
  LISTS_PER_RUN,
  ROUND_REQUESTS,
  SLOTS,
  STEP_FUNCTIONS_LIMITS,
} from '../../../../lib/contracts/limits.ts';
import { LIST_LIMITS } from '../../../../lib/list-files/limits.ts';
import { FULL_SPEED, paceFor } from '../../../../lib/pipeline/pubchem/pace.ts';
import { chunksOf, EVENT_BUDGET, EVENTS } from '../../../../lib/pipeline/run/planner/chunks.ts';
import { newJob, nextRound } from '../../../../lib/pipeline/run/planner/job.ts';
import { range } from '../../../support/content.ts';

const definition = JSON.parse(new Template().all('AWS::StepFunctions::StateMachine')[0].DefinitionString);

/** Entered and exited, and for each attempt of a task: scheduled, started, (submitted,) and ended. */
function eventsOf({ Type, Resource, Retry = [], Branches }) {
  if (Branches) return Branches.reduce((sum, branch) => sum + worstPath(branch, branch.StartAt, []), 4);
  if (Type === 'Map') return 4;
  const attempts = 1 + Retry.reduce((sum, { MaxAttempts = 3 }) => sum + MaxAttempts, 0);
  return 2 + (Type === 'Task' ? attempts * (Resource === SQS_CALLBACK ? 4 : 3) : 0);
}

/** The most events on any path from a state until the end, or until `stop` comes round again. */
function worstPath({ States }, name, stop) {
  const { Next, Default, Choices = [], Catch = [] } = States[name];
  const next = [Next, Default, ...[...Choices, ...Catch].map((branch) => branch.Next)].filter(
    (to) => to && !stop.includes(to),
  );
  return eventsOf(States[name]) + Math.max(0, ...next.map((to) => worstPath({ States }, to, stop)));
}

/** Runs jobs of these sizes through the planner's rounds, with each round achieving `done(planned)` requests. */
async function plan(sizes, done = (planned) => planned) {
  const run = { runId: 'r'.repeat(80), step: 0, rate: 5, events: EVENTS.step };
  let planned = 0;
  const context = {
    clock: { now: () => 0 },
    gate: { read: async () => ({ leases: [], halt: null, slowdown: FULL_SPEED }), setProgress() {} },
    raw: {
      putJson(_, { chunks }) {
        planned = chunks.flat().length;
      },
    },
  };
  const [steps, givenUp] = [[], []];
  for (const size of sizes) {
    const job = newJob('', Array(size).fill({}));
    for (;;) {
      run.events += EVENTS.step;
      const step = await nextRound(run, job, context);
      if (!step) break;
      steps.push(step);
      job.queue.splice(0, done(planned));
    }
    givenUp.push(job.results.length);
  }
  return { events: run.events, steps, givenUp };
}

test("the planner's count of events is no less than the definition can cause", () => {
  const { ItemProcessor } = definition.States.Fetch.Branches[0].States['Fetch round'];
  expect(2 + worstPath(ItemProcessor, ItemProcessor.StartAt, [])).toBeLessThanOrEqual(EVENTS.chunk);
  expect(worstPath(definition, 'Plan', ['Plan', 'Finish'])).toBeLessThanOrEqual(EVENTS.step);
  expect(2 + worstPath(definition, 'Begin', ['Plan']) + worstPath(definition, 'Finish', [])).toBeLessThanOrEqual(
    EVENTS.step,
  );
});

test('the largest list, with a fallback for every row and every index, fits in the history and the payloads', async () => {
  const headingByCid = [1, 13, 1, 1, 5, 12_000];
  const { events, steps, givenUp } = await plan([
    ...headingByCid,
    LIST_LIMITS.rows,
    LIST_LIMITS.rows,
    LIST_LIMITS.rows,
  ]);
  expect(givenUp.every((count) => count === 0)).toBe(true);
  expect(events + 3 * EVENTS.step).toBeLessThan(STEP_FUNCTIONS_LIMITS.historyEvents);

  const error = { Error: 'FetcherError', Cause: '界'.repeat(500) };
  const payloads = steps.map((step) =>
    Buffer.byteLength(JSON.stringify({ ...step, fetched: step.chunks.map(() => error) })),
  );
  expect(Math.max(...payloads)).toBeLessThan(STEP_FUNCTIONS_LIMITS.payloadBytes / 2);
});

test('a run that would outgrow the history gives up its last requests, with room left to publish every list', async () => {
  const { events, givenUp } = await plan([100_000], () => 100);
  expect(givenUp[0]).toBeGreaterThan(0);
  expect(events).toBeLessThanOrEqual(EVENT_BUDGET + EVENTS.step);
  expect(events + (2 * LISTS_PER_RUN + 2) * EVENTS.step).toBeLessThanOrEqual(STEP_FUNCTIONS_LIMITS.historyEvents);
});

test("a chunk fits in a fetcher's time, and a crash repeats at most 150 requests", () => {
  expect(CHUNK_REQUESTS * paceFor(5).intervalMs).toBeLessThan(0.75 * FUNCTIONS.fetcher.timeoutSeconds * 1000);
  const [retriesPastCheckpoint, heading] = [2, 16];
  expect(SLOTS * (CHECKPOINT_REQUESTS + retriesPastCheckpoint) + heading).toBeLessThanOrEqual(150);
});

test('chunks hold every request once, and leave no slot more than one request behind', async () => {
  const property = fc.property(
    fc.integer({ min: 1, max: ROUND_REQUESTS }),
    fc.integer({ min: 1, max: 5 }),
    (count, slots) => {
      const chunks = chunksOf(range(count), slots, true);
      const loads = Array(slots).fill(0);
      for (const { length } of chunks) loads[loads.indexOf(Math.min(...loads))] += length;
      return chunks.flat().join() === range(count).join() && Math.max(...loads) - Math.min(...loads) <= 1;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
