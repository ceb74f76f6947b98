import { expect, test } from 'vitest';
import { parseValue } from '../../../../../lib/science/index.ts';

const column = (text, key) => parseValue(text).values.map((value) => value[key]);

test.for([
  ['pKb = 3.25', 10.75],
  ['pKb = 3.25 at 20 °C', 10.92],
  ['pKb = 3.25 at 37 °C', 10.37],
  ['Ka = 5.80X10-10', 9.24],
  ['Ka = 1.754X10-5', 4.756],
  ['K = 1X10-4', 4],
  ['Ka = 1', 0],
  ['Kb = 1.8X10-5', 9.26],
  ['pK = 4.1234567', 4.1234567],
  ['pKa = 6.1-6.2', 6.15],
  ['Ka = 1X10-6 to 1X10-4', 5],
  ['pKb = 3 to 4', 10.5],
])('%s is %s on the pKa scale', ([text, pka]) => {
  expect(column(text, 'pka_value')).toEqual([pka]);
});

test('a bound keeps the direction in which it was reported', () => {
  expect(parseValue('pKb > 12').values).toMatchObject([{ qualifier: '>', reported_value: 12, pka_value: 2 }]);
});

test.for([
  ['pKa = 4.2 ± 0.1 at 60 °C in water (carboxyl)', true, []],
  ['Ka = 6.3X10-5', true, ['derived']],
  ['pKb = 4.2 at 25 °C', true, ['derived']],
  ['pKb = 4.2', true, ['derived', 'assumed_temperature']],
  ['Weak acid, K = 6.3X10-5', true, ['derived']],
  ['K = 6.3X10-5', false, ['derived', 'ambiguous_constant']],
  ['pKa = 4.2 /Estimated/', false, []],
  ['pKa = 4.2 in 10% ethanol', false, []],
  ['pKa about 4.2', false, []],
  ['pKa < 4.2', false, []],
  ['pKa = 4.2-4.4', false, []],
  ['pKa - 4.2', false, ['ambiguous_sign']],
  ['pKa = \ufffd4.2', false, ['ambiguous_sign']],
  ['pKa = 420', false, ['implausible']],
  ['pKa = 6.3X10-5', false, ['implausible']],
  ['Ka = 8.6', false, ['derived', 'implausible']],
  ['pKa = 4.2 at 2500 °C', false, ['implausible']],
  ['pKa = 4.2 /Sodium salt/', false, ['other_form']],
  ['pKa = 4.2 at 2 kbar', false, ['high_pressure']],
  ['pKa = 4.2 (excited state)', false, ['excited_state']],
  ['pKa = 4.2 (uncertain)', false, ['doubted_by_source']],
  ['pKa1 = 4.2; pKa2 = 9.1.1', false, ['partly_unread']],
])('"%s" has clean %s and flags %j', ([text, clean, flags]) => {
  expect(parseValue(text).values).toMatchObject([{ clean, flags }]);
});

test.for([
  ['K at 25 °C = 6.3X10-5 /pKa = 4.20/', [false, true]],
  ['pKa = 4.20; Ka = 6.3X10-5', [true, false]],
  ['pKa = 9.8; pKb = 4.2; Kb = 6.3X10-5', [true, false, false]],
  ['Ka1 = 6.3X10-5 (pKa1 4.2); Ka2 = 1X10-9 (pKa2 9.0)', [false, true, false, true]],
  ['pK 4.2; Kb 6.3X10-5', [false, true]],
])('a constant given twice in "%s" counts once', ([text, clean]) => {
  expect(column(text, 'clean')).toEqual(clean);
  expect(column(text, 'flags').map((flags) => !flags.includes('restates_neighbour'))).toEqual(clean);
});

test('a K that disagrees with its own pK casts doubt on both', () => {
  expect(column('pKa = 4.2; Ka = 6.3X10-7', 'flags')).toEqual([
    ['contradicts_neighbour'],
    ['derived', 'contradicts_neighbour'],
  ]);
});

test("an ampholyte's Ka and Kb are two constants", () => {
  expect(column('Ka = 1.6X10-10; Kb = 2.2X10-12', 'clean')).toEqual([true, true]);
});

test("an amino acid's pKb is doubted, and its pKa is not", () => {
  const [acid, amine] = parseValue('pKa = 2.21; pKb = 9.15').values;
  expect(acid).toMatchObject({ clean: true, flags: [] });
  expect(amine).toMatchObject({ clean: false, reported_value: 9.15, flags: expect.arrayContaining(['doubtful_pkb']) });
});
