import { expect, test } from 'vitest';
import { withOwnColumns } from '../../../lib/query/spread.ts';

const resultOf = (...rows) => ({ columns: Object.keys(rows[0]).map((name) => ({ name, type: 'VARCHAR' })), rows });

test("the user's own columns come back as columns, and none replaces a result's", () => {
  const packed = resultOf(
    { cid: 1, other_columns: { Name: 'a', cid: 'mine' } },
    { cid: 2, other_columns: { Note: 'b' } },
  );
  expect(withOwnColumns(packed)).toEqual(
    resultOf({ cid: 1, Name: 'a', cid_2: 'mine', Note: null }, { cid: 2, Name: null, cid_2: null, Note: 'b' }),
  );
});

test.each([{ cid: 1 }, { other_columns: 'text' }])('the result %j is left as it is', (row) => {
  expect(withOwnColumns(resultOf(row))).toEqual(resultOf(row));
});
