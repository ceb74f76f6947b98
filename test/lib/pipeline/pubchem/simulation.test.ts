import { describe, expect, test } from 'vitest';
import { paceFor } from '../../../../lib/pipeline/pubchem/pace.ts';
import { simulate, withinLimits } from '../../../support/simulation.ts';

const short = { requests: 5000, crashes: 0.005 };

describe('on a virtual clock, with heavy tails, jitter and crashes', () => {
  test.each([200, 500, 1000, 1500])('all three limits hold at a mean response time of %i ms', async (meanMs) => {
    const result = await simulate({ ...short, meanMs, seed: meanMs });
    expect(result.killed).toBeGreaterThan(10);
    expect(result).toSatisfy(withinLimits);
    expect(result.peakInFlight).toBeLessThanOrEqual(5);
  });

  test('they hold with twelve fetchers at once, so they do not rest on reserved concurrency', async () => {
    expect(await simulate({ ...short, meanMs: 200, lambdas: 12 })).toSatisfy(withinLimits);
  });

  test('a lower rate holds within each second too', async () => {
    expect((await simulate({ requests: 1000, meanMs: 200, pace: paceFor(2) })).worstSecond).toBe(2);
  });

  test('without the idle time, both limits on the count are broken', async () => {
    const { worstSecond, worstMinute } = await simulate({
      ...short,
      meanMs: 200,
      pace: { ...paceFor(5), intervalMs: 0 },
    });
    expect(worstSecond).toBeGreaterThan(5);
    expect(worstMinute).toBeGreaterThan(400);
  });

  test('without the margin, jitter puts a sixth request into a second', async () => {
    expect(
      (await simulate({ ...short, meanMs: 200, pace: { ...paceFor(5), intervalMs: 1000 } })).worstSecond,
    ).toBeGreaterThan(5);
  });

  test("with a lease shorter than a request, a killed fetcher's heir overlaps it", async () => {
    const hasty = { ...short, meanMs: 1500, crashes: 0.05, pace: { ...paceFor(5), timeScale: 0.01 } };
    expect((await simulate(hasty)).peakInFlight).toBeGreaterThan(5);
  });
});
