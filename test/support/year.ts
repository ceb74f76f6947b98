import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DAY } from '../../lib/contracts/limits.ts';
import { range } from './content.ts';
import { startPipeline } from './pipeline.ts';
import { scratch } from './scratch.ts';

/** A first run a year ago and a refresh in each week since, through the whole stack. Gives each run's row. */
export async function yearOfRefreshes(origin, beforeWeek = (_week) => {}) {
  using folder = scratch();
  const CLOCK_FILE = join(folder.path, 'clock');
  const setWeek = (week) => renameSync(folder.file('next', `${(53 - week) * 7 * DAY}`), CLOCK_FILE);
  const NODE_OPTIONS = `--require "${join(import.meta.dirname, 'shifted-clock.cjs')}"`;
  setWeek(1);
  await using pipeline = await startPipeline(origin, {
    variables: { PKA_ORIGIN: origin, PKA_RATE: '1000', NODE_OPTIONS, CLOCK_FILE },
  });
  const runs = [];
  for (const week of range(53)) {
    setWeek(week);
    await sleep(15);
    beforeWeek(week);
    runs.push(await pipeline.run());
  }
  return runs;
}
