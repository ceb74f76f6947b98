import { expect, test } from 'vitest';
import { reportsAmong, statedAcidBase, stepsOfReport } from '../../../../lib/science/consensus/reports.ts';
import { inOrder, oneText, row, valuesOf } from './fixtures.ts';

const pair = (first, second) => [row(4, { citation: 'A', ...first }), row(5, { citation: 'A', ...second })];

test.for([
  ['the values of one text', true, oneText(row(4), row(5))],
  ['a value and the alternative that its text offers', false, oneText(row(4), row(5, { flags: ['alternative'] }))],
  ["one paper's numbered steps", true, pair({ step: 1 }, { step: 2 })],
  ["one paper's named sites", true, pair({ site: 'OH' }, { site: 'NH' })],
  ["two papers' numbered steps", false, pair({ step: 1 }, { step: 2, citation: 'B' })],
  ["two entries' numbered steps", false, pair({ step: 1 }, { step: 2, source_id: '2' })],
  ["one paper's values that nothing tells apart", false, pair({}, {})],
  ["one entry's acidic and basic values", true, pair({ acid_base: 'acidic' }, { acid_base: 'basic', citation: 'B' })],
  ["two depositors' such values", false, pair({ acid_base: 'acidic' }, { acid_base: 'basic', source: 'Other' })],
])('whether %s are one report: %s', ([, expected, rows]) => {
  const reportOf = reportsAmong(rows);
  expect(reportOf(rows[0]) === reportOf(rows[1])).toBe(expected);
});

const at = (temperature_C, ...values) => values.map((value) => row(value, { temperature_C }));

test.for([
  ['a text lists steps', oneText(row(4.2), row(4.3)), '4.2 | 4.3'],
  ['its order pairs them across temperatures', oneText(...at(20, 4.2, 4.9), ...at(30, 4.1, 4.8)), '4.1,4.2 | 4.8,4.9'],
  ['two methods in a text measure one step', oneText(row(4.2), row(4.3, { method: 'NMR' })), '4.2,4.3'],
  ['so do two media', oneText(row(4.2), row(4.3, { ionic_strength: 0.1 })), '4.2,4.3'],
  ['rows go by their number', [row(4.1, { step: 1 }), row(4.2, { step: 2 }), row(4.0, { step: 1 })], '4,4.1 | 4.2'],
  ['or their site', [row(4.1, { site: 'OH' }), row(4.2, { site: 'NH' }), row(4, { site: 'OH' })], '4,4.1 | 4.2'],
  ['or their kind', [row(4.1, { acid_base: 'acidic' }), row(4.2, { acid_base: 'basic' })], '4.1 | 4.2'],
  [
    'steps that overlap are in order of their medians',
    [row(4, { step: 1 }), row(4.5, { step: 2 }), row(6, { step: 1 })],
    '4.5 | 4,6',
  ],
])('within a report, %s', ([, rows, expected]) => {
  expect(stepsOfReport(inOrder(rows)).map(valuesOf).join(' | ')).toBe(expected);
});

test.for([
  [{ constant: 'pKb' }, 'basic'],
  [{ constant: 'Kb' }, 'basic'],
  [{ pka_label: 'pKaH1' }, 'basic'],
  [{ pka_label: 'pK_aH' }, 'basic'],
  [{ pka_label: 'pK(BH+)' }, 'basic'],
  [{ pka_label: 'pKaH', acid_base: 'acidic' }, 'acidic'],
  [{ pka_label: 'pKa1' }, null],
  [{ pka_label: null }, null],
])('a row with %j says that its step is %s', ([more, expected]) => {
  expect(statedAcidBase(row(5, more))).toBe(expected);
});
