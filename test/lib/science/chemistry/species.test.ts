import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { speciesAt } from '../../../../lib/science/chemistry/species.ts';

const step = (pka_standard, charge, more = {}) => ({ pka_standard, charge, ...more });
const percents = (...given) =>
  speciesAt(...given)?.map(({ charge, fraction }) => `${charge}: ${Math.round(100 * fraction)}`) ?? null;

test('an acid is half ionised at its pKa, and ten to one a unit above', () => {
  expect(percents([step(4.76, 0)], 4.76)).toEqual(['0: 50', '-1: 50']);
  expect(percents([step(4.76, 0)], 5.76)).toEqual(['0: 9', '-1: 91']);
});

test('steps may come in any order', () => {
  expect(percents([step(9.78, 0), step(2.35, 1)], 6)).toEqual(['1: 0', '0: 100', '-1: 0']);
});

test('salt favours the more highly charged form', () => {
  expect(percents([step(7.2, -1)], 6.88, 0.1)).toEqual(['-1: 50', '-2: 50']);
  expect(percents([step(9.25, 1)], 9.357, 0.1)).toEqual(['1: 50', '0: 50']);
});

test.for([
  ['no steps', [], 7],
  ['rows from before charges were known', [{ pka_value: 4.76 }], 7],
  ['an unknown charge', [step(4.76, null)], 7],
  ['an unknown charge near the pH', [step(4, 0), step(8, null)], 7],
  ['an unknown charge between the known steps and the pH', [step(2, 0), step(5, null)], 9],
  ['a missing step around the pH', [step(2.1, 0), step(12.3, -2)], 7],
  ['an unreported group around the pH', [step(2, 2, { valid_to_ph: 5 })], 7],
])('there is no answer with %s', ([, steps, ph]) => {
  expect(speciesAt(steps, ph)).toBeNull();
});

test('what is missing far from the pH does no harm', () => {
  expect(percents([step(4, 0), step(12, null)], 7)).toEqual(['0: 0', '-1: 100']);
  expect(percents([step(2.1, 0), step(12.3, -2)], 12.3)).toEqual(['-2: 50', '-3: 50']);
  expect(percents([step(2, 0, { valid_to_ph: 6 }), step(12.3, -2)], 3)).toEqual(['0: 9', '-1: 91']);
});

test('a pH or an ionic strength that is no such thing is refused by name', () => {
  expect(() => speciesAt([step(4, 0)], Number.NaN)).toThrow('The pH must be a number');
  expect(() => speciesAt([step(4, 0)], 7, -1)).toThrow('The ionic strength must be 0 or more');
});

test('a step hundreds of units from the pH overflows nothing', () => {
  expect(percents([step(-400, 0)], 7)).toEqual(['0: 0', '-1: 100']);
});

test('the fractions sum to 1, however extreme the steps', () => {
  const number = fc.double({ min: -500, max: 500, noNaN: true });
  const property = fc.property(fc.array(number, { minLength: 1 }), number, (values, ph) => {
    const species = speciesAt(
      values.map((value, at) => step(value, 2 - at)),
      ph,
      0.15,
    );
    expect(species.reduce((sum, { fraction }) => sum + fraction, 0)).toBeCloseTo(1, 12);
  });
  fc.assert(property, { seed: 1 });
});

test('the forms of a diacid follow both steps: 1 : 10 : 10 at its second pKa, a unit above the first', () => {
  expect(percents([step(4, 0), step(5, -1)], 5)).toEqual(['0: 5', '-1: 48', '-2: 48']);
});

test.for([
  ['a gap, up to the step on either side', [step(2, 0), step(12, -2)], [-1, 2, 12, 15], [2.1, 11.9]],
  ['the limits that a step gives', [step(7, 0, { valid_from_ph: 4, valid_to_ph: 9 })], [4, 9], [3.9, 9.1]],
  ['a gap, from the end of a run of steps', [step(2, 0), step(4, -1), step(10, -3), step(12, -4)], [4, 10], [4.1, 9.9]],
  ['2 units from an unknown charge below', [step(1, null), step(7, 0)], [3, 14], [2.9, -5]],
  ['2 units from an unknown charge above', [step(7, 0), step(12, null)], [0, 10], [10.1, 15]],
  ['an unknown charge among the known', [step(4, 0), step(6, null), step(8, -1)], [], [1, 13]],
  ['an unknown charge at a known pKa', [step(6, 0), step(6, null)], [], [1, 13]],
  ['the nearer of two unknown charges', [step(1, null), step(7, 0), step(12, null)], [7], [2, 11]],
  ['a step without a value', [step(4, 0), step(null, -1)], [], [3]],
])('the answers stop at %s', ([, steps, inside, outside]) => {
  expect([...inside, ...outside].filter((ph) => speciesAt(steps, ph) !== null)).toEqual(inside);
});
