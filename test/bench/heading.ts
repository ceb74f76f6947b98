// A first and a second run on the whole heading at PubChem's real rate, and a first run on ten times the heading.
import { scratch } from '../support/scratch.ts';
import { published } from '../support/tables.ts';
import { checkFunctions, fullHeading, REPLAY, target, timedRun } from './measure.ts';

/** For each run, its limit in seconds, and its limit after its last request. */
async function runs(scale, limits) {
  using pubchem = await fullHeading(scale);
  using folder = scratch();
  const times = [];
  for (const [at, [limit, tailLimit]] of limits.entries()) {
    const { seconds, result } = await timedRun(pubchem, folder);
    const tail = (Date.now() - Math.max(...published(folder.path, 'requests').map(({ start_ms }) => start_ms))) / 1000;
    target(
      seconds < limit,
      `${scale} × the heading, run ${at + 1}: ${result.pka_rows} rows, ${result.requests} requests, ${seconds} s (limit ${limit.toFixed(0)} s)`,
    );
    if (tailLimit) target(tail < tailLimit, `  ${tail.toFixed(1)} s after its last request (limit ${tailLimit} s)`);
    checkFunctions(folder, result.run_id);
    times.push(seconds);
  }
  if (REPLAY) {
    const { overLimit } = await pubchem.stats();
    target(overLimit === 0, `  ${overLimit} requests over PubChem's limit`);
  }
  return times;
}

const [first] = await runs(1, [[60, 12], [8]]);
await runs(10, [[12 * first]]);
