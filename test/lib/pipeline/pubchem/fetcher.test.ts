import { expect, test, vi } from 'vitest';
import { fetchAll } from '../../../../lib/pipeline/pubchem/fetcher.ts';
import { paceFor } from '../../../../lib/pipeline/pubchem/pace.ts';
import { range } from '../../../support/content.ts';
import { FOUND, memoryGate, VirtualClock } from '../../../support/simulation.ts';

const names = (count) => range(count).map((n) => ({ kind: 'name', text: `n${n}` }));
const meters = (count, time, service) => ({
  headers: {
    'x-throttling-control': `Request Count status: ${count} (1%), Request Time status: ${time} (1%), Service status: ${service} (1%)`,
  },
});
const BUSY = { status: 503, body: '{"Fault":{"Code":"PUGREST.ServerBusy"}}' };
const BAD = { status: 400, body: '{"Fault":{"Code":"PUGREST.BadRequest"}}' };

/** `reply` gets the number of each request from 1, and may give `ms` as its response time. */
function world(reply = (_n, _http) => ({}), rate = 5) {
  const [clock, gate, sent, settled] = [new VirtualClock(), memoryGate(), [], []];
  let owners = 0;
  async function transport(http) {
    if (sent.length > 300) throw new Error('The fetcher never stops');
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
  const { run, sent, settled } = world((n) => (n === 1 ? BAD : {}));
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
    const { run, gaps, settled, gate } = world(() => ({ status: 504, body: '' }));
    expect(await run(Array(13).fill({ kind: 'synonyms', ids: [1, 2] }), { probe })).toBeNull();
    expect([settled.length, gaps(), gate.state.halt]).toEqual([13, Array(12).fill(1025), null]);
  },
);

test('a fetcher that loses its slot sends nothing more', async () => {
  const { run, sent, gate } = world(() => {
    gate.state.leases[0] = { owner: 'heir', freeAt: Infinity };
  });
  expect([await run(names(5)), sent.length, gate.state.leases[0].owner]).toEqual(['slot-lost', 1, 'heir']);
});

test('an answer among the failures starts their count anew', async () => {
  const { run, sent, gate } = world((n) => (n === 12 ? {} : BUSY));
  await run(names(100));
  expect([sent.length, gate.state.halt]).toEqual([
    24,
    { kind: 'outage', cause: 'HTTP 503, PUGREST.ServerBusy: ', notBefore: sent[23].at + 100 },
  ]);
});

test.each([
  ['a block', { status: 429, headers: { 'retry-after': '30' } }, 'block', 30_000, []],
  [
    'a block with its time',
    { headers: { 'x-throttling-control': 'Remaining blocking time: 0:2:0' } },
    'block',
    120_000,
    [],
  ],
  ["a proxy's refusal", { status: null, body: { fault: 'proxy', unreachable: true }, barred: true }, 'outage', 0, []],
  ['a wait of over a minute', { ...BUSY, headers: { 'retry-after': '61' } }, 'outage', 61_000, []],
  [
    'an answer from an overloaded PubChem',
    { headers: { ...meters('Green', 'Green', 'Black').headers, 'retry-after': '9' } },
    'outage',
    9000,
    ['n1 ok'],
  ],
])('%s stops even a probe, and is recorded with the wait asked for', async (_, reply, kind, waitMs, answered) => {
  for (const probe of [false, true]) {
    const { run, sent, settled, gate } = world(() => reply);
    expect([await run(names(2), { probe }), sent.length, settled]).toEqual(['halted', 1, answered]);
    expect(gate.state.halt).toMatchObject({ kind, notBefore: sent[0].at + 100 + waitMs });
  }
});

test('a wait of just a minute is served in the slot', async () => {
  const { run, gaps } = world((n) => n === 1 && { ...BUSY, headers: { 'retry-after': '60' } });
  expect([await run(names(1)), gaps()]).toEqual([null, [60_100]]);
});

test('an answer with a long Retry-After is no outage', async () => {
  const { run } = world(() => ({ headers: { 'retry-after': '120' } }));
  expect(await run(names(2))).toBeNull();
});

test('a refused request is not repeated, and delays nothing', async () => {
  const { run, gaps, settled } = world(() => BAD);
  await run(names(2));
  expect([gaps(), settled]).toEqual([[1025], ['n1 refused', 'n2 refused']]);
});

test.each([
  ['is answered', [{}], ['inchikey'], 'ok'],
  ['fails', [BUSY, {}], ['inchikey', 'inchikey'], 'ok'],
  ['is refused both ways', [BAD, BAD], ['inchikey', 'name'], 'refused'],
  ['is refused at the last attempt', [BUSY, BUSY, BAD], ['inchikey', 'inchikey', 'inchikey'], 'refused'],
])('an InChIKey that %s takes no further request', async (_, replies, routes, outcome) => {
  const { run, sent, settled } = world((n) => replies[n - 1]);
  await run([{ kind: 'inchikey', text: 'KEY' }]);
  expect([sent.map(({ form }) => form.split('=')[0]), settled]).toEqual([routes, [`KEY ${outcome}`]]);
});

test('each attempt is reported, and only answers and refusals count as progress', async () => {
  const { run, sent, gate } = world((n) => [BUSY, meters('Green', 'Green', 'Red'), BAD][n - 1]);
  const [attempts, swap] = [[], vi.spyOn(gate, 'swap')];
  await run(names(2), { onAttempt: (attempt) => attempts.push(attempt) });
  expect(attempts).toMatchObject([
    { subject: 'n1', attempt: 1, slot: 1, start_ms: sent[0].at, duration_ms: 100, http_status: 503, throttling: null },
    { subject: 'n1', attempt: 2, outcome: 'ok', detail: null, throttling: expect.stringContaining('Red') },
    { subject: 'n2', attempt: 1, outcome: 'refused', detail: expect.stringContaining('BadRequest') },
  ]);
  expect(swap.mock.calls.reduce((sum, call) => sum + (call[3]?.settled ?? 0), 0)).toBe(2);
});
