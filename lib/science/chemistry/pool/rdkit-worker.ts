// One thread of the pool.
import { threadId } from 'node:worker_threads';
import { newRDKit, type RDKit } from '../rdkit.ts';
import { type Batch, FAULTS, type Outcome, PLACE, THREAD } from './batch.ts';
import { JOBS } from './jobs.ts';

/** Only a browser's types have it. */
declare const WebAssembly: { Memory: { prototype: { buffer: ArrayBuffer; grow(pages: number): number } } };

const PAGE_BYTES = 2 ** 16;
/** RDKit starts with 16 MB, which is enough for any real compound, and would take 4 GB. */
const MOST_BYTES = 96 * 2 ** 20;

let rdkit: RDKit | undefined;
let isUsed = false;
let grownTo = 0;

// RDKit has no setting for this. Refused memory, it may call the structure invalid, so the thread ends instead.
const { grow } = WebAssembly.Memory.prototype;
WebAssembly.Memory.prototype.grow = function (pages: number): number {
  grownTo = this.buffer.byteLength + pages * PAGE_BYTES;
  if (grownTo > MOST_BYTES) process.exit(1);
  return grow.call(this, pages);
};

async function outcomeOf({ job, inputs, state }: Batch, at: number): Promise<Outcome<unknown>> {
  // What earlier inputs have leaked must not count against this one.
  if (!rdkit || grownTo > MOST_BYTES / 2) [rdkit, isUsed, grownTo] = [await newRDKit(), false, 0];
  const wasUsed = isUsed;
  isUsed = true;
  Atomics.store(state, PLACE, at + 1);
  try {
    return { result: JOBS[job](rdkit, inputs[at] as never) };
  } catch {
    // Its state may be corrupt, and may have been so before: only a new instance can prove the input bad.
    rdkit = undefined;
  } finally {
    Atomics.store(state, PLACE, 0);
  }
  return wasUsed ? outcomeOf({ job, inputs, state }, at) : { fault: FAULTS.crash };
}

export default async function run(batch: Batch): Promise<Outcome<unknown>[]> {
  Atomics.store(batch.state, THREAD, threadId);
  const outcomes: Outcome<unknown>[] = [];
  for (const at of batch.inputs.keys()) outcomes.push(await outcomeOf(batch, at));
  return outcomes;
}
