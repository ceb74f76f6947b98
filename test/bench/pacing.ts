// 1,500 look-ups at PubChem's real rate: through the pipeline, and beside it by five streams at 1.1 s a request.
import { setTimeout as sleep } from 'node:timers/promises';
import { casNumber, contentOf, range } from '../support/content.ts';
import { mostWithin, peakInFlight, ratePerSecond } from '../support/limits.ts';
import { seeded } from '../support/random.ts';
import { recordedLookups, replay } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';
import { standIn } from '../support/stand-in.ts';
import { REPLAY, target, timedRun } from './measure.ts';

const COUNT = 1500;
const numbers = REPLAY
  ? recordedLookups()
      .slice(0, COUNT)
      .map(({ cas }) => cas)
  : range(COUNT).map(casNumber);

async function refereed() {
  if (REPLAY) {
    const pubchem = await replay('--heading', 'hsdb');
    const judged = ({ kinds, overLimit, peakInFlight }) => ({
      rate: kinds.name.perSecond,
      overLimit,
      peak: peakInFlight,
    });
    const forget = () => fetch(`${pubchem.origin}/_reset`, { method: 'POST' });
    return { ...pubchem, forget, verdict: async () => judged(await pubchem.stats()) };
  }
  const [pubchem, random] = [await standIn(contentOf({ casNumbers: COUNT })), seeded(1)];
  const verdict = () => ({
    rate: ratePerSecond(pubchem.of('name')),
    overLimit: Math.max(0, mostWithin(pubchem.visits, 1000) - 5),
    peak: peakInFlight(pubchem.visits),
  });
  return Object.assign(pubchem, {
    verdict,
    forget: () => pubchem.visits.splice(0),
    latencyMs: () => 110 - 60 * Math.log(random()),
  });
}

function baseline({ origin }) {
  const queue = numbers.values();
  async function stream() {
    for (const name of queue) {
      const reply = fetch(`${origin}/rest/pug/compound/name/cids/JSON`, {
        method: 'POST',
        body: new URLSearchParams({ name }),
      });
      await Promise.all([reply.then((response) => response.text()), sleep(1100)]);
    }
  }
  return Promise.all(range(5).map(stream));
}

console.log('This takes six minutes.');
using folder = scratch();
using forPipeline = await refereed();
using forBaseline = await refereed();
// A refresh looks up names too, and the pause between those and the list's is no part of the rate.
await timedRun(forPipeline, folder);
await forPipeline.forget();
await Promise.all([
  timedRun(forPipeline, folder, '--compounds', folder.file('list.txt', numbers.join('\n'))),
  baseline(forBaseline),
]);

const [ours, theirs] = [await forPipeline.verdict(), await forBaseline.verdict()];
console.log(`       baseline: ${theirs.rate.toFixed(3)} requests a second`);
target(
  ours.rate >= 4.8,
  `pipeline: ${ours.rate.toFixed(3)} requests a second, ${(ours.rate / theirs.rate).toFixed(3)} times the baseline`,
);
target(ours.overLimit === 0 && ours.peak <= 5, `${ours.overLimit} over the limit, at most ${ours.peak} in flight`);
