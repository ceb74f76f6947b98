// A first run on the whole heading at PubChem's real rate, and on ten times the heading.
import { scratch } from '../support/scratch.ts';
import { checkFunctions, fullHeading, target, timedRun } from './measure.ts';

async function run(scale, limit) {
  using pubchem = await fullHeading(scale);
  using folder = scratch();
  const { seconds, result } = await timedRun(pubchem, folder);
  target(
    seconds < limit,
    `${scale} × the heading: ${result.pka_rows} rows, ${result.requests} requests, ${seconds} s (limit ${limit.toFixed(0)} s)`,
  );
  checkFunctions(folder, result.run_id);
  return seconds;
}

await run(10, 12 * (await run(1, 20)));
