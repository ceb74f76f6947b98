import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { consensus, fromPage } from '../../../../../lib/science/index.ts';
import { datum, entry, tableOf } from '../../parser/fixtures.ts';

/** Each text in an entry of its own, all for one compound. */
const rowsOf = (...texts) => fromPage(texts.map((text, at) => entry([text], { ANID: at, SourceID: `${at}` }))).rows;

/** Each step as `value×n`, with `+k` for its outliers. */
const steps = (rows) =>
  consensus(rows).map(
    (step) => `${step.pka_value}×${step.n}${step.outlier_row_ids.length ? `+${step.outlier_row_ids.length}` : ''}`,
  );

test('a step has its median, count, spread, sources, rows and outliers', () => {
  const rows = [...rowsOf('pKa = 4.7', 'pKa = 4.8', 'pKa = 5.6'), ...tableOf({ value: '4.76' }).rows];
  const [a, b, outlier, c] = rows.map((row) => row.row_id);
  expect(consensus(rows)).toMatchObject([
    {
      cid: 101,
      name: 'Examplol',
      step: 1,
      pka_value: 4.76,
      n: 3,
      spread: 0.1,
      sources: ['Example Bank', 'IUPAC Digitized pKa Dataset'],
      row_ids: [a, c, b],
      outlier_row_ids: [outlier],
    },
  ]);
});

test.for([
  [
    'only clean values near room temperature count',
    ['pKa = 4.2', 'pKa = 4.4 at 60 °C', 'pKa = 4.5 (est)', 'pKa = 7 in DMSO'],
    ['4.2×1'],
  ],
  ['a K beside its own pK counts once', ['Ka = 6.3X10-5; pKa = 4.2'], ['4.2×1']],
  ['a pKb joins the pKa that it stands for', ['pKb = 4.7', 'pKa = 9.2'], ['9.25×2']],
  [
    'distant values are steps, however they are numbered',
    ['pKa1 = 9.6; pKa2 = 2.3', 'pKa = 2.4', 'pKa = 9.8'],
    ['2.35×2', '9.7×2'],
  ],
  ['two steps of one text never merge', ['pKa = 4.2, 4.3'], ['4.2×1', '4.3×1']],
  ['nor do equal ones', ['pKa2 = 8.4; pKa3 = 8.4'], ['8.4×1', '8.4×1']],
  ['nor those at different temperatures', ['pKa1 = 4.2 at 20 °C; pKa2 = 4.4 at 25 °C'], ['4.2×1', '4.4×1']],
  ['close steps pair up in order', ['pKa1 = 4.2; pKa2 = 4.6', 'pKa1 = 4.5; pKa2 = 4.9'], ['4.35×2', '4.75×2']],
  ['a single value joins the nearer of two close steps', ['pKa1 = 3.5; pKa2 = 4.4', 'pKa = 4.3'], ['3.5×1', '4.35×2']],
  ['steps numbered apart by different sources stay apart', ['pKa1 = 3.5', 'pKa2 = 4.3'], ['3.5×1', '4.3×1']],
  ['one step that sources number differently is one', ['pKa1 = 9.7', 'pKa2 = 9.8'], ['9.75×2']],
  ['a series over temperature is one step', ['pKa = 10.5 at 15 °C; 9.3 at 35 °C'], ['9.9×2']],
  ['a series of two steps is two', ['pKa = 4.2, 4.9 at 20 °C; 4.1, 4.8 at 30 °C'], ['4.15×2', '4.85×2']],
  ['another report in one text is the same step', ['pKa = 8.1; also reported as 8.2'], ['8.15×2']],
  ['so is another method', ['pKa = 3.4 (NMR); pKa = 3.3 (titration)'], ['3.35×2']],
  [
    'a lone value near a well-known step is its outlier',
    ['pKa = 3.5', 'pKa = 3.5', 'pKa = 3.4', 'pKa = 4.9'],
    ['3.5×3+1'],
  ],
  [
    'unless it is numbered as a further step',
    ['pKa = 3.5', 'pKa = 3.5', 'pKa = 3.4', 'pKa2 = 4.9'],
    ['3.5×3', '4.9×1'],
  ],
  ['or its own text gives both', ['pKa = 3.5', 'pKa = 3.5', 'pKa = 3.4, 4.9'], ['3.5×3', '4.9×1']],
  ['or it is far away', ['pKa = 3.5', 'pKa = 3.5', 'pKa = 3.4', 'pKa = 9.9'], ['3.5×3', '9.9×1']],
])('%s', ([, texts, expected]) => {
  expect(steps(rowsOf(...texts))).toEqual(expected);
});

test("one paper's rows of different steps stay apart, and its series stays together", () => {
  const cells = [
    { type: 'pK1', value: '4.2' },
    { type: 'pK1', value: '4.3', temperature: '20' },
    { type: 'pK2', value: '4.6' },
  ];
  expect(steps(tableOf(...cells).rows)).toEqual(['4.25×2', '4.6×1']);
});

test("one depositor's acidic and basic values stay apart", () => {
  const { rows } = fromPage([entry([datum('8.6', { Name: 'Acidic pKa' }), datum('9.0', { Name: 'Basic pKa' })])]);
  expect(steps(rows)).toEqual(['8.6×1', '9×1']);
});

test('compounds are kept apart by their first CID, and rows with none are left out', () => {
  const { rows } = fromPage(
    [[9, 3], [3], []].map((CID, ANID) => entry(['pKa = 4.2'], { ANID, LinkedRecords: { CID } })),
  );
  expect(consensus(rows)).toMatchObject([
    { cid: 3, n: 1 },
    { cid: 9, n: 1 },
  ]);
});

test('whatever the order, every value is in one step, and no two of a text are in the same', () => {
  const text = fc
    .array(fc.integer({ min: 20, max: 80 }), { minLength: 1, maxLength: 4 })
    .map((tenths) => `pKa = ${tenths.map((n) => (n / 10).toFixed(1)).join(', ')}`);
  const property = fc.property(fc.array(text, { maxLength: 8 }), (texts) => {
    const rows = rowsOf(...texts);
    const result = consensus(rows);
    const members = result.map((step) => [...step.row_ids, ...step.outlier_row_ids]);
    expect(consensus(rows.toReversed())).toEqual(result);
    expect(members.flat().sort()).toEqual(rows.map((row) => row.row_id).sort());
    for (const ids of members)
      expect(new Set(ids.map((id) => rows.find((row) => row.row_id === id).datum_id)).size).toBe(ids.length);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("without a structure, a protonation in strong acid is no step, but a strong acid's own value is", () => {
  const values = (type) =>
    consensus(tableOf({ type, value: '-6.1' }, { type: 'pK1', value: '4.76' }).rows).map(({ pka_value }) => pka_value);
  expect([values('pKAH1'), values('pK2')]).toEqual([[4.76], [-6.1, 4.76]]);
});
