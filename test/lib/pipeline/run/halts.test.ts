import { expect, test } from 'vitest';
import { waitBeforeProbe } from '../../../../lib/pipeline/run/planner/halts.ts';

const AT = { now: 0, timeScale: 1, inherited: false };
const FIRST = { probes: 0, ms: 0 };

function waitsFor(kind) {
  const seconds = [];
  for (let wait = { waited: FIRST }; ; seconds.push(wait.ms / 1000)) {
    wait = waitBeforeProbe({ kind, notBefore: 0 }, wait.waited, AT);
    if (!wait || seconds.length > 99) return seconds;
  }
}

test('a block is waited out for longer each time, and for six hours in all', () => {
  const waits = waitsFor('block');
  expect(waits.slice(0, 9)).toEqual([30, 60, 120, 240, 480, 960, 1920, 3600, 3600]);
  expect(waits.reduce((sum, wait) => sum + wait)).toBe(6 * 3600);
});

test('an outage is given about five minutes', () => {
  expect(waitsFor('outage')).toEqual([10, 20, 40, 80, 160]);
});

test('what PubChem asks for is waited in full, or not at all if it is more than is left', () => {
  expect(waitBeforeProbe({ kind: 'block', notBefore: 500_000 }, FIRST, AT).ms).toBe(500_000);
  expect(waitBeforeProbe({ kind: 'block', notBefore: 7 * 3_600_000 }, FIRST, AT)).toBeNull();
});

test("a new run waits only for the rest of an earlier run's wait", () => {
  expect(waitBeforeProbe({ kind: 'block', notBefore: 4000 }, FIRST, { ...AT, inherited: true }).ms).toBe(4000);
});

test("an earlier run's wait uses up patience, but does not make the next wait longer", () => {
  const wait = waitBeforeProbe({ kind: 'block', notBefore: 9000 }, FIRST, { ...AT, now: 5000, inherited: true });
  expect(wait).toEqual({ ms: 4000, waited: { probes: 0, ms: 4000 } });
});

test('a wait that takes just what is left is still served', () => {
  expect(waitBeforeProbe({ kind: 'outage', notBefore: 310_000 }, FIRST, AT).ms).toBe(310_000);
});

test("at a stand-in's rate our own waits shrink, but not the one that it asks for", () => {
  const waits = [0, 9000].map((notBefore) =>
    waitBeforeProbe({ kind: 'block', notBefore }, FIRST, { ...AT, timeScale: 0.1 }),
  );
  expect(waits).toEqual([3000, 9000].map((ms) => ({ ms, waited: { probes: 1, ms: 30_000 } })));
});
