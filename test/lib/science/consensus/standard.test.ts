import { describe, expect, test } from 'vitest';
import { davies } from '../../../../lib/science/chemistry/davies.ts';
import { standardise } from '../../../../lib/science/consensus/standard.ts';
import { acid, base, measurement, row, series } from './fixtures.ts';

const PHENOL = acid(10, { site: 'phenol' });
/** Allows for activity and gives three decimals, so that nothing but the least error, 0.02, is its own. */
const exact = (value, more = {}) => row(value.toFixed(3), { method: 'E1a', ...more });

/** The correction to the first row, and the error that it adds in quadrature to the row's own. */
function correction(rows, group, ownError) {
  const { value, error } = standardise(measurement(...rows), group);
  return [value - rows[0].pka_value, Math.sqrt(Math.max(0, error ** 2 - ownError ** 2))];
}
const about = (...numbers) => numbers.map((number) => expect.closeTo(number, 3));

test("Davies's term is 0.045 at I = 0.01 and 0.107 at 0.1, and is held from 0.5", () => {
  expect([0, 0.01, 0.1, 0.5, 3].map(davies)).toEqual(about(0, 0.0447, 0.107, 0.1345, 0.1345));
});

describe('temperature', () => {
  test.for([
    // Perrin: (9.9 − 0.9)/298.15 per kelvin, give or take 1.5/T.
    ['a base is stronger at 25 °C than at 35', 9.9, 35, base(10), 0.3019, 15 / 308.15],
    ['and weaker than at 15', 9.9, 15, base(10), -0.3019, 15 / 288.15],
    ['a secondary amine moves less', 9.9, 35, base(10, { site: 'secondary amine' }), 0.2583, 15 / 308.15],
    ['a tertiary one still less', 9.9, 35, base(10, { site: 'tertiary amine' }), 0.2214, 15 / 308.15],
    ['an aniline more', 4.6, 35, base(5, { site: 'aniline' }), 0.1811, 15 / 308.15],
    ["a phenol's pKa falls by 0.012 per kelvin", 10, 35, PHENOL, 0.12, 0.05],
    ['one as strong as a carboxylic acid stays', 3, 35, PHENOL, 0, 0.05],
    ['a carboxylic acid stays', 5, 35, acid(5), 0, 0.03],
    ['so does a sulfinic acid', 5, 35, acid(5, { site: 'sulfinic acid' }), 0, 0.03],
    ['an unknown group stays, less surely the higher its pKa', 10, 35, null, 0, 0.2],
    ['nothing changes at 25 °C', 9.9, 25, base(10), 0, 0],
    ['no temperature means 25 °C, give or take 3', 9.9, null, base(10), 0, 3 * Math.hypot(9 / 298.15, 1.5 / 298.15)],
  ])('%s', ([, value, temperature_C, group, change, error]) => {
    expect(correction([exact(value, { temperature_C })], group, 0.02)).toEqual(about(change, error));
  });

  test("without a group, a row that calls itself basic follows Perrin's rule", () => {
    const [change] = correction([exact(9.9, { temperature_C: 35, acid_base: 'basic' })], null, 0.02);
    expect(change).toBeCloseTo(0.3019, 3);
  });

  /** Van 't Hoff's line for an enthalpy of 38 kJ/mol. Perrin's rule would give a steeper one. */
  const onLine = (celsius) => 9 + 2000 * (1 / (273.15 + celsius) - 1 / 298.15);
  const from = (...points) =>
    series(...points).map((one) => ({ ...one, method: 'E1a', text: '', reported_value: 9.001 }));

  test.for([
    ['between its values', [20, 40], 0.005],
    ['between them, from above', [30, 10], 0.005],
    ['beyond them, less surely', [35, 50], 0.03],
    ['beyond them by twice their own range', [35, 40], 0.03],
  ])('a series is followed %s', ([, temperatures, error]) => {
    const rows = from(...temperatures.map((celsius) => [celsius, onLine(celsius)]));
    expect(correction(rows, base(9), 0.02)).toEqual(about(9 - rows[0].pka_value, error));
  });

  test('a value on the far side of 25 °C goes before a nearer one on the same side', () => {
    const rows = from([30, onLine(30)], [35, 8.5], [10, onLine(10)]);
    expect(standardise(measurement(...rows), base(9)).value).toBeCloseTo(9, 6);
  });

  test('a series too short to reach 25 °C gives way to the rule', () => {
    expect(correction(from([35, 9.9], [39, 9.9]), base(10), 0.02)[0]).toBeCloseTo(0.3019, 3);
  });

  test('a series that has 25 °C gives that value', () => {
    expect(correction(from([25, 9], [35, 8.7]), base(9), 0.02)).toEqual(about(0, 0));
  });
});

