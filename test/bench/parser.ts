// The parser's speed on one core, and how its time grows with a text's length. Run: node test/bench/parser.ts
// It exits 1 if either misses its target.
import { cpus } from 'node:os';
import { parseValue } from '../../lib/science/index.ts';

const TARGET_PER_SECOND = 150_000;
/** Ten times the length should take ten times as long; a garbage collection can triple that. Quadratic time would take a hundred. */
const WORST_GROWTH = 50;

/** Forms in about the proportions that depositors use them, with `#` for a number, and each form's Name. */
const MIX: readonly [share: number, form: string, name?: string][] = [
  [25, '#', 'pKa'],
  [15, '# (at 25 °C)', 'pKa'],
  [3, '#', 'Acidic pKa'],
  [2, '#, # and #', 'pKa'],
  [20, 'pKa = #'],
  [12, 'pKa = # at 25 °C'],
  [6, 'pKa = # at 20 °C (conjugate acid)'],
  [7, 'pKa1 = #; pKa2 = #'],
  [4, 'pKa1 = # (carboxylic acid); pKa2 = # (secondary amine) /Estimated/'],
  [2, 'K1 = #X10-5 @ 25 °C; K2 = #X10-9'],
  [2, 'pKa = # in water; # in water/ethanol (1:1)'],
  [1, 'Does not dissociate'],
  [1, 'Crystals from ethanol, mp 141-143 °C; freely soluble in water and methanol; pKa # /Hydrochloride/'],
];

/** Each is repeated to fill a text. */
const FILLINGS = [
  'pKa = 4.2 at 25 °C; ',
  'Ka 1X10-5, pKb 9.1, ',
  '4.2, ',
  'pKa1 and ',
  '(pKa ',
  '(',
  '/a ',
  ' /a (',
  '1',
  '1,',
  '1-',
  '1.',
  'at 1, ',
  '50% ethanol-',
  'primary ',
  'water 25 °C ',
  'about ',
  'examplol and ',
  'word ',
  'of phenol 4.2 (aniline), ',
  'for 1, ',
  '2-(a)',
  'pK1 3.1, 3.0 at 20, 30 °C; ',
  "'",
  'Â',
];

function sample(count: number): [string, { name?: string }][] {
  const forms = MIX.flatMap(([share, form, name]) => Array.from({ length: share }, () => ({ form, name })));
  let seed = 1;
  const number = (): string => {
    seed = (seed * 48_271) % 2_147_483_647;
    return (1 + (seed % 1200) / 100).toFixed(2);
  };
  return Array.from({ length: count }, (_, at) => {
    const { form, name } = forms[(at * 37) % forms.length];
    return [form.replaceAll('#', number), { name }];
  });
}

/** Milliseconds of the fastest of several tries. */
function fastest(tries: number, work: () => void): number {
  let best = Infinity;
  for (let attempt = 0; attempt < tries; attempt++) {
    const start = performance.now();
    work();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

console.log(`Node ${process.versions.node}, ${cpus()[0]?.model}`);
const texts = sample(100_000);
let values = 0;
const elapsed = fastest(5, () => {
  values = 0;
  for (const [text, options] of texts) values += parseValue(text, options).values.length;
});
const rate = Math.round((texts.length / elapsed) * 1000);
console.log(`${rate.toLocaleString('en')} texts a second (${texts.length} texts, ${values} values, best of 5)`);

const growth = FILLINGS.map((filling) => {
  const [short, long] = [10_000, 100_000].map((length) => {
    const text = `${'pKa = 4.2, '.padEnd(length - 8, filling)} pKa 9.1`;
    return fastest(7, () => parseValue(text));
  });
  return {
    filling,
    'ms for 10,000': +short.toFixed(2),
    'ms for 100,000': +long.toFixed(2),
    growth: +(long / short).toFixed(1),
  };
});
console.table(growth);
if (rate < TARGET_PER_SECOND || growth.some((row) => row.growth > WORST_GROWTH)) process.exitCode = 1;
