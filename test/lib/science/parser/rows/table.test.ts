import { expect, test } from 'vitest';
import { pka } from '../../../../../lib/contracts/tables/pka.ts';
import { fromPage, fromTable } from '../../../../../lib/science/index.ts';
import { pointerEntry, pointersTo, record, tableOf } from '../fixtures.ts';

const byId = (rows) => rows.toSorted((a, b) => a.row_id.localeCompare(b.row_id));

test("a record takes its pointer's provenance and keeps its raw cells", () => {
  const [row] = tableOf({ temperature: '25+1', pressure: '1 (bar)', solvent: 'H2O', remarks: 'C=0.1, I=0.2' }).rows;
  expect(Object.keys(row)).toEqual(Object.keys(pka.columns));
  expect(row).toMatchObject({
    cid: 101,
    sid: 900,
    anid: 900,
    name: 'Examplol',
    source_id: 'iu_900',
    citation: 'A1',
    text: 'pK1 = 4.5; temperature: 25+1; pressure: 1 (bar); solvent: H2O; remarks: C=0.1, I=0.2',
    comment: 'pK1 = 4.5; temperature: 25+1; pressure: 1 (bar); solvent: H2O; remarks: C=0.1; I=0.2',
  });
});

test('columns are found however their names are written', () => {
  const odd = { '\ufeffSID': ' 900 ', 'pka type': 'pK1', PKA: '4.5', 'Temperature (Â°C)': '20' };
  expect(fromTable([odd], pointersTo(900)).rows).toMatchObject([{ pka_value: 4.5, temperature_C: 20 }]);
});

test("a pointer with no CID takes the record's", () => {
  const { pointers } = fromPage([pointerEntry(900, { LinkedRecords: {} })]);
  expect(fromTable([record()], pointers).rows).toMatchObject([{ cid: 101, cids: [101] }]);
});

test('a record with no pointer is a reject, and a pointer with no record is unresolved', () => {
  const table = fromTable(
    [record({ sid: '1' }), record({ sid: '' }), record({ sid: '3', value: '' })],
    pointersTo(2, 2, 3),
  );
  expect(table.rejects.map(({ reason }) => reason)).toEqual(['no_pointer', 'no_pointer', 'empty']);
  expect(table).toMatchObject({ rows: [], unresolved: [{ sid: 2 }] });
});

test('a pointer listed twice does not double its rows', () => {
  expect(fromTable([record()].values(), pointersTo(900, 900)).rows).toHaveLength(1);
});

test('identical records are all kept, and no row depends on the order of the records', () => {
  const cells = [{}, {}, { temperature: '20' }, { citation: 'B2' }, { value: '9.1' }];
  const { rows } = tableOf(...cells);
  expect(new Set(rows.map((row) => row.row_id)).size).toBe(5);
  expect(byId(tableOf(...cells.toReversed()).rows)).toEqual(byId(rows));
});

test('row_id stays as released, and is kept when only conditions or the citation change', () => {
  expect(tableOf({}).rows[0].row_id).toBe('16485357ffe908d0041a');
  expect(tableOf({ temperature: '30', remarks: 'I=0.1', citation: 'B2' }).rows[0].row_id).toBe('16485357ffe908d0041a');
});