describe('salt', () => {
  const [DILUTE, F, HELD] = [0.0447, 0.107, 0.1345];
  const { hypot } = Math;
  const salted = (remark, ionic_strength, charge) =>
    correction(
      [row(5.12, { text: `pKa = 5.12; ${remark}`, ionic_strength })],
      charge === null ? null : acid(5, { charge }),
      0.08,
    );

  test.for([
    ['mixed', 0, 1],
    ['mixed', 1, -1],
    ['mixed', -1, 3],
    ['mixed', 2, -3],
    ['concentration', 0, 2],
    ['concentration', 1, 0],
    ['concentration', -1, 4],
  ])("a %s constant of charge %i gains %i times Davies's term, give or take a quarter", ([kind, charge, times]) => {
    expect(salted(`${kind} constant`, 0.1, charge)).toEqual(about(times * F, (Math.abs(times) * F) / 4));
  });

  test.for([
    ['a neutral acid loses 0.2 per mol/L above 0.1', 0.6, 0, HELD - 0.1, hypot(HELD / 4, 0.1)],
    ['so does a cation', 0.6, 1, -HELD - 0.1, hypot(HELD / 4, 0.1)],
    ['but never over 0.2, though the doubt grows', 3.1, 0, HELD - 0.2, hypot(HELD / 4, 0.6)],
    ['an anion loses nothing, and its doubt grows with its charge', 0.6, -2, 5 * HELD, hypot((5 * HELD) / 4, 0.2)],
    ['an unknown charge gets only the doubt', 0.6, null, 0, hypot(1.5 * HELD, 0.1)],
  ])('in strong salt, %s', ([, strength, charge, change, error]) => {
    expect(salted('mixed constant', strength, charge)).toEqual(about(change, error));
  });

  test('a constant of no stated kind counts as mixed from I = 0.05, though it may be in concentrations', () => {
    expect(salted('', 0.1, 0)).toEqual(about(F, hypot(F / 4, F / 2)));
    expect(salted('', 0.05, 0)[0]).toBeCloseTo(0.0854, 3);
  });

  test('a more dilute one is left alone, with half the correction as its error', () => {
    expect(salted('', 0.01, -1)).toEqual(about(0, (3 * DILUTE) / 2));
    expect(salted('', null, 0)).toEqual(about(0, DILUTE / 2));
  });

  test("without an ionic strength, the compound's concentration stands for it, or else 0.01", () => {
    expect(salted('mixed constant, C=0.1', null, 0)[0]).toBeCloseTo(F, 3);
    expect(salted('mixed constant', null, 0)[0]).toBeCloseTo(DILUTE, 3);
  });
});

// Salt does not move a cation's concentration constant, so no correction adds to these errors.
const UNCORRECTED = { text: 'concentration constant', ionic_strength: 0.1 };

test.for([
  ['three decimals, allowing for activity', 5.123, { ionic_strength: 0 }, [0.02]],
  ['two decimals, allowing for activity', 5.12, { ionic_strength: 0 }, [0.05]],
  ['three decimals', 5.123, {}, [0.05]],
  ['two decimals', 5.12, {}, [0.08]],
  ['one decimal', 5.1, {}, [0.08, 0.1]],
  ['no decimals', 5, {}, [0.08, 0.35]],
  ['three decimals at second hand', 5.123, { method: null }, [0.08, 0.1]],
  ['an uncertainty of its own', 5.12, { uncertainty: 0.3 }, [0.08, 0.3]],
  ['an uncertainty that is of K, not pK', 5.12, { constant: 'Ka', uncertainty: 0.3 }, [0.08]],
  ['a value 1.25 below pH 2', 0.75, {}, [0.08, 0.1]],
  ['a value 1.25 above pH 12', 13.25, {}, [0.08, 0.1]],
])('the errors of %s add in quadrature', ([, value, more, errors]) => {
  const { error } = standardise(measurement(row(value, { ...UNCORRECTED, ...more })), base(5));
  expect(error).toBeCloseTo(Math.hypot(...errors), 6);
});
