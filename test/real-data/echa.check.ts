import { expect, test } from 'vitest';
import { pkaJson } from '../support/cli.ts';
import { disagreements, stepsByDoor } from '../support/doors.ts';
import { echaWorkbook, recordedLookups, replay } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';
import { published } from '../support/tables.ts';

const ENTRIES_WITH_NO_CID = 18;

test("the ECHA workbook gets PubChem's recorded answer for every CAS number, asks for each thing once, and has one answer through every door", async () => {
  using pubchem = await replay('--limit', 5000, '--latency', 0);
  using folder = scratch();
  const here = ['--data-dir', folder.path];
  const run = (...more) =>
    pkaJson([
      'run',
      '--compounds',
      echaWorkbook(),
      '--pubchem-url',
      pubchem.origin,
      '--rate',
      1000,
      '--json',
      ...here,
      ...more,
    ]);
  await run();

  const rows = published(folder.path, 'compounds');
  const distinct = (key, status) =>
    new Set(rows.filter((row) => row[key] !== null && (!status || row.status === status)).map((row) => row[key])).size;
  expect([distinct('row_number'), distinct('cid')]).toEqual([23_416, 15_361]);
  expect(['resolved', 'ambiguous', 'not_found'].map((status) => distinct('identifier', status))).toEqual([
    12_873, 710, 4117,
  ]);
  const answers = new Map(
    Map.groupBy(rows, (row) => row.row_number)
      .values()
      .map((group) => [group[0].identifier, group.flatMap(({ cid }) => cid ?? [])]),
  );
  expect(
    recordedLookups().filter(({ cas, body }) => `${answers.get(cas)}` !== `${body.IdentifierList?.CID ?? ''}`),
  ).toEqual([]);

  expect((await run('--index', '--dry-run')).requests).toEqual({
    heading: 0,
    lookups: 0,
    indexes: 15_361,
    structures: 0,
    total: 15_361,
  });
  await run('--index');
  expect((await run('--index')).requests).toBe(0);
  expect((await pubchem.stats()).kinds).toMatchObject({
    name: { requests: 17_700 + ENTRIES_WITH_NO_CID },
    index: { requests: 15_361 },
  });
  const [commonest] = await pkaJson(['query', 'list-headings', '--format', 'json', ...here]);
  expect(commonest.compounds).toBe(15_361);

  // The list's CIDs and the heading's, as one list, so that every door can be asked about each.
  const cids = published(folder.path, 'structures').map(({ cid }) => cid);
  const every = ['--compounds', folder.file('every.csv', ['CID', ...cids].join('\n'))];
  await pkaJson(['run', ...every, '--pubchem-url', pubchem.origin, '--rate', 1000, '--json', ...here]);
  const doors = await stepsByDoor(folder.path, 'every');
  const withSteps = Object.values(doors.library).filter((steps) => steps.length > 0).length;
  console.log({ cids: cids.length, withSteps });
  const answered = published(folder.path, 'structures').filter(({ answer_cid }) => answer_cid !== null).length;
  const measured = new Set(published(folder.path, 'pka_consensus').map(({ cid }) => cid)).size;
  expect([Object.keys(doors.library).length, withSteps, withSteps > measured]).toEqual([cids.length, answered, true]);
  expect(disagreements(doors)).toEqual([]);
});
