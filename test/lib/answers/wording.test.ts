import { expect, test } from 'vitest';
import { conditionsOf, relationOf, whyUnused } from '../../../lib/answers/wording.ts';
import { parseValue } from '../../../lib/science/index.ts';

const valueIn = (text) => parseValue(text).values[0];

test.each([
  ['pKa < 2', '<2'],
  ['pKb < 2', '>12'],
  ['Ka > 1E-3', '<3'],
  ['Kb > 1E-3', '>11'],
  ['pKa 4-5', '~4.5'],
])('%s is shown on the pKa scale as %s', (text, shown) => {
  expect(relationOf(valueIn(text)) + valueIn(text).pka_value).toBe(shown);
});

test('a value has its conditions, and every reason why it was not used', () => {
  const value = valueIn('pKa about 5 (estimated) in 50% ethanol at 20 °C');
  expect([conditionsOf(value), whyUnused(value)]).toEqual([
    '20 °C, in 50% ethanol',
    'Not used: approximate; not in plain water; estimated, not measured.',
  ]);
  expect([conditionsOf(valueIn('pKa 5')), whyUnused(valueIn('pKa 5'))]).toEqual(['temperature not stated', null]);
});
