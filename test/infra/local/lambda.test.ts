import { expect, test, vi } from 'vitest';
import { LocalLambda } from '../../../infra/local/lambda.ts';
import { scratch } from '../../support/scratch.ts';

const bundles = vi.hoisted(() => ({ handler: '' }));

vi.mock('../../../infra/built.ts', async (original) => {
  const { built } = await original();
  return { built: (...path) => (path[0] === 'functions' ? bundles.handler : built(...path)) };
});

/** Invokes a function that keeps what `expression` allocates. Gives its error, if any, and its report. */
async function allocating(expression, maxMemoryMb) {
  using folder = scratch();
  bundles.handler = folder.file('hungry.mjs', `export async function handler() { globalThis.kept = ${expression}; }`);
  const logs = [];
  const lambda = new LocalLambda(
    { name: 'hungry', Handler: 'hungry.handler', Role: 'role', MemorySize: 600, Timeout: 60, Environment: {} },
    { endpoint: 'http://127.0.0.1:9', secret: 'test' },
    { variables: {}, log: (line) => logs.push(JSON.parse(line)), maxMemoryMb },
  );
  const error = await lambda.invoke({}).catch(({ message }) => message);
  await lambda.close();
  return { error, ...logs.at(-1) };
}

const BUFFER = 'Buffer.alloc(640 * 2 ** 20)';

test.each([BUFFER, 'new WebAssembly.Memory({ initial: 640 * 16 })'])(
  '%s counts toward the peak, and is fatal under a cap',
  async (expression) => {
    const { error, memory_mb, memory_limit_mb } = await allocating(expression, 512);
    expect([error, memory_limit_mb]).toEqual([expect.stringMatching(/ran out of memory, using \d+ MB of 512/), 512]);
    expect(memory_mb).toBeGreaterThan(680);
  },
);

test("the memory of a function's own threads counts too", async () => {
  const inThread = JSON.stringify(`globalThis.kept = ${BUFFER}; setInterval(() => {}, 1000);`);
  const started = `new (await import('node:worker_threads')).Worker(${inThread}, { eval: true })`;
  const { error } = await allocating(`await new Promise(async () => ${started})`, 512);
  expect(error).toMatch(/ran out of memory/);
});

test('with no cap, a laptop lets a function pass its memory, and reports it', async () => {
  const { error, memory_mb, memory_limit_mb } = await allocating(BUFFER);
  expect([error, memory_mb > memory_limit_mb]).toEqual([null, true]);
});
