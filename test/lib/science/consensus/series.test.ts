import { expect, test } from 'vitest';
import { workingStep } from '../../../../lib/science/chemistry/working.ts';
import { consensusWithSetAside } from '../../../../lib/science/consensus/consensus.ts';
import { bare, base, row } from './fixtures.ts';

/** An enthalpy of 40 kJ/mol and a heat capacity of −100 J/(K mol), by Clarke and Glew's equation. */
function truth(celsius) {
  const [kelvin, scale] = [273.15 + celsius, Math.LN10 * 8.314];
  return 8 + (40_000 * (1 / kelvin - 1 / 298.15) + 100 * (298.15 / kelvin - 1 + Math.log(kelvin / 298.15))) / scale;
}

const paper = (citation, temperatures, offset = () => 0) =>
  temperatures.map((celsius) =>
    row((truth(celsius) + offset(celsius)).toFixed(3), { temperature_C: celsius, step: 1, citation }),
  );

function resultOf(...rows) {
  const molecule = { kind: 'single', parent_smiles: 'N', parent_inchikey: 'KEY', groups: [base(8)] };
  const { steps, setAside } = consensusWithSetAside(rows, {
    molecules: new Map([[1, molecule]]),
    inferredCids: new Map(),
  });
  expect(steps).toHaveLength(1);
  return { ...steps[0], setAside: setAside.map(({ reason }) => reason) };
}

const WHOLE = [0, 10, 20, 25, 30, 40, 50, 60];
const SLOPE = expect.closeTo(-0.0235, 3);

test('a series is followed from end to end, and all of it is in its step', () => {
  const step = resultOf(...paper('A', WHOLE));
  expect(step).toMatchObject({ n: 8, n_independent: 1, pka_value: 8, setAside: [], pka_per_kelvin: SLOPE });
  expect([step.series_from_celsius, step.series_to_celsius, step.row_ids.length]).toEqual([0, 60, 8]);
  for (const temperature of [0, 4, 37, 60])
    expect(workingStep(step, { temperature })).toMatchObject({
      pka: expect.closeTo(truth(temperature), 2),
      basis: 'series',
    });
});

test('two laboratories share the curve, and not their offset', () => {
  const step = resultOf(...paper('A', [0, 10, 25]), ...paper('B', [25, 40, 60], () => 0.2));
  expect(step).toMatchObject({ pka_per_kelvin: SLOPE, series_from_celsius: 0, series_to_celsius: 60, n: 6 });
});

test('a series that lies wholly far from 25 °C counts if it leads to the step, and is set aside if not', () => {
  const near = [row('8.00'), row('8.01')];
  expect(resultOf(...near, ...paper('A', [40, 50, 60]))).toMatchObject({ n: 5, series_from_celsius: 40, setAside: [] });
  expect(resultOf(...near, ...paper('A', [40, 50, 60], () => 0.9))).toMatchObject({
    n: 2,
    series_from_celsius: null,
    setAside: Array(3).fill('other_temperature'),
  });
});

test("an outlier's series, one under 10 K, and values above boiling give no curve", () => {
  const rule = {
    series_from_celsius: null,
    pka_per_kelvin: expect.closeTo(-7.1 / 298.15, 3),
    per_kelvin_uncertainty: 0.005,
  };
  expect(resultOf(row('8.00'), row('8.01'), row('7.99'), ...paper('A', [25, 45], () => 0.8))).toMatchObject(rule);
  expect(resultOf(...paper('A', [25, 34]))).toMatchObject(rule);
  expect(resultOf(...paper('A', [25, 150]))).toMatchObject({ ...rule, setAside: ['other_temperature'] });
  expect(resultOf(...paper('A', [25, 35])).series_to_celsius).toBe(35);
});

test('a series is less sure for being short, rough, or far from what its group does', () => {
  const errors = [
    paper('A', WHOLE),
    paper('A', WHOLE, (celsius) => (celsius % 20 === 0 ? 0.04 : -0.04)),
    [row('8.0', { step: 1, citation: 'A' }), row('7.8', { step: 1, citation: 'A', temperature_C: 35 })],
    paper('A', WHOLE, (celsius) => 0.05 * (celsius - 25)),
  ].map((rows) => resultOf(...rows).per_kelvin_uncertainty);
  expect(errors).toEqual([...new Set(errors)].sort((a, b) => a - b));
  expect([errors[0], errors[3] > 0.03]).toEqual([0.001, true]);
});

test('without a group, only a value that calls itself basic has a rule', () => {
  const slopeOf = (more) => consensusWithSetAside([bare(9.9, more)]).steps[0].pka_per_kelvin;
  expect([slopeOf({}), slopeOf({ acid_base: 'basic' })]).toEqual([null, -0.03019]);
});

test('two values give their own slope, with the error of two readings over the span', () => {
  const pair = [row('8.00', { step: 1, citation: 'A' }), row('7.77', { step: 1, citation: 'A', temperature_C: 35 })];
  // 35 °C is 9.68 on the scale of 1/T, and a reading with two decimals is worth ±0.020.
  expect(resultOf(...pair)).toMatchObject({
    pka_per_kelvin: -0.02377,
    pka_curvature: 0,
    per_kelvin_uncertainty: 0.0032,
  });
});
