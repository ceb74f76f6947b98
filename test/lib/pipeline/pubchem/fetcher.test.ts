import { expect, test, vi } from 'vitest';
import { fetchAll } from '../../../../lib/pipeline/pubchem/fetcher.ts';
import { paceFor } from '../../../../lib/pipeline/pubchem/pace.ts';
import * as replies from '../../../../lib/pipeline/pubchem/replies.ts';
import { range } from '../../../support/content.ts';
import { FOUND, memoryGate, VirtualClock } from '../../../support/simulation.ts';

const names = (count) => range(count).map((n) => ({ kind: 'name', text: `n${n}` }));
const meters = (count, time, service) => ({
  headers: {
    'x-throttling-control': `Request Count status: ${count} (1%), Request Time status: ${time} (1%), Service status: ${service} (1%)`,
  },
});
const BUSY = { status: 503, body: '{"Fault":{"Code":"PUGREST.ServerBusy"}}' };

/** `reply` gets the number of each request from 1, and may give `ms` as its response time. */
function world(reply = (_n, _http) => ({}), rate = 5) {
  const [clock, gate, sent, settled] = [new VirtualClock(), memoryGate(), [], []];
  let owners = 0;
  async function transport(http) {
    const startedAt = clock.now();
    const { ms = 100, ...rest } = reply(sent.push({ at: startedAt, ...http }), http) ?? {};
    await clock.sleep(ms);
    return { ...FOUND, ...rest, startedAt, arrivedAt: startedAt, endedAt: clock.now() };
  }
  const fetch = (requests, options = {}) =>
    fetchAll(requests, {
      ...{ gate, clock, transport, pace: paceFor(rate), owner: `${++owners}`, deadline: Infinity, probe: false },
      ...{ random: () => 0, wanted: async () => true, onAttempt() {} },
      onSettled: async ({ text }, { outcome }) => void settled.push(`${text} ${outcome}`),
      ...options,
    });
  const gaps = () => sent.slice(1).map(({ at }, before) => at - sent[before].at);
  return { clock, gate, sent, settled, gaps, fetch, run: (...args) => clock.run(fetch(...args)) };
}

test('a slot idles until a second and its margin have passed, and not at all after a slower reply', async () => {
  const { run, gaps } = world((n) => ({ ms: n === 2 ? 1500 : 100 }));
  await run(names(4));
  expect(gaps()).toEqual([1025, 1500, 1025]);
});

test("the idle time after an invocation's last request is served by the next invocation", async () => {
  const { run, gaps } = world(undefined, 1);
  await run(names(1));
  await run(names(1));
  expect(gaps()).toEqual([1025]);
});

test('the heir of a fetcher that was killed just after sending waits until that request must have ended', async () => {
  const { clock, fetch, run, sent } = world(undefined, 1);
  const killedAt = clock.now();
  void fetch(names(1), { transport: () => new Promise(() => {}) });
  await clock.run();
  await run(names(1));
  expect(sent[0].at - killedAt).toBeGreaterThan(32_000);
  expect(sent[0].at - killedAt).toBeLessThan(35_000);
});

test('a failing request backs off, is set aside after three attempts, and the next one goes ahead', async () => {
  const { run, gaps, settled } = world((n) => (n <= 3 ? BUSY : {}));
  await run(names(2), { random: () => 0.5 });
  expect(gaps()).toEqual([100 + 1250, 100 + 2500, 100 + 5000]);
  expect(settled).toEqual(['n1 retry', 'n2 ok']);
});

test('Retry-After is obeyed, and a long one is left to the state machine', async () => {
  const { run, gaps, gate, sent } = world((n) => ({ ...BUSY, headers: { 'retry-after': n === 1 ? '7' : '120' } }));
  expect(await run(names(1))).toBe('halted');
  expect(gaps()).toEqual([7100]);
  expect(gate.state.halt).toMatchObject({ kind: 'outage', notBefore: sent[1].at + 100 + 120_000 });
});

test('twelve failures in a row are an outage', async () => {
  const { run, sent, gate } = world(() => BUSY);
  expect(await run(names(100))).toBe('halted');
  expect([sent.length, gate.state.halt.kind]).toEqual([12, 'outage']);
});

test('a block seen by one slot stops all five, and is not retried', async () => {
  const { clock, fetch, sent, settled } = world((n) => (n === 8 ? { status: 429 } : {}));
  const stops = await clock.run(Promise.all(range(5).map(() => fetch(names(50)))));
  expect(stops).toEqual(Array(5).fill('halted'));
  expect([sent.length, settled.length]).toEqual([10, 9]);
});

