import { expect, test } from 'vitest';
import { loadList, saveList } from '../../../lib/pipeline/lists/stored-list.ts';
import { read } from './helpers.ts';

/** A bucket with one object, of these lines. */
function bucket(lines = []) {
  return {
    putLines: (_, given) => lines.push(...JSON.parse(JSON.stringify([...given]))),
    findLines: () => lines,
  };
}

test('a stored list comes back whole, in whatever order its rows are read', async () => {
  const list = await read(
    ['CID,Note', ...Array.from({ length: 300 }, (_, n) => `702,${n} ${'β'.repeat(500)}`)].join('\n'),
  );
  const raw = bucket();
  await saveList(raw, 'a', list);
  const loaded = await loadList(raw, 'a');
  expect(loaded).toEqual(list);
  expect([299, 0, 150].map((at) => Number.parseInt(loaded.rows[at].cells.Note, 10))).toEqual([299, 0, 150]);
});

test('a list that was stored with a line for each row still loads', async () => {
  const head = { columns: [{ name: 'CID', kind: 'cid' }], notes: [] };
  const row = { row: 2, identifiers: [[{ status: 'ok', identifier: '702', kind: 'cid' }]], cells: { CID: '702' } };
  expect(await loadList(bucket([head, row]), 'a')).toEqual({ ...head, rows: [row] });
});
