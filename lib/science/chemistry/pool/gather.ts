import type { Outcome } from './batch.ts';
import type { InputOf, Job, ResultOf } from './jobs.ts';
import { runAll } from './pool.ts';

/** How many `runOne`s a caller with a long list should have under way, to fill every thread with whole batches. */
export const AT_ONCE = 1000;

const gathering = new Map<Job, { inputs: unknown[]; outcomes: Promise<unknown[]> }>();

/** Resolves once no other promise is ready to go on. */
const lull = (): Promise<void> => new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));

/** A job's outcome for one input. Calls that are under way together are sent in batches. */
export async function runOne<Name extends Job>(job: Name, input: InputOf<Name>): Promise<Outcome<ResultOf<Name>>> {
  let call = gathering.get(job);
  if (!call) {
    const inputs: InputOf<Name>[] = [];
    const outcomes = lull().then(() => {
      gathering.delete(job);
      return runAll(job, inputs);
    });
    call = { inputs, outcomes };
    gathering.set(job, call);
  }
  const at = call.inputs.push(input) - 1;
  return (await call.outcomes)[at] as Outcome<ResultOf<Name>>;
}
