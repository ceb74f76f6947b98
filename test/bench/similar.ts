// How near the nearest measured relative comes, and how long new structures take.
import { pka } from '../support/cli.ts';
import { leaveOneOut, meetsTargets } from '../support/leave-one-out.ts';
import { seeded } from '../support/random.ts';
import { scratch } from '../support/scratch.ts';
import { fastHeading, REPLAY, target, timed, timedRun } from './measure.ts';

using pubchem = await fastHeading();
using folder = scratch();
await timedRun(pubchem, folder, '--rate', 1000);

if (REPLAY) {
  const { all, large } = await leaveOneOut(folder.path);
  target(meetsTargets(all), `all steps: ${JSON.stringify(all)}`);
  console.log(`       large compounds: ${JSON.stringify(large)}`);
} else console.log('       Made-up values have no relatives to score: use --replay.');

const pieces = (text) => text.trim().split(/\s+/);
const STARTS = pieces('OC(=O)C CN(C)CC Oc1ccc(cc1) FC(F)(F) C1COCCN1C N#C Clc1ccc(cc1) CC(C)(O) NS(=O)(=O) C1CC1');
const RINGS = pieces(
  'c1ccc(cc1) c1cnc(nc1) c1ccc(nc1) C1CCN(CC1) c1cc(F)c(cc1) c1cc(n(C)n1) c1ccc2cc(ccc2n1) c1nc(cs1)',
);
const LINKS = pieces('C(=O)N CO CC C[C@H](C)N S(=O)(=O) CNC(=O) C(=O) CCO');
const ENDS = pieces('C1CCNCC1 CC(=O)O c1cnc[nH]1 C(C)C c1ccncc1 CCN c1ccc(OC)cc1 C1CCOC1');

/** Distinct structures of a drug's size, some 35 atoms besides hydrogen. */
function newStructures(count) {
  const [random, made] = [seeded(1), new Set()];
  const any = (some) => some[Math.floor(random() * some.length)];
  while (made.size < count) made.add([STARTS, RINGS, LINKS, RINGS, LINKS, RINGS, ENDS].map(any).join(''));
  return [...made];
}

const here = ['--data-dir', folder.path];
const lookUps = await Array.fromAsync(newStructures(9), (smiles) => timed(() => pka(['lookup', smiles, ...here])));
const median = lookUps.map(({ seconds }) => seconds).sort((a, b) => a - b)[4];
target(
  median < 1.5 && lookUps.every(({ result }) => result.code === 0),
  `${median} s (limit 1.5 s): pka lookup of a new structure`,
);

async function annotate(count, limit) {
  const file = folder.file('new.csv', ['SMILES', ...newStructures(count)].join('\n'));
  const { seconds, result } = await timed(() => pka(['annotate', file, '--out', folder.at('out.csv'), ...here]));
  target(
    seconds < limit && result.code === 0,
    `${seconds} s (limit ${limit.toFixed(0)} s): pka annotate. ${result.stdout.split('\n', 2).join('')}`,
  );
  return seconds;
}

await annotate(100_000, 12 * (await annotate(10_000, 60)));
