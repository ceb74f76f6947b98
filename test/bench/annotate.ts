// How long `annotate` takes on a workbook like ECHA's, and how much memory the longest list needs.
import { globSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TEXT_FORMATS } from '../../lib/answers/annotate/text-formats.ts';
import { LIST_LIMITS, readWholeTable } from '../../lib/list-files/index.ts';
import { writeXlsx } from '../../lib/list-files/write/xlsx/new-workbook.ts';
import { range } from '../support/content.ts';
import { echaWorkbook } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';
import { fastHeading, madeUpList, measured, REPLAY, target, timedRun } from './measure.ts';

const LIMITS = { seconds: 10, hostileSeconds: 15, megabytes: 1000 };

using pubchem = await fastHeading();
using folder = scratch();
await timedRun(pubchem, folder, '--rate', 1000);

const { headers, rows } = await readWholeTable(REPLAY ? readFileSync(echaWorkbook()) : Buffer.from(madeUpList(1)));

/** The rows over and over, with each copy's names made its own. */
function longList(count) {
  const named = (value, at, copy) => (copy > 0 && value && /name/i.test(headers[at]) ? `${value} ${copy}` : value);
  const rowAt = (n) => rows[n % rows.length].values.map((value, at) => named(value, at, Math.floor(n / rows.length)));
  return { headers, rows: range(count).map((n) => rowAt(n - 1)) };
}

async function asWorkbook(count) {
  await writeXlsx(longList(count), { facts: [], meanings: [], credits: [] }, folder.at('list.xlsx'));
  return folder.at('list.xlsx');
}

async function annotate(file, ...options) {
  const run = await measured(['annotate', file, '--out', folder.at('out.xlsx'), '--data-dir', folder.path, ...options]);
  if (run.result.code !== 0) throw new Error(run.result.stderr);
  return run;
}

const workbook = REPLAY ? echaWorkbook() : await asWorkbook(rows.length);
for (const options of [[], ['--keep-layout'], ['--commercial-only']]) {
  const runs = await Array.fromAsync(range(3), () => annotate(workbook, ...options));
  const [, median] = runs.map(({ seconds }) => seconds).sort((a, b) => a - b);
  target(median < LIMITS.seconds, `${median} s (limit ${LIMITS.seconds} s): ${rows.length} rows ${options}`);
}

if (REPLAY) {
  const [hostile] = globSync(fileURLToPath(new URL('../../../shared/cases/annotate/13*', import.meta.url)));
  const { seconds, megabytes } = await annotate(hostile);
  const what = 'four structures that crash RDKit, hang it or exhaust its memory';
  target(seconds < LIMITS.hostileSeconds, `${seconds} s (limit ${LIMITS.hostileSeconds} s), ${megabytes} MB: ${what}`);
}

// Without its links, such a list is within the limit on a file's size.
const kept = (row) => row.slice(0, -1);
const long = longList(LIST_LIMITS.rows);
const csv = folder.file(
  'list.csv',
  [...TEXT_FORMATS.csv({ headers: kept(headers), rows: long.rows.map(kept) })].join(''),
);
const large = await asWorkbook(LIST_LIMITS.rows);
for (const [what, ...args] of [
  ['CSV', csv],
  ['workbook', large],
  ['workbook, --keep-layout', large, '--keep-layout'],
]) {
  const { seconds, megabytes } = await annotate(...args);
  target(
    megabytes < LIMITS.megabytes,
    `${megabytes} MB (limit ${LIMITS.megabytes} MB) in ${seconds} s: ${LIST_LIMITS.rows} rows of ${what}`,
  );
}
