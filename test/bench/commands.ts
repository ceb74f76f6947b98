// How long commands take from start to exit: the median of nine runs each.
import { readFileSync } from 'node:fs';
import { TEXT_FORMATS } from '../../lib/answers/annotate/text-formats.ts';
import { readWholeTable } from '../../lib/list-files/index.ts';
import { pka } from '../support/cli.ts';
import { casNumber, range, smilesOf } from '../support/content.ts';
import { echaWorkbook } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';
import { fastHeading, madeUpList, REPLAY, target, timed, timedRun } from './measure.ts';

using pubchem = await fastHeading();
using folder = scratch();
await timedRun(pubchem, folder, '--rate', 1000);

const LOOK_UPS = REPLAY
  ? [['brufen'], ['15687-27-1'], ['CC(C)Cc1ccc(cc1)C(C)C(=O)O'], ['phosphoric acd'], ['glycine', '--ph', '7.4']]
  : [['synonym 1 of 7'], [casNumber(7)], [smilesOf(7)], ['Compond 77'], ['Title 7', '--ph', '7.4']];

const COMMANDS = [
  [0.25, '--help'],
  [0.25, 'parse', 'pKa = 10.4 at 40 °C (tertiary amine)'],
  [1, 'query', 'SELECT source, count(*), avg(pka_value) FROM pka GROUP BY source'],
  [1, 'query', 'training-set', '--format', 'csv'],
  [1, 'query', 'SELECT * FROM pka', '--format', 'jsonl'],
  ...LOOK_UPS.map((args) => [1, 'lookup', ...args]),
];

for (const [limit, ...args] of COMMANDS) {
  const runs = await Array.fromAsync(range(9), () => timed(() => pka([...args, '--data-dir', folder.path])));
  const median = runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[4];
  target(
    median < limit && runs.every(({ result }) => result.code === 0),
    `${median} s (limit ${limit} s): pka ${args.join(' ')}`,
  );
}

async function annotate(what, file, limit) {
  const { seconds, result } = await timed(() =>
    pka(['annotate', file, '--out', folder.at('out.xlsx'), '--data-dir', folder.path]),
  );
  target(seconds < limit && result.code === 0, `${seconds} s (limit ${limit.toFixed(0)} s): pka annotate, ${what}`);
  return seconds;
}

/** ECHA's rows over and over, with each copy's names made its own. */
async function echaAsCsv(scale) {
  const { headers, rows } = await readWholeTable(readFileSync(echaWorkbook()));
  const named = (value, at, copy) => (copy > 1 && value && /name/i.test(headers[at]) ? `${value} ${copy}` : value);
  const kept = headers.flatMap((header, at) => (/^(CAS|EC|Substance Name)$/.test(header) ? [at] : []));
  const copies = range(scale).flatMap((copy) =>
    rows.map(({ values }) => kept.map((at) => named(values[at], at, copy))),
  );
  return [...TEXT_FORMATS.csv({ headers: kept.map((at) => headers[at]), rows: copies })].join('');
}

const listOf = async (scale) => folder.file('list.csv', REPLAY ? await echaAsCsv(scale) : madeUpList(scale));
if (REPLAY) await annotate("ECHA's workbook", echaWorkbook(), 15);
const once = await annotate('23,416 rows of CSV', await listOf(1), 15);
await annotate('ten times those rows', await listOf(10), 12 * once);
