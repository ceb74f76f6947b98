import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formsAt, isoelectricPoint, workingStep } from '../../../../lib/science/chemistry/working.ts';
import { readerWith } from '../../../support/bucket.ts';

const step = (pka_standard, charge, more = {}) => ({
  step: 1,
  pka_standard,
  charge,
  uncertainty: 0.03,
  ...{ pka_per_kelvin: 0, per_kelvin_uncertainty: 0.005, pka_curvature: 0 },
  ...more,
});
const AMINE = step(8.07, 1, { pka_per_kelvin: -0.028 });
const SERIES = { ...AMINE, per_kelvin_uncertainty: 0.001, series_from_celsius: 20, series_to_celsius: 40 };

test.for([
  ['stays as it is by default', AMINE, {}, [8.07, 0.03, null]],
  ['follows the rule, less surely', AMINE, { temperature: 37 }, [7.747, 0.07, 'rule']],
  ["bends in the cold, by van 't Hoff", AMINE, { temperature: 4 }, [8.703, 0.12, 'rule']],
  ['is surer within its series', SERIES, { temperature: 37 }, [7.747, 0.03, 'series']],
  ['than below it', SERIES, { temperature: 4 }, [8.703, 0.06, 'series']],
  ['or above', SERIES, { temperature: 60 }, [7.193, 0.07, 'series']],
  ['of a cation rises in salt', AMINE, { ionicStrength: 0.1 }, [8.177, 0.04, null]],
  ['of an anion falls three times as far', step(7.2, -1), { ionicStrength: 0.1 }, [6.879, 0.09, null]],
  ['is rough in strong salt', step(6.4, -2), { ionicStrength: 1 }, [5.728, 0.4, null]],
  ['is not known in salt without a charge', step(7, null), { ionicStrength: 0.1 }, [null, null, null]],
  ['nor when warmed without a slope', step(7, 0, { pka_per_kelvin: null }), { temperature: 37 }, [null, null, null]],
  ['nor in the first release', { step: 1, pka_value: 7 }, { temperature: 25 }, [null, null, null]],
])('a step %s', ([, given, medium, [pka, uncertainty, basis]]) => {
  expect(workingStep(given, medium)).toEqual({ step: 1, pka, uncertainty, basis });
});

test('two forms are equal at the working pKa', () => {
  const medium = { temperature: 37, ionicStrength: 0.15 };
  const forms = formsAt([AMINE], workingStep(AMINE, medium).pka, medium);
  expect(forms.map(({ fraction }) => fraction)).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0.5, 2)]);
});

test('a far step of unknown charge does not hide the forms at another temperature, and a known one without a slope does', () => {
  const unknown = { pka_per_kelvin: null };
  expect(formsAt([step(1, null, unknown), AMINE], 7, { temperature: 37 })).toHaveLength(2);
  expect(formsAt([step(1, 2, unknown), AMINE], 7, { temperature: 37 })).toBeNull();
});

test.for([
  ['lies midway between two steps', [step(2.35, 1), step(9.77, 0)], {}, 6.06],
  ['moves with them', [step(2.35, 1), step(9.77, 0, { pka_per_kelvin: -0.026 })], { temperature: 37 }, 5.91],
  ['is pulled by a third that is near', [step(2, 1), step(3, 0), step(3.3, -1)], {}, 2.45],
  ['does not exist for an acid', [step(4, 0), step(5, -1)], {}, null],
  ['is not given where an unmeasured group would matter', [step(2, 1, { valid_from_ph: 7 }), step(10, 0)], {}, null],
  ['nor off the pH scale', [step(-6, 1), step(1, 0)], {}, null],
])('the isoelectric point %s', ([, steps, medium, expected]) => {
  expect(isoelectricPoint(steps, medium)).toBe(expected);
});

test('the query pka-between gives the same numbers, and keeps the steps that have none', async () => {
  const kinds = [
    AMINE,
    SERIES,
    step(7.2, -2, { pka_curvature: 5e-5 }),
    step(7, null),
    step(7, 0, { pka_per_kelvin: null }),
  ];
  const steps = [...kinds, { ...SERIES, series_from_celsius: 40, series_to_celsius: 90 }].map((one, cid) => ({
    ...one,
    cid,
  }));
  const reader = readerWith({ pka: [], pka_consensus: steps });
  const media = fc.record({
    temperature: fc.integer({ min: 0, max: 60 }),
    ionicStrength: fc.constantFrom(0, 0.02, 0.15, 0.8),
  });
  for (const medium of [{ temperature: 25, ionicStrength: 0 }, ...(await fc.sample(media, { seed: 1, numRuns: 12 }))]) {
    const params = {
      min: '0',
      max: '14',
      temperature: `${medium.temperature}`,
      ionic_strength: `${medium.ionicStrength}`,
    };
    const { rows } = await reader.query('pka-between', params);
    expect(
      rows
        .sort((a, b) => a.cid - b.cid)
        .map((row) => ({
          step: 1,
          pka: row.pka_working,
          uncertainty: row.working_uncertainty,
          basis: row.working_basis,
        })),
    ).toEqual(steps.map((one) => workingStep(one, medium)));
  }
});
