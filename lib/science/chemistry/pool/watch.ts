import type { Worker } from 'node:worker_threads';
import { PLACE, THREAD } from './batch.ts';

const LOOK_EVERY_MS = 200;

/** Null for a thread that is gone. Before Node 22.19 only the whole process's time is known, so each has a share. */
async function cpuMsOf(id: number, threads: readonly Worker[]): Promise<number | null> {
  const thread = threads.find(({ threadId }) => threadId === id);
  const usage = thread && (thread.cpuUsage ? await thread.cpuUsage().catch(() => null) : process.cpuUsage());
  return usage ? (usage.user + usage.system) / 1000 : null;
}

/**
 * Calls `onOverrun` once a batch's thread has spent `budgetMs` of processor time on one input. The clock would also run
 * while the machine is busy or the process suspended. It gives the function that ends the watch.
 */
export function watch(
  state: Int32Array,
  threadsNow: () => readonly Worker[],
  budgetMs: number,
  onOverrun: (place: number) => void,
): () => void {
  let last = { place: 0, cpuMs: 0, spentMs: 0 };
  const timer = setInterval(async () => {
    const [place, threads] = [Atomics.load(state, PLACE), threadsNow()];
    const cpuMs = place > 0 ? await cpuMsOf(Atomics.load(state, THREAD), threads) : null;
    if (cpuMs === null || place !== Atomics.load(state, PLACE)) return;
    const sharers = threads.every((thread) => 'cpuUsage' in thread) ? 1 : threads.length;
    last = { place, cpuMs, spentMs: place === last.place ? last.spentMs + (cpuMs - last.cpuMs) / sharers : 0 };
    if (last.spentMs >= budgetMs) onOverrun(place);
  }, LOOK_EVERY_MS);
  return () => clearInterval(timer);
}
