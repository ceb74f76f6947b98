import type { HeapInfo } from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';

/** What a bare Node process takes besides its heap. Lambda counts it, and a worker thread shares it with the command. */
const RUNTIME_MB = 40;
/** Memory is read this often, and at the end of each invocation. A shorter spike can go unseen. */
export const SAMPLE_MS = 25;

/** V8's external memory takes in buffers and WebAssembly's memory. */
function threadMbOf({ total_heap_size, external_memory }: HeapInfo): number {
  return Math.ceil((total_heap_size + external_memory) / 2 ** 20);
}

/** A function's memory as Lambda would count it: its own thread's, and that of the threads that it has started. */
export function memoryMbOf(heap: HeapInfo, threadsMb: Int32Array): number {
  return RUNTIME_MB + threadMbOf(heap) + Atomics.load(threadsMb, 0);
}

/** Keeps the memory of the threads that this one starts in `threadsMb`, where it can be read while this one is busy. */
export function measureThreads(threadsMb: Int32Array): void {
  process.on('worker', (worker) => {
    let counted = 0;
    function count(megabytes: number): void {
      Atomics.add(threadsMb, 0, megabytes - counted);
      counted = megabytes;
    }
    const measure = (heap: HeapInfo): void => count(worker.threadId < 0 ? 0 : threadMbOf(heap));
    const sampler = setInterval(() => worker.getHeapStatistics().then(measure, () => {}), SAMPLE_MS).unref();
    worker.once('exit', () => {
      clearInterval(sampler);
      count(0);
    });
  });
}

/** V8 would size its young generation for the whole machine, which is more than a small function can spare. */
export function heapLimitsFor(memoryMb: number): ResourceLimits {
  return { maxOldGenerationSizeMb: 0.8 * memoryMb, maxYoungGenerationSizeMb: Math.max(12, 0.03 * memoryMb) };
}
