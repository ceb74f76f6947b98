import { expect, test } from 'vitest';
import { withOwnColumns } from '../../../cli/output/spread.ts';
import { unknownColumn } from '../../../lib/answers/query/mistakes.ts';
import { engineWith, member } from '../../lib/answers/query/tables.ts';

const resultOf = (...rows) => ({ columns: Object.keys(rows[0]).map((name) => ({ name, type: 'VARCHAR' })), rows });

test("the user's own columns come back as columns, and none replaces a result's", async () => {
  const packed = resultOf(
    { cid: 1, other_columns: { Name: 'a', cid: 'mine' } },
    { cid: 2, other_columns: { Note: 'b' } },
  );
  expect(await withOwnColumns(packed, await engineWith())).toEqual(
    resultOf({ cid: 1, Name: 'a', cid_2: 'mine', Note: null }, { cid: 2, Name: null, cid_2: null, Note: 'b' }),
  );
});

test.each([{ cid: 1 }, { other_columns: 'text' }])('the result %j is left as it is', async (row) => {
  expect(await withOwnColumns(resultOf(row), await engineWith())).toEqual(resultOf(row));
});

const SORTED = resultOf({ list: 'mine', other_columns: { 2024: 'x', Amount: 'y', Name: 'z' } });
const headersBy = async (engine) => (await withOwnColumns(SORTED, engine)).columns.slice(1).map(({ name }) => name);

test("columns that come sorted, as Athena gives them, go back into the order of the list's own file", async () => {
  const compounds = [
    member('another', 1, 'resolved', 1, { column_order: ['Amount', 'Name'] }),
    member('mine', 1, 'resolved', 1, { column_order: ['Name', 'CAS', '2024', 'Amount'] }),
    member('mine', 2, 'resolved', 2),
  ];
  expect(await headersBy(await engineWith({ compounds }))).toEqual(['Name', '2024', 'Amount']);
});

test('a list or a stack from before the order was kept still gives every column', async () => {
  const oldList = await engineWith({ compounds: [member('mine', 1, 'resolved', 1)] });
  const oldStack = { query: (sql) => Promise.reject(unknownColumn('column_order', sql)) };
  for (const engine of [oldList, oldStack]) expect(await headersBy(engine)).toEqual(['2024', 'Amount', 'Name']);
});
