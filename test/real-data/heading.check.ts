import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pka, pkaJson } from '../support/cli.ts';
import { dynamoRowsIn } from '../support/folder-rows.ts';
import { replay, shared } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';
import { byRowId, dataOf, published } from '../support/tables.ts';

const PAGE = shared('data/pubchem/heading-page-1.json');
const isIupac = ({ source }) => source.startsWith('IUPAC');
const command = ({ origin }, { path }, ...more) => [
  'run',
  '--pubchem-url',
  origin,
  '--data-dir',
  path,
  '--json',
  ...more,
];

test("PubChem's real page goes through the pipeline whole, and a second run adds nothing", async () => {
  using pubchem = await replay('--heading', 'hsdb', '--page-size', 100);
  using folder = scratch();
  await pkaJson(command(pubchem, folder));
  expect(await pkaJson(command(pubchem, folder))).toMatchObject({ added: 0, removed: 0, changed: 0 });
  expect(await pubchem.stats()).toMatchObject({ requests: 10, overLimit: 0 });

  const entries = JSON.parse(readFileSync(PAGE, 'utf8')).Annotations.Annotation;
  const [rows, rejects] = ['pka', 'rejects'].map((table) => published(folder.path, table));
  expect(new Set([...rows, ...rejects].map(({ anid }) => anid))).toEqual(new Set(entries.map(({ ANID }) => ANID)));
  expect(entries).toHaveLength(500);
  expect(await dynamoRowsIn(folder.path)).toEqual(byRowId(rows));
  expect((await pkaJson(['lookup', 2519, '--json', '--data-dir', folder.path])).values).toMatchObject([
    { sid: 36, pka_value: 0.7, temperature_C: null },
    { sid: 36, pka_value: 10.4, temperature_C: 40 },
    { sid: 36, pka_value: 14, temperature_C: 25, pclid: 900032672 },
  ]);

  expect(await pkaJson(command(pubchem, folder, '--pages', PAGE))).toMatchObject({
    requests: 0,
    added: 0,
    removed: 0,
    changed: 0,
  });
});

test('the full heading gives the same rows however the table comes, and keeps them when it does not', async () => {
  using folder = scratch();
  using whole = await replay();
  await pkaJson(command(whole, folder));
  expect(await whole.stats()).toMatchObject({ requests: 13, overLimit: 0 });
  const [rows, rejects] = ['pka', 'rejects'].map((table) => published(folder.path, table).filter(isIupac).length);
  expect([rows >= 21_100, rows + rejects]).toEqual([true, 21_154]);
  const steps = (wanted) => published(folder.path, 'pka_consensus').filter(({ cid }) => cid === wanted);
  expect([steps(176).length, Math.abs(steps(176)[0].pka_value - 4.76) <= 0.02, steps(4).length]).toEqual([1, true, 1]);

  const first = dataOf(folder.path);
  for (const table of ['capped', 'per-cid']) {
    using pubchem = await replay('--table', table, '--limit', 5000, '--latency', 0);
    await pkaJson(command(pubchem, folder, '--rate', 1000));
    expect(dataOf(folder.path)).toEqual(first);
  }
  expect(await pkaJson(command(whole, folder, '--reparse'))).toMatchObject({ requests: 0, changed: 0 });

  using down = await replay('--table', 'down');
  expect(await pka(command(down, folder))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/table could not be had/),
  });
  using shrunk = await replay('--withdraw', 4000);
  expect(await pka(command(shrunk, folder))).toMatchObject({ code: 1, stderr: expect.stringMatching(/--force/) });
  expect(dataOf(folder.path).pka).toEqual(first.pka);
  expect(await dynamoRowsIn(folder.path)).toEqual(byRowId(published(folder.path, 'pka')));
});
