import { describe, expect, test } from 'vitest';
import { backoffMs, factorAt, paceFor, requestsPerSecond } from '../../../../lib/pipeline/pubchem/pace.ts';
import { Slot } from '../../../../lib/pipeline/pubchem/slot.ts';
import { memoryGate } from '../../../support/simulation.ts';
import { steppingClock } from '../../../support/stepping-clock.ts';

const T0 = 1_000_000;
const BLOCK = { kind: 'block', cause: 'seen by another slot', notBefore: 0 };

/** Times are from T0. Writes to the gate count from 1: `onWrite` follows each, and a halt the one numbered `haltAfter`. */
function world({ rate = 1, leases = [], onWrite = (_n) => {}, haltAfter = 0, ...options } = {}) {
  const [clock, shared, reads, writes] = [steppingClock(T0), memoryGate(), [], []];
  const { state } = shared;
  state.leases = leases.map((lease) => lease && { ...lease, freeAt: T0 + lease.freeAt });
  const time = () => clock.now() - T0;
  const gate = {
    read: () => reads.push(time()) && shared.read(),
    async swap(slot, expected, next, news) {
      writes.push({ at: time(), until: next.freeAt - T0, news: { ...news } });
      const answer = await shared.swap(slot, expected, next, news);
      onWrite(writes.length);
      if (writes.length === haltAfter) state.halt = BLOCK;
      return answer;
    },
  };
  const defaults = { pace: paceFor(rate), owner: 'me', deadline: T0 + 600_000, probe: false, wanted: async () => true };
  const take = () => Slot.take({ gate, clock, ...defaults, ...options });
  /** Gives the time at which a request left, or why none did. */
  async function send(slot, { ms = 0, meter = 'green' } = {}) {
    const stop = await slot.turn();
    if (stop) return stop;
    const arrivedAt = clock.now();
    clock.time += ms;
    slot.sent({ arrivedAt, endedAt: clock.now() }, meter);
    return arrivedAt - T0;
  }
  return { clock, state, gate, reads, writes, time, take, send };
}

describe('taking a slot', () => {
  const [held, givenBack] = ['other', null].map((owner) => (freeAt) => ({ owner, freeAt }));

  test.each([
    ['that has rested longest', [givenBack(900), givenBack(300), givenBack(600)], 1, 300],
    ['that was never used', [givenBack(900), undefined, givenBack(-5)], 1, 0],
    ['that was never used, wherever it stands', [undefined, givenBack(900), givenBack(-5)], 0, 0],
    ['that was given back, rather than one that is held', [held(100), held(100), givenBack(600)], 2, 600],
    ["whose holder's lease has just run out", [held(1), held(0), held(1)], 1, 0],
  ])('a fetcher takes the one %s', async (_, leases, number, sentAt) => {
    const { take, send } = world({ rate: 3, leases });
    const slot = await take();
    expect([slot.number, await send(slot)]).toEqual([number, sentAt]);
  });

  test('while all the slots of its rate are held, it looks twice a second until a lease runs out', async () => {
    const { take, reads } = world({ rate: 2, leases: [held(5000), held(1200)] });
    expect([(await take()).number, reads]).toEqual([1, [0, 500, 1000, 1500]]);
  });

  test('it gives up at its deadline, even if a lease runs out just then', async () => {
    const { take, writes, time } = world({ leases: [held(1000)], deadline: T0 + 1000 });
    expect([await take(), time(), writes]).toEqual(['deadline', 1000, []]);
  });

  test('if another was quicker, it looks again at once, and waits out that lease', async () => {
    const { take, gate, state, reads } = world();
    const { read } = gate;
    gate.read = () => read().finally(() => (state.leases[0] ??= held(T0 + 1000)));
    await take();
    expect(reads).toEqual([0, 0, 500, 1000]);
  });

  test.each([
    [0, 2000],
    [50_000, 50_000],
  ])('a slot that must rest for %i ms is held for %i, in case its taker dies at once', async (freeAt, until) => {
    const { take, state } = world({ leases: [givenBack(freeAt)] });
    await take();
    expect(state.leases).toEqual([{ owner: 'me', freeAt: T0 + until }]);
  });

  test('none is taken during a halt, or for a run that has stopped', async () => {
    const [halted, stopped] = [world(), world({ wanted: async () => false, probe: true })];
    halted.state.halt = BLOCK;
    expect([await halted.take(), await stopped.take()]).toEqual(['halted', 'unwanted']);
    expect([halted.writes, stopped.writes]).toEqual([[], []]);
  });
});

