import { describe, expect, test } from 'vitest';
import { clusterValues } from '../../../../lib/science/consensus/clusters.ts';
import { reportsAmong } from '../../../../lib/science/consensus/reports.ts';
import { inOrder, oneText, row, valuesOf } from './fixtures.ts';

/** A number is a value from a paper of its own. */
function clustered(...given) {
  const rows = inOrder(given.flat().map((one) => (typeof one === 'number' ? row(one) : one)));
  return clusterValues(rows, reportsAmong(rows)).map(valuesOf).join(' | ');
}
const text = (...values) => oneText(...values.map((value) => row(value)));
const pK = (step, value, more = {}) => row(value, { step, ...more });
const warm = (value, more = {}) => row(value, { temperature_C: 60, ...more });

test.for([
  ['one value is one cluster', [4], '4'],
  ['values within 1 go together', [3.4, 4.4, 5.4], '3.4,4.4,5.4'],
  ['values further apart do not', [3.4, 4.5], '3.4 | 4.5'],
  ['one number ties values up to 2 apart', [pK(1, 3.4), pK(1, 5.4)], '3.4,5.4'],
  ['but no further', [pK(1, 3.4), pK(1, 5.5)], '3.4 | 5.5'],
  ['nor across sites', [pK(1, 3.4, { site: 'OH' }), pK(1, 5, { site: 'NH' })], '3.4 | 5'],
  ['a number ties nothing to a value without one', [pK(1, 3.4), 5], '3.4 | 5'],
  ["one report's temperatures tie values", [oneText(row(10.5), warm(9.3))], '9.3,10.5'],
  ["two reports' do not", [10.5, warm(9.3)], '9.3 | 10.5'],
  ["nor do one report's methods", [oneText(row(10.5), row(9.3, { method: 'NMR' }))], '9.3 | 10.5'],
])('%s', ([, given, expected]) => {
  expect(clustered(...given)).toBe(expected);
});

describe('close steps', () => {
  test.for([
    ['stay apart if one text gives both', [text(4.2, 4.3)], '4.2 | 4.3'],
    ['pair up in order, even where the other is nearer', [text(4.2, 4.6), text(4.7, 4.9)], '4.2,4.7 | 4.6,4.9'],
    ['from below as well', [text(4, 4.1), text(4.5, 5), text(4.6, 5.1)], '4,4.5,4.6 | 4.1,5,5.1'],
    ['each take the single values nearest to them', [text(3.5, 4.4), 3.6, 4.3], '3.5,3.6 | 4.3,4.4'],
    ['leave a value halfway to the upper', [text(3.5, 4.5), 4], '3.5 | 4,4.5'],
    ['are placed by the fullest report', [text(3, 3.8, 4.6), text(3.1, 4.5)], '3,3.1 | 3.8 | 4.5,4.6'],
    ['keep room for all of a shorter report', [text(3, 3.8, 4.6), text(4.5, 4.7)], '3 | 3.8,4.5 | 4.6,4.7'],
    [
      'lie at the medians of the fullest reports',
      [text(3, 5), text(3.1, 4), text(3.2, 4.9), 3.9],
      '3,3.1,3.2,3.9 | 4,4.9,5',
    ],
    ['that two papers number apart need the statistical gap of 0.6', [pK(1, 3.5), pK(2, 4.1), 4], '3.5 | 4,4.1'],
    ['are otherwise one step, numbered differently', [pK(1, 3.5), pK(2, 4)], '3.5,4'],
    ['need that gap between their nearest values', [pK(1, 3), pK(1, 3.5), pK(2, 4), pK(2, 4.5)], '3,3.5,4,4.5'],
    ['and between each pair', [pK(1, 3), pK(2, 3.8), pK(3, 4)], '3,3.8,4'],
    ['may leave a number empty', [pK(1, 3), pK(2, 3.6), pK(2, 5.6), pK(3, 6.2)], '3,3.6 | 5.6,6.2'],
    ['are not made by one number alone', [pK(2, 3.5), 4.3], '3.5,4.3'],
  ])('%s', ([, given, expected]) => {
    expect(clustered(...given)).toBe(expected);
  });
});

describe('a lone value', () => {
  const KNOWN = [3.4, 3.5, 3.6];
  const [JOINED, APART] = ['3.4,3.5,3.6,5', '3.4,3.5,3.6 | 5'];
  const [ACIDIC, BASIC] = ['acidic', 'basic'].map((acid_base) => ({ acid_base, source_id: acid_base }));

  test.for([
    ['joins a well-known step below it', [KNOWN, 5], JOINED],
    ['or above it', [2, KNOWN], '2,3.4,3.5,3.6'],
    ['up to 2 from its median', [KNOWN, 5.5], '3.4,3.5,3.6,5.5'],
    ['but no further', [KNOWN, 5.6], '3.4,3.5,3.6 | 5.6'],
    ['does not join a step of two values', [3.4, 3.5, 5], '3.4,3.5 | 5'],
    ['is not lone if another agrees', [KNOWN, 5, 5.1], '3.4,3.5,3.6 | 5,5.1'],
    ['joins the lower of two if that is nearer', [KNOWN, 5, 6.7, 6.8, 6.9], `${JOINED} | 6.7,6.8,6.9`],
    ['and the upper if that is', [KNOWN, 5, 6.2, 6.3, 6.4], `${APART},6.2,6.3,6.4`],
    ['stays apart as a pK2', [KNOWN, pK(2, 5)], APART],
    ['joins as a pK1, which unnumbered values are too', [KNOWN, pK(1, 5)], JOINED],
    ['joins as a pK2 if one of the step is', [pK(2, 3.4), 3.5, 3.6, pK(2, 5)], JOINED],
    ['joins without a number, whatever theirs', [pK(2, 3.4), pK(2, 3.5), pK(2, 3.6), 5], JOINED],
    ['stays apart if it is basic and the step acidic', [row(3.4, ACIDIC), 3.5, 3.6, row(5, BASIC)], APART],
    ['joins if both are acidic', [row(3.4, ACIDIC), 3.5, 3.6, row(5, ACIDIC)], JOINED],
    ['or only the step has a kind', [row(3.4, ACIDIC), 3.5, 3.6, 5], JOINED],
    ['or only the value', [KNOWN, row(5, BASIC)], JOINED],
    ['stays apart if its own text gives the step too', [3.4, 3.5, text(3.6, 5)], APART],
  ])('%s', ([, given, expected]) => {
    expect(clustered(...given)).toBe(expected);
  });
});
