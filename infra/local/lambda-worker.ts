// One Lambda execution environment: it loads a bundled handler once, and runs one invocation at a time.
import { randomUUID } from 'node:crypto';
import { getHeapStatistics, type HeapInfo } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { measureThreads } from './memory.ts';

export interface Invocation {
  event: unknown;
  deadline: number;
}

export type Outcome = { result: string } | { error: { errorType: string; errorMessage: string } };

export interface Ending {
  outcome: Outcome;
  heap: HeapInfo;
}

const { url, exportName, functionName, memoryLimitInMB, threadsMb } = workerData;
measureThreads(threadsMb);
const { [exportName]: handler } = await import(url);

parentPort?.on('message', async ({ event, deadline }: Invocation) => {
  const context = {
    functionName,
    memoryLimitInMB,
    awsRequestId: randomUUID(),
    getRemainingTimeInMillis: (): number => deadline - Date.now(),
  };
  let outcome: Outcome;
  try {
    outcome = { result: JSON.stringify((await handler(event, context)) ?? null) };
  } catch (error) {
    outcome = { error: { errorType: (error as Error).name, errorMessage: (error as Error).message } };
  }
  parentPort?.postMessage({ outcome, heap: getHeapStatistics() } satisfies Ending);
});
