import { describe, expect, test } from 'vitest';
import { decimalsOf, isNearRoom, measurementsOf, originalsOf } from '../../../../lib/science/consensus/measurements.ts';
import { reportsAmong } from '../../../../lib/science/consensus/reports.ts';
import { bare, inOrder, measurement, row, series, valuesOf } from './fixtures.ts';

test('room temperature is 15 to 35 °C, or unstated', () => {
  const near = [14, 15, null, 35, 36].map((temperature_C) => isNearRoom(row(5, { temperature_C })));
  expect(near).toEqual([false, true, true, true, false]);
});

test.for([
  ['pKa = 4.75', 4.75, 2],
  ['pKa = 4.700', 4.7, 3],
  ['pKa = -12.50', -12.5, 2],
  ['pKa = .50', 0.5, 2],
  ['pKa1 = 1.00', 1, 2],
  ['pKa = 5', 5, 0],
  ['pKa = 5 at 25.0 °C', 5, 0],
  ['pKa = 1; I = 1.0', 1, 0],
  ['pKa = 14.50, 4.5', 4.5, 1],
  ['pKa = 4,75', 4.75, 2],
  ['', 4.75, 2],
])('in %j, %d has %i decimals', ([text, value, decimals]) => {
  expect(decimalsOf(row(value, { text }))).toBe(decimals);
});

test('a K gives a pK of two decimals', () => {
  expect(decimalsOf(row(4.74, { constant: 'Ka', reported_value: 1.8e-5, text: 'Ka = 1.8X10-5' }))).toBe(2);
});

describe('measurements', () => {
  const found = (rows) =>
    measurementsOf(inOrder(rows), reportsAmong(rows))
      .map(({ rows: some }) => valuesOf(some))
      .join(' | ');

  test.for([
    [
      'a series is one, led by the value nearest to 25 °C',
      [
        [0, 10],
        [20, 9.4],
        [40, 8.9],
      ],
      '9.4,8.9,10',
    ],
    [
      'of two as near, the lower value leads',
      [
        [20, 9.4],
        [30, 9.1],
      ],
      '9.1,9.4',
    ],
    [
      'a second value at one temperature starts another',
      [
        [25, 9.2],
        [35, 8.9],
        [35, 9],
      ],
      '9 | 9.2,8.9',
    ],
    [
      'so does a value at no temperature',
      [
        [20, 9.3],
        [null, 9.2],
        [30, 9.1],
      ],
      '9.1,9.3 | 9.2',
    ],
    [
      'even after one at 25 °C',
      [
        [25, 9.1],
        [null, 9.2],
      ],
      '9.1 | 9.2',
    ],
    [
      'a pKa can move by 0.75 in 10 K',
      [
        [25, 9.75],
        [35, 9],
      ],
      '9.75,9',
    ],
    [
      'but not by 0.85',
      [
        [25, 9.85],
        [35, 9],
      ],
      '9 | 9.85',
    ],
  ])('%s', ([, points, expected]) => {
    expect(found(series(...points))).toBe(expected);
  });

  test('a series ends with its paper, its step and its medium', () => {
    const [first, second] = series([25, 9.2], [35, 9]);
    for (const change of [{ citation: 'Another' }, { step: 2 }, { ionic_strength: 0.1 }])
      expect(found([first, { ...second, ...change }])).toBe('9 | 9.2');
  });
});

describe('copies', () => {
  /** The index of each measurement's original. */
  function originals(...all) {
    const measurements = all.map((rows) => measurement(...[rows].flat()));
    const found = originalsOf(measurements);
    return measurements.map((one) => measurements.indexOf(found.get(one)));
  }
  const original = row(4.756, { citation: 'A', ionic_strength: 0.1 });

  test.for([
    ['the number without its conditions', bare(4.756)],
    ['the number rounded to two decimals', bare(4.76)],
    ['the number with some of its conditions', bare(4.756, { temperature_C: 25 })],
    ['the number from a handbook that cites another', bare(4.756, { citation: 'B' })],
    ['the same paper, entered twice', row(4.756, { citation: 'A' })],
  ])('%s is a copy, whichever comes first', ([, copy]) => {
    expect([originals(original, copy), originals(copy, original)]).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  test.for([
    ['a number that rounds otherwise', bare(4.75)],
    ['a number of one decimal, which many would round to', bare(4.8)],
    ['another temperature', bare(4.756, { temperature_C: 20 })],
    ['another medium', bare(4.756, { ionic_strength: 0.5 })],
    ['another method in the same paper', row(4.756, { citation: 'A', method: 'NMR' })],
    ['another paper with a method of its own', row(4.756, { source: 'Other', citation: 'B' })],
    ['another paper of the same depositor', row(4.756, { citation: 'B', method: null })],
  ])('%s is a measurement of its own', ([, other]) => {
    expect(originals(original, other)).toEqual([0, 1]);
  });

  test('a number that ends in 5 may be rounded either way', () => {
    expect(originals(row(4.755), bare(4.75), bare(4.76))).toEqual([0, 0, 0]);
  });

  test('depositors copy one another, but none lists one uncited value twice', () => {
    expect(originals(bare(4.8), bare(4.8, { source: 'Other' }))).toEqual([0, 0]);
    expect(originals(bare(4.8), bare(4.8))).toEqual([0, 1]);
  });

  test('any value of a series may be copied', () => {
    expect(originals(bare(8.9), series([25, 9.2], [35, 8.9]))).toEqual([1, 1]);
  });

  test('of two that state as much, the original is the longer series, or has more decimals', () => {
    const rows = series([25, 9.2], [35, 8.9]);
    expect(originals({ ...rows[0] }, rows)).toEqual([1, 1]);
    expect(originals(bare(4.76), bare(4.756, { source: 'Other' }))).toEqual([1, 1]);
  });

  test('a copy of a copy is not found through it', () => {
    const copy = bare(4.76, { temperature_C: 25 });
    expect(originals(original, copy, bare('4.760', { source: 'Other' }))).toEqual([0, 0, 2]);
  });
});