describe('the permit to send', () => {
  test('is asked for once, shortly before each request, and reserves the slot until that must have ended', async () => {
    const { take, send, writes } = world();
    const slot = await take();
    expect([await send(slot), await send(slot)]).toEqual([0, 1025]);
    expect(writes.slice(1)).toMatchObject([
      { at: 0, until: 33_000 },
      { at: 875, until: 1025 + 33_000 },
    ]);
  });

  test.each([
    [1000, 'still holds', 1000],
    [1001, 'has expired, so a halt in the meantime is seen', 'halted'],
  ])('that took %i ms to come %s', async (ms, _, outcome) => {
    const { take, send, clock, state } = world({
      onWrite(n) {
        if (n === 2) [clock.time, state.halt] = [clock.time + ms, BLOCK];
      },
    });
    expect(await send(await take())).toBe(outcome);
  });

  test('is never had from a gate that always takes over a second', async () => {
    const { take, send, clock } = world({ onWrite: () => (clock.time += 1001), deadline: T0 + 10_000 });
    expect(await send(await take())).toBe('deadline');
  });

  test('expires while a process is frozen, which then finds that its slot has a new holder', async () => {
    const { take, send, clock, state } = world();
    const slot = await take();
    await send(slot);
    const heir = { owner: 'heir', freeAt: T0 + 99_000 };
    clock.sleep = async (ms) => {
      clock.time += Math.max(0, ms);
      if (clock.time === T0 + 1025) [clock.time, state.leases[0]] = [T0 + 40_000, heir];
    };
    expect(await send(slot)).toBe('slot-lost');
    await slot.release();
    expect(state.leases).toEqual([heir]);
  });

  test('is refused to a fetcher that has lost its slot, however often it asks', async () => {
    const { take, send, state } = world();
    const slot = await take();
    state.leases[0] = { owner: 'heir', freeAt: T0 + 99_000 };
    expect([await send(slot), await send(slot)]).toEqual(['slot-lost', 'slot-lost']);
  });

  test("serves for 400 ms at a stand-in's rate, and reserves the slot for three seconds", async () => {
    const { take, send, writes } = world({ rate: 1000 });
    const slot = await take();
    for (const ms of [200, 200, 1, 1]) await send(slot, { ms });
    expect(writes.slice(1)).toMatchObject([
      { at: 0, until: 3000 },
      { at: 401, until: 405 + 3000 },
    ]);
  });
});

