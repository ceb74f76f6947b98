// format-1/ is a data folder as the first release wrote it: ten texts, two pointers and one list. It must never be
// written anew: a later format opens it through a migration.

import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderSource } from '../../lib/answers/sources/folder.ts';
import { NAMED_QUERIES } from '../../lib/contracts/queries.ts';
import { readerOver } from '../support/bucket.ts';
import { pkaJson } from '../support/cli.ts';
import { casNumber, contentOf } from '../support/content.ts';
import { lookedUp } from '../support/look-up.ts';
import { startPipeline } from '../support/pipeline.ts';
import { standIn } from '../support/stand-in.ts';
import { byRowId } from '../support/tables.ts';

test('a data folder of format 1 opens whole: its tables, rows, answers, stored replies and list', async () => {
  using pubchem = await standIn(contentOf({ pointers: 2, synonyms: 3 }));
  const prepare = (path) => cpSync(new URL('format-1', import.meta.url), path, { recursive: true });
  await using pipeline = await startPipeline(pubchem.origin, { prepare });

  const tables = ['pka', 'pka_consensus', 'changes', 'compounds', 'compound_index', 'requests', 'runs'];
  const sql = `SELECT ${tables.map((table) => `(SELECT count(*) FROM ${table}) AS ${table}`)}`;
  expect(await pkaJson(['query', sql, '--format', 'json', '--data-dir', pipeline.path])).toEqual([
    { pka: 14, pka_consensus: 14, changes: 14, compounds: 3, compound_index: 2, requests: 10, runs: 1 },
  ]);
  expect(await pipeline.dynamoRows()).toMatchObject(byRowId(pipeline.table('pka')));
  for (const id of [casNumber(2), 'compound 2']) {
    expect((await lookedUp(pipeline, id)).values).toMatchObject([{ cid: 2, pka_value: 2.02, temperature_C: 25 }]);
  }

  const rowsOf = async (name, params = {}) => (await readerOver(folderSource(pipeline.path)).query(name, params)).rows;
  const required = { compound: { cid: '2' }, search: { name: 'compound' } };
  const answers = {};
  for (const { name } of NAMED_QUERIES) answers[name] = (await rowsOf(name, required[name])).length;
  expect(answers).toMatchObject({ 'training-set': 14, 'list-consensus': 3, compound: 1, search: 14 });

  expect(await pipeline.run({ reparse: true })).toMatchObject({
    outcome: 'succeeded',
    pka_rows: 14,
    added: 0,
    removed: 0,
    notes: [expect.stringMatching(/^No structures are stored for 12/), expect.stringMatching(/^No synonyms/)],
  });
  expect(await rowsOf('training-set')).toHaveLength(14);
  const again = await pipeline.run({ refresh: 'always', lists: [{ name: 'kept', index: true, maxAgeDays: 1e6 }] });
  expect(again).toMatchObject({ added: 0, removed: 0, resolved: 2, not_found: 1 });
  expect([pubchem.of('name'), pubchem.of('index')]).toEqual([[], []]);
  expect([pipeline.table('structures').length, pipeline.table('names').length]).toEqual([12, 36]);
});
