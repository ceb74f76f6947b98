import { once } from 'node:events';
import { getCompileCacheDir } from 'node:module';
import { devNull } from 'node:os';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import type { HeapInfo } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../lib/contracts/errors.ts';
import { SECOND } from '../../lib/contracts/limits.ts';
import { built } from '../built.ts';
import { type Address, clientConfig } from './gateway.ts';
import type { Ending, Invocation, Outcome } from './lambda-worker.ts';
import { heapLimitsFor, memoryMbOf, SAMPLE_MS } from './memory.ts';

export interface FunctionProperties {
  name: string;
  Handler: string;
  Role: string;
  MemorySize: number;
  Timeout: number;
  Environment: { Variables: Record<string, string> };
}

export interface LambdaOptions {
  /** Laid over each function's environment. */
  variables: Record<string, string>;
  /** As the stack's option. A function is then also killed, as on Lambda, when heap and buffers together pass its memory. */
  maxMemoryMb?: number | undefined;
  log: (line: string) => void;
  /** Called as each invocation starts; the function that it gives is called when that ends. For tests. */
  onInvoke?: ((lambda: FunctionProperties, worker: Worker) => (() => void) | undefined) | undefined;
}

/** An idle worker never gives its heap back, and here all share one process. So one that has grown past this is ended. */
const IDLE_MB = 400;

/** A function of the template. Each concurrent invocation has a worker thread, within the function's memory and time. */
export class LocalLambda {
  readonly properties: FunctionProperties;
  readonly #address: Address;
  readonly #options: LambdaOptions;
  /** Each with the memory of the threads that it has started. */
  readonly #workers = new Map<Worker, Int32Array>();
  readonly #idle = new Set<Worker>();
  #closed = false;

  constructor(properties: FunctionProperties, address: Address, options: LambdaOptions) {
    this.properties = { ...properties, MemorySize: Math.min(properties.MemorySize, options.maxMemoryMb ?? Infinity) };
    this.#address = address;
    this.#options = options;
  }

  /** Throws as Step Functions sees a Lambda fail: the error's type as its name, and its JSON as its message. */
  async invoke(event: unknown): Promise<unknown> {
    const outcome = await this.#run(event);
    if ('result' in outcome) return JSON.parse(outcome.result);
    throw Object.assign(new Error(JSON.stringify(outcome.error)), { name: outcome.error.errorType });
  }

  /** Starts a worker ahead of need, unless there are this many already. */
  warm(workers: number): void {
    if (!this.#closed && this.#workers.size < workers) this.#idle.add(this.#start());
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(Array.from(this.#workers.keys(), (worker) => worker.terminate()));
  }

  async #run(event: unknown): Promise<Outcome> {
    const { Timeout, MemorySize, name } = this.properties;
    if (this.#closed) return { error: { errorType: 'Failure', errorMessage: 'The local stack has stopped.' } };
    const [worker = this.#start()] = this.#idle;
    this.#idle.delete(worker);
    const ended = this.#options.onInvoke?.(this.properties, worker);
    const startedAt = Date.now();
    const stop = new AbortController();
    const threadsMb = this.#workers.get(worker) as Int32Array;
    let peakMb = 0;
    const measure = (heap: HeapInfo): void => {
      peakMb = Math.max(peakMb, memoryMbOf(heap, threadsMb));
      if (this.#options.maxMemoryMb && peakMb > MemorySize)
        stop.abort(new Error(`it ran out of memory, using ${peakMb} MB of ${MemorySize}`));
    };
    const sampler = setInterval(() => worker.getHeapStatistics().then(measure, () => {}), SAMPLE_MS);
    const exited = (): void => stop.abort(new Error('it exited'));
    const timer = setTimeout(() => stop.abort(new Error(`it timed out after ${Timeout} s`)), Timeout * SECOND);
    try {
      worker.once('exit', exited).postMessage({ event, deadline: Date.now() + Timeout * SECOND } satisfies Invocation);
      const [{ outcome, heap }] = (await once(worker, 'message', { signal: stop.signal })) as [Ending];
      measure(heap);
      stop.signal.throwIfAborted();
      if (memoryMbOf(heap, threadsMb) > IDLE_MB) await worker.terminate();
      else this.#idle.add(worker);
      return outcome;
    } catch (error) {
      await worker.terminate();
      const errorMessage = `${name} crashed: ${messageOf((error as Error).cause ?? error)}.`;
      return { error: { errorType: 'Lambda.Unknown', errorMessage } };
    } finally {
      clearTimeout(timer);
      clearInterval(sampler);
      worker.off('exit', exited);
      ended?.();
      // Like Lambda's REPORT line.
      const used = { duration_ms: Date.now() - startedAt, memory_mb: peakMb };
      this.#options.log(JSON.stringify({ report: name, ...used, memory_limit_mb: MemorySize, timeout_s: Timeout }));
    }
  }

  #start(): Worker {
    const { name, Handler, Role, MemorySize, Environment } = this.properties;
    const [file = '', exportName] = Handler.split('.');
    const { endpoint, region, credentials } = clientConfig(this.#address, Role);
    const threadsMb = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const worker = new Worker(built('cli', 'lambda-worker.js'), {
      workerData: {
        url: pathToFileURL(built('functions', file, `${file}.mjs`)).href,
        exportName,
        functionName: name,
        memoryLimitInMB: String(MemorySize),
        threadsMb,
      },
      // Nothing of the user's environment or AWS configuration gets in, so no call can reach a real account.
      env: {
        ...Environment.Variables,
        ...this.#options.variables,
        AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(MemorySize),
        AWS_ENDPOINT_URL: endpoint,
        AWS_REGION: region,
        AWS_ACCESS_KEY_ID: credentials.accessKeyId,
        AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
        AWS_EC2_METADATA_DISABLED: 'true',
        AWS_CONFIG_FILE: devNull,
        AWS_SHARED_CREDENTIALS_FILE: devNull,
        NODE_COMPILE_CACHE: getCompileCacheDir() ?? '',
      },
      execArgv: [],
      resourceLimits: heapLimitsFor(MemorySize),
      stdout: true,
      stderr: true,
    });
    for (const input of [worker.stdout, worker.stderr]) createInterface({ input }).on('line', this.#options.log);
    worker.on('error', (error) =>
      this.#options.log(JSON.stringify({ level: 'ERROR', function_name: name, message: messageOf(error) })),
    );
    worker.on('exit', () => {
      this.#workers.delete(worker);
      this.#idle.delete(worker);
    });
    this.#workers.set(worker, threadsMb);
    return worker;
  }
}
