// What keeps one invocation of the fetcher from sending, on a virtual clock.
import { expect, test, vi } from 'vitest';
import { keys } from '../../../../lib/contracts/keys.ts';
import { PUBCHEM_ORIGIN } from '../../../../lib/contracts/origin.ts';
import { fetchChunk } from '../../../../lib/pipeline/run/fetcher/fetch-chunk.ts';
import { range } from '../../../support/content.ts';
import { FOUND, memoryGate } from '../../../support/simulation.ts';
import { steppingClock } from '../../../support/stepping-clock.ts';

const BLOCK = { kind: 'block', cause: 'earlier', notBefore: 0 };
const errorNamed = (name) => Object.assign(new Error(name), { name });

/** One chunk of `count` names. `onCall` may throw in the place of Step Functions. */
function world({ count = 3, rate = 5, probe = false, onCall = (_name) => {} } = {}) {
  const [clock, gate, sent, calls] = [steppingClock(0), memoryGate(), [], []];
  const chunks = [range(count).map((n) => ({ kind: 'name', text: `n${n}` }))];
  const objects = new Map([[keys.round('run', 1), { realm: 'realm', rate, probe, chunks }]]);
  const raw = {
    putJson: async (key, value) => objects.set(key, structuredClone(value)),
    getJson: async (key) => objects.get(key),
    list: async (prefix) => [...objects.keys()].filter((key) => key.startsWith(prefix)),
  };
  const sfn = {
    async send(command) {
      const name = command.constructor.name.replace(/^SendTask|Command$/g, '');
      calls.push({ name, ...command.input });
      onCall(name);
    },
  };
  async function transport({ form }) {
    const at = clock.now();
    sent.push(`${form} at ${at}`);
    return { ...FOUND, startedAt: at, arrivedAt: at, endedAt: at };
  }
  const [cache, log] = [{ put: async () => {} }, { info: vi.fn(), warn: vi.fn() }];
  const context = { raw, cache, sfn, gate, clock, log, origin: PUBCHEM_ORIGIN, measure() {} };
  const deliver = ({ remainingMs = 900_000, chunk = 0 } = {}) =>
    fetchChunk({ runId: 'run', step: 1, chunk, taskToken: 'token' }, { transport, remainingMs }, context);
  return { ...context, sent, calls, deliver };
}

test("a chunk is sent at its round's rate, and then its token is answered", async () => {
  const { deliver, sent, calls, log } = world({ rate: 0.5 });
  await deliver();
  expect(sent).toEqual(['name=n1 at 0', 'name=n2 at 2050', 'name=n3 at 4100']);
  expect([calls[0], calls.at(-1)]).toEqual([
    { name: 'Heartbeat', taskToken: 'token' },
    { name: 'Success', taskToken: 'token', output: '{}' },
  ]);
  expect(log.info).not.toHaveBeenCalled();
});

test('no request starts in the last 62 s, and a second delivery sends only the rest', async () => {
  const { deliver, sent, log } = world();
  await deliver({ remainingMs: 62_000 + 2049 });
  expect(sent).toHaveLength(2);
  expect(log.info).toHaveBeenCalledWith(expect.stringMatching(/rest of the chunk/), { stop: 'deadline' });
  await deliver();
  expect(sent.map((line) => line.split(' ')[0])).toEqual(['name=n1', 'name=n2', 'name=n3']);
});

test('a chunk that the round does not have is empty', async () => {
  const { deliver, sent, calls } = world();
  await deliver({ chunk: 1 });
  expect([sent, calls.at(-1).name]).toEqual([[], 'Success']);
});

test.each(['TaskTimedOut', 'TaskDoesNotExist', 'InvalidToken'])('after %s, a message is dropped', async (name) => {
  const { deliver, sent, calls, log } = world({
    onCall() {
      throw errorNamed(name);
    },
  });
  await deliver();
  expect([sent, calls.length, log.info.mock.calls]).toEqual([[], 1, [[expect.stringMatching(/^Dropped/)]]]);
});

test.each([
  ['has been stopped', 'TaskTimedOut', 'Success'],
  ['cannot be asked', 'ThrottlingException', 'Failure'],
])('nothing more is sent once the run %s', async (_, error, report) => {
  const { deliver, sent, calls } = world({
    onCall(name) {
      if (name === 'Heartbeat' && sent.length > 0) throw errorNamed(error);
    },
  });
  await deliver();
  expect([sent.length, calls.at(-1).name]).toEqual([1, report]);
});

test.each([
  [false, 0],
  [true, 1],
])('during a halt, a round with probe: %s sends %i', async (probe, requests) => {
  const { deliver, sent, gate } = world({ count: 1, probe });
  gate.state.halt = BLOCK;
  await deliver();
  expect(sent).toHaveLength(requests);
});

test("a rate over PubChem's limit sends nothing, whatever the planner wrote", async () => {
  const { deliver, sent, calls } = world({ rate: 6 });
  await deliver();
  expect([sent, calls.at(-1).cause]).toEqual([[], expect.stringContaining('PubChem allows 5')]);
});

test('a fetcher that cannot store its answers stops at its first save, and halts the others', async () => {
  const { deliver, sent, calls, cache, gate, log } = world({ count: 50 });
  const cause = 'x'.repeat(600);
  cache.put = () => Promise.reject(new Error(cause));
  await deliver();
  expect(sent).toHaveLength(20);
  expect(gate.state.halt).toEqual({ kind: 'outage', cause: `a fetcher failed: ${cause.slice(0, 200)}`, notBefore: 0 });
  expect(calls.at(-1)).toEqual({
    name: 'Failure',
    taskToken: 'token',
    error: 'FetcherError',
    cause: cause.slice(0, 500),
  });
  expect(log.warn).toHaveBeenCalledWith('The chunk failed', { cause });
});

test('nothing is sent while the gate is down, and the failure is still reported', async () => {
  const { deliver, sent, calls, gate } = world();
  gate.swap = gate.halt = () => Promise.reject(new Error('DynamoDB is down'));
  await deliver();
  expect([sent, calls.at(-1).cause]).toEqual([[], 'DynamoDB is down']);
});
