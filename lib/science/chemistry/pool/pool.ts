// RDKit runs in threads, where a structure that crashes it, hangs it or exhausts its memory costs only itself.
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import pMap from 'p-map';
import type { Piscina } from 'piscina';
import { type Batch, FAULTS, type Outcome, PLACE } from './batch.ts';
import type { InputOf, Job, ResultOf } from './jobs.ts';
import { watch } from './watch.ts';

/** Beside this code and of its kind, be that source, compiled or a bundle. */
const WORKER = new URL(`rdkit-worker${extname(new URL(import.meta.url).pathname)}`, import.meta.url);

const MOST_THREADS = 4;
/** A thread can take a fifth of this, and Lambda gives less than half a core for it. */
const FUNCTION_MB_FOR_A_THREAD = 768;
const BATCH_SIZE = 50;
/** Of processor time, for one input. The slowest real compound takes a fifth of it. */
const BUDGET_MS = 4000;
/** All threads but one end when they have been idle for this long. */
const IDLE_MS = 5000;

/** Called with the number of inputs that are done, after each batch. */
export type OnDone = (done: number) => unknown;

let current: { pool: Promise<Piscina>; calls: Set<Promise<unknown>> } | undefined;

function threadCount(): number {
  const functionMb = Number(process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE) || Infinity;
  return Math.max(1, Math.min(MOST_THREADS, availableParallelism(), Math.floor(functionMb / FUNCTION_MB_FOR_A_THREAD)));
}

async function startPool(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: WORKER.href,
    minThreads: 1,
    maxThreads: threadCount(),
    idleTimeout: IDLE_MS,
    atomics: 'disabled',
    recordTiming: false,
    // A program's own flags, such as --input-type, can keep a thread from starting.
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: 96, maxYoungGenerationSizeMb: 6 },
  });
  // A thread that fails with work fails that work. One that fails without is replaced.
  return pool.on('error', () => {});
}

async function runBatch(pool: Piscina, job: Job, inputs: readonly unknown[]): Promise<Outcome<unknown>[]> {
  if (inputs.length === 0) return [];
  const state = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const overrun = new AbortController();
  const stopWatching = watch(
    state,
    () => pool.threads,
    BUDGET_MS,
    (place) => overrun.abort(place),
  );
  const { signal } = overrun;
  try {
    return await pool.run({ job, inputs, state } satisfies Batch, { signal }).finally(stopWatching);
  } catch (error) {
    const place: number = signal.aborted ? signal.reason : Atomics.load(state, PLACE);
    if (place === 0) throw error;
    // The thread has taken its results with it. At an input, it ends by itself only for want of memory.
    return [
      ...(await runBatch(pool, job, inputs.slice(0, place - 1))),
      { fault: signal.aborted ? FAULTS.time : FAULTS.memory },
      ...(await runBatch(pool, job, inputs.slice(place))),
    ];
  }
}

async function runBatches(pool: Piscina, job: Job, inputs: readonly unknown[], onDone?: OnDone): Promise<unknown[]> {
  const batches = Array.from({ length: Math.ceil(inputs.length / BATCH_SIZE) }, (_, at) =>
    inputs.slice(at * BATCH_SIZE, (at + 1) * BATCH_SIZE),
  );
  let done = 0;
  async function run(batch: readonly unknown[]): Promise<Outcome<unknown>[]> {
    const outcomes = await runBatch(pool, job, batch);
    done += batch.length;
    await onDone?.(done);
    return outcomes;
  }
  // One more batch waits for each thread, so that none is idle while this one is busy.
  return (await pMap(batches, run, { concurrency: 2 * pool.maxThreads })).flat();
}

/** A job's outcome for each input, in order. Threads start as they are needed, and idle ones keep no process alive. */
export async function runAll<Name extends Job>(
  job: Name,
  inputs: readonly InputOf<Name>[],
  onDone?: OnDone,
): Promise<Outcome<ResultOf<Name>>[]> {
  if (inputs.length === 0) return [];
  current ??= { pool: startPool(), calls: new Set() };
  const { pool, calls } = current;
  const call = pool.then((started) => runBatches(started, job, inputs, onDone));
  calls.add(call);
  return (await call.finally(() => calls.delete(call))) as Outcome<ResultOf<Name>>[];
}

/** Ends the threads and frees their memory, once the calls under way are done. A later call starts new ones. */
export async function stopThreads(): Promise<void> {
  if (!current) return;
  const { pool, calls } = current;
  current = undefined;
  await Promise.allSettled(calls);
  await (await pool).destroy();
}
