// The real pacing code through a million requests at each of four response times, on a virtual clock.
import { paceFor } from '../../lib/pipeline/pubchem/pace.ts';
import { simulate, withinLimits } from '../support/simulation.ts';
import { target } from './measure.ts';

for (const meanMs of [200, 500, 1000, 1500]) {
  const result = await simulate({ requests: 1_000_000, meanMs, seed: meanMs });
  target(withinLimits(result), JSON.stringify(result));
}

const unpaced = await simulate({ requests: 20_000, meanMs: 200, pace: { ...paceFor(5), intervalMs: 0 } });
target(!withinLimits(unpaced), `without the idle time it must fail: ${JSON.stringify(unpaced)}`);