test('during a halt only a probe is sent, and only once', async () => {
  const { run, gate, sent } = world(() => BUSY);
  gate.state.halt = { kind: 'block', cause: 'earlier', notBefore: 0 };
  await run(names(1));
  expect(sent).toHaveLength(0);
  await run(names(1), { probe: true });
  expect(sent).toHaveLength(1);
});

test.each([
  ['a Yellow count meter halves', meters('Yellow', 'Green', 'Green'), 2050],
  ['a Red time meter quarters', meters('Green', 'Red', 'Green'), 4100],
  ['a Red service meter does not change', meters('Green', 'Green', 'Red'), 1025],
])('%s the rate', async (_, reply, gap) => {
  const { run, gaps } = world(() => reply);
  await run(names(3));
  expect(gaps()).toEqual([gap, gap]);
});

test('after one Red meter every slot slows down, and recovers step by step', async () => {
  const { run, sent, gaps } = world((n) => (n === 1 ? meters('Red', 'Green', 'Green') : {}));
  await run(names(1));
  sent.length = 0;
  sent.push({ at: 0 });
  await run(names(200));
  const later = gaps().slice(1);
  expect(later[0]).toBeGreaterThan(4000);
  expect(later).toEqual(later.toSorted((a, b) => b - a));
  expect(later.at(-1)).toBeLessThan(1050);
});

test('a fetcher stops when its run no longer wants it, or its time is up, and gives its slot back', async () => {
  const { clock, run, sent, gate } = world();
  expect(await run(names(50), { wanted: async () => sent.length < 3 })).toBe('unwanted');
  expect(sent).toHaveLength(3);
  expect(await run(names(50), { deadline: clock.now() + 5000 })).toBe('deadline');
  expect(sent).toHaveLength(8);
  expect(gate.state.leases.map(({ owner }) => owner)).toEqual([null, null]);
});

test('an InChIKey that its own route refuses is asked for as a name', async () => {
  const { run, sent, settled } = world((n) =>
    n === 1 ? { status: 400, body: '{"Fault":{"Code":"PUGREST.BadRequest"}}' } : {},
  );
  await run([{ kind: 'inchikey', text: 'KEY' }]);
  expect(sent.map(({ form }) => form)).toEqual(['inchikey=KEY', 'name=KEY']);
  expect(settled).toEqual(['KEY ok']);
});

test('an answer whose service meter is Black is kept, and the pause that follows is an outage', async () => {
  const { run, settled, gate } = world((n) => (n === 2 ? meters('Green', 'Green', 'Black') : {}));
  expect(await run(names(5))).toBe('halted');
  expect(settled).toEqual(['n1 ok', 'n2 ok']);
  expect(gate.state.halt).toMatchObject({ kind: 'outage', cause: expect.stringContaining('overloaded') });
});

test('a failure whose service meter is Black is an outage at once, and is left for later', async () => {
  const { run, sent, settled, gate } = world(() => ({ ...BUSY, ...meters('Green', 'Green', 'Black') }));
  await run(names(5));
  expect([sent.length, settled, gate.state.halt.kind]).toEqual([1, [], 'outage']);
});

test('a connection that died while idle spends a turn, but neither a probe nor an attempt', async () => {
  const dead = { status: null, body: { fault: 'socket hang up', unreachable: false }, diedIdle: true };
  const { run, gaps, settled } = world((n) => (n === 1 ? dead : {}));
  const attempts = [];
  await run(names(1), { probe: true, onAttempt: ({ attempt, outcome }) => attempts.push([attempt, outcome]) });
  expect([gaps(), settled, attempts]).toEqual([[1025], ['n1 ok'], [[1, 'ok']]]);
});

test.each([false, true])(
  'a request that is too large is settled at once, and is no outage (probe: %s)',
  async (probe) => {
    const verdict = { outcome: 'retry', detail: 'timed out', waitMs: 0, unreachable: false, tooLarge: true };
    using _ = vi.spyOn(replies, 'judge').mockReturnValue(verdict);
    const { run, gaps, settled, gate } = world();
    expect(await run(names(13), { probe })).toBeNull();
    expect([settled.length, gaps(), gate.state.halt]).toEqual([13, Array(12).fill(1025), null]);
  },
);