describe('waiting for a turn', () => {
  test('a timer that fires early does not bring a request forward', async () => {
    const { take, send, clock } = world();
    clock.sleep = async (ms) => {
      clock.time += Math.max(1, ms - 3);
    };
    const slot = await take();
    expect([await send(slot), await send(slot)]).toEqual([0, 1025]);
  });

  test('a clock that moves between two readings never makes it sleep for less than no time', async () => {
    const { take, send, clock } = world();
    const sleeps = [];
    clock.now = () => (clock.time += 3);
    clock.sleep = async (ms) => sleeps.push(ms);
    const slot = await take();
    for (const ms of [0, 1, 2, 3, 4, 5]) await send(slot, { ms });
    expect(Math.min(...sleeps)).toBeGreaterThan(0);
  });

  test('a long wait renews the lease every second, and ends with a halt', async () => {
    const { take, send, writes } = world({ haltAfter: 3 });
    const slot = await take();
    slot.pause(50_000);
    expect(await send(slot)).toBe('halted');
    expect(writes.slice(1)).toMatchObject([1000, 2000, 3000].map((at) => ({ at, until: 83_000 })));
  });

  test('a halt that comes in the last second of a long wait is still seen', async () => {
    const { take, send } = world({ haltAfter: 2 });
    const slot = await take();
    slot.pause(1900);
    expect(await send(slot)).toBe('halted');
  });

  test('a pause lengthens the idle time, and never shortens it', async () => {
    const { take, send } = world();
    const slot = await take();
    await send(slot);
    slot.pause(10);
    expect(await send(slot)).toBe(1025);
    slot.pause(1500.2);
    expect(await send(slot)).toBe(1025 + 1501);
  });

  test.each([
    [1025, 0, 1025, 1025],
    [1024, 0, 'deadline', 0],
    [2000, 2001, 'deadline', 2001],
  ])('with a deadline at %i ms and a reply after %i, the next turn is: %s', async (deadline, ms, outcome, at) => {
    const { take, send, time } = world({ deadline: T0 + deadline });
    const slot = await take();
    await send(slot, { ms });
    expect([await send(slot), time()]).toEqual([outcome, at]);
  });
});

describe('a slowdown', () => {
  test('stretches the time of a slow reply too', async () => {
    const { take, send } = world();
    const slot = await take();
    await send(slot, { ms: 3000, meter: 'yellow' });
    expect(await send(slot)).toBe(6000);
  });

  test('is told to the other slots once, along with the requests settled', async () => {
    const { take, send, writes } = world();
    const slot = await take();
    await send(slot, { ms: 100, meter: 'yellow' });
    slot.countSettled();
    slot.countSettled();
    await send(slot);
    await slot.release();
    expect(writes.slice(2).map(({ news }) => news)).toEqual([
      { slowdown: { factor: 2, at: T0 + 100 }, settled: 2 },
      {},
      {},
    ]);
  });

  test("is not ended by a slot's Green meter, before that slot has heard of it", async () => {
    const { take, send, state } = world();
    const slot = await take();
    await send(slot);
    state.slowdown = { factor: 4, at: T0 + 1025 };
    expect([await send(slot), await send(slot)]).toEqual([1025, 1025 + 4100]);
  });

  test("is not eased by a milder meter, or by another slot's milder news", async () => {
    const { take, send, state } = world({ onWrite: () => (state.slowdown = { factor: 2, at: T0 }) });
    const slot = await take();
    await send(slot, { meter: 'red' });
    expect(await send(slot, { meter: 'yellow' })).toBe(4100);
    expect(await send(slot)).toBe(4100 + Math.round(1025 * (1 + 3 * 0.5 ** (4.1 / 30))));
  });

  test('is not cut short by the same news from a slot whose clock is behind', async () => {
    const { take, send, state } = world();
    state.slowdown = { factor: 4, at: T0 + 1000 };
    const slot = await take();
    state.slowdown = { factor: 4, at: T0 };
    await send(slot, { ms: 1000 });
    expect(await send(slot)).toBe(4100);
  });

  test.each([
    [5, -5000, 4],
    [5, 30_000, 2.5],
    [1, 60_000, 1.75],
    [50, 3000, 2.5],
  ])('at a rate of %i, after %i ms, has faded from 4 to %d', (rate, now, factor) => {
    expect(factorAt({ factor: 4, at: 0 }, now, paceFor(rate))).toBe(factor);
  });
});

test.each([
  [5, 5, 1025, 1250],
  [2.5, 3, 1230, 1250],
  [0.1, 1, 10_250, 1250],
  [50, 5, 102.5, 125],
])('a rate of %d is %i slots, %d ms apart, with a first back-off of %i ms', (rate, slots, intervalMs, backoff) => {
  const pace = paceFor(rate);
  expect(pace).toMatchObject({ slots, intervalMs: expect.closeTo(intervalMs) });
  expect([requestsPerSecond(pace), backoffMs(1, 0.5, pace)]).toEqual([expect.closeTo(rate / 1.025), backoff]);
});
