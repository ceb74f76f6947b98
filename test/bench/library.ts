// Look-ups by name through pubchem-pka/data, once it is open.
import { open } from '../../lib/answers/index.ts';
import { seeded } from '../support/random.ts';
import { scratch } from '../support/scratch.ts';
import { fastHeading, target, timed, timedRun } from './measure.ts';

using pubchem = await fastHeading();
using folder = scratch();
await timedRun(pubchem, folder, '--rate', 1000);

const { result: data, seconds: opening } = await timed(() => open({ dataDir: folder.path }));
console.log(`       ${opening} s to open, holding ${Math.round(process.memoryUsage().rss / 1e6)} MB`);

async function rateOf(names) {
  const { result, seconds } = await timed(() =>
    Array.fromAsync(names, async (name) => (await data.lookup(name)).match),
  );
  const unknown = result.filter((match) => match === 'unknown').length;
  return [Math.round(names.length / seconds), `of ${names.length} (${unknown} unknown)`];
}

/** Each once, and out of the files' order. */
async function namesFrom(sql) {
  const random = seeded(1);
  const rows = (await data.query(sql)).map(({ name }) => ({ name, place: random() }));
  return rows
    .sort((a, b) => a.place - b.place)
    .map(({ name }) => name)
    .filter((name) => /[a-z]{4}/.test(name) && name.length < 200);
}

const titles = await namesFrom('SELECT DISTINCT title AS name FROM structures WHERE title IS NOT NULL ORDER BY 1');
const synonyms = await namesFrom("SELECT DISTINCT name FROM names WHERE kind = 'name' AND rank = 3 ORDER BY 1");
for (const [what, names] of Object.entries({ titles, synonyms })) {
  const [rate, of] = await rateOf(names);
  target(rate >= 2000, `${rate} look-ups a second (at least 2,000): ${what}, ${of}`);
}
const [rate, of] = await rateOf(titles.slice(0, 2000).map((name) => `x${name}`));
console.log(`       ${rate} look-ups a second: misspelt titles with their suggestions, ${of}`);
await data.close();
