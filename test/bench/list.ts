// A first run on a list like ECHA's at 1,000 requests a second, with the whole heading, and on ten times the rows.
import { casNumber, contentOf, range } from '../support/content.ts';
import { echaWorkbook, replay } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';
import { standIn } from '../support/stand-in.ts';
import { checkFunctions, REPLAY, target, timedRun } from './measure.ts';

async function run(pubchem, fileIn, what, limit) {
  using folder = scratch();
  const { seconds, result } = await timedRun(pubchem, folder, '--compounds', fileIn(folder), '--rate', 1000);
  target(
    seconds < limit,
    `${what}: ${result.list_rows} rows, ${result.requests} requests, ${seconds} s (limit ${limit.toFixed(0)} s)`,
  );
  checkFunctions(folder, result.run_id);
  return seconds;
}

async function madeUp(scale, limit) {
  const casNumbers = 17_700 * scale;
  using pubchem = await standIn(contentOf({ texts: 1000, pointers: 10_500, pageSize: 1000, casNumbers }));
  const line = (n) =>
    `Substance number ${n} of the list,${n <= casNumbers ? casNumber(n) : '-'},registered,over 100 tonnes,https://example.org/substance/${n}`;
  const csv = ['Name,CAS,Status,Tonnage,Link', ...range(23_416 * scale).map(line)].join('\n');
  return await run(pubchem, (folder) => folder.file('list.csv', csv), `${scale} × a made-up list`, limit);
}

if (REPLAY) {
  using pubchem = await replay('--limit', 5000, '--latency', 0);
  await run(pubchem, echaWorkbook, 'the ECHA workbook', 60);
}
await madeUp(10, 12 * (await madeUp(1, 60)));
