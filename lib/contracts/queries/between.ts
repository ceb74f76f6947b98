import {
  DAVIES,
  DAVIES_ERROR,
  DILUTE,
  ERROR_BEYOND_SERIES,
  KELVIN,
  SPECIFIC,
  STANDARD_TEMPERATURE,
} from '../conditions.ts';
import { HIGHEST_TEMPERATURE, MOST_IONIC_STRENGTH } from '../limits.ts';
import { type NamedQuery, optional, placeholder, STANDARD } from './named-query.ts';

const min = optional('min', 'number', '6.4', 'The lowest pKa');
const max = optional('max', 'number', '8.4', 'The highest pKa');
const temperature = {
  ...optional('temperature', 'number', `${STANDARD_TEMPERATURE}`, 'In °C'),
  most: HIGHEST_TEMPERATURE,
};
const strength = { ...optional('ionic_strength', 'number', '0', 'In mol/L'), most: MOST_IONIC_STRENGTH };
const bestFirst = optional(
  'best_first',
  'boolean',
  'false',
  'Whether to sort by confidence, then by the range of temperatures measured, then by the number of values',
);

// This is `workingStep` in SQL, and a test holds the two to the same numbers. A step that cannot be carried to the
// conditions is found by its standard value, and shows no working one.
export const PKA_BETWEEN: NamedQuery = {
  name: 'pka-between',
  description:
    'Ionisation steps whose pKa, under your conditions, lies in a range; by default within one unit of pH 7.4.',
  parameters: [min, max, temperature, strength, bestFirst],
  sql: `WITH asked AS (
  SELECT *, CAST(${placeholder(temperature)} AS DOUBLE) AS celsius, CAST(${placeholder(strength)} AS DOUBLE) AS strength,
    ${placeholder(bestFirst)} AS best_first
  FROM pka_consensus
), medium AS (
  SELECT *, least(strength, ${DAVIES.strongest}) AS held, abs(celsius - ${STANDARD_TEMPERATURE}) AS degrees,
    (celsius - ${STANDARD_TEMPERATURE}) * ${KELVIN + STANDARD_TEMPERATURE} / (${KELVIN} + celsius) AS warmth
  FROM asked
), shifts AS (
  SELECT *,
    CASE WHEN degrees = 0 THEN 0 ELSE (pka_per_kelvin + pka_curvature * warmth) * warmth END AS by_heat,
    CASE WHEN strength = 0 THEN 0
      ELSE ${DAVIES.a} * (sqrt(held) / (1 + sqrt(held)) - ${DAVIES.b} * held) * (2 * charge - 1) END AS by_salt,
    least(degrees, greatest(0, coalesce(series_from_celsius - celsius, 0), coalesce(celsius - series_to_celsius, 0))) AS beyond
  FROM medium
), working AS (
  SELECT *, round(pka_standard + by_heat + by_salt, 3) AS pka_working,
    round(sqrt(power(uncertainty, 2) + power(coalesce(per_kelvin_uncertainty, 0) * warmth, 2)
      + power(${ERROR_BEYOND_SERIES} * beyond, 2) + power(${DAVIES_ERROR} * by_salt, 2)
      + power(${SPECIFIC} * greatest(0, strength - ${DILUTE}) * greatest(1, abs(coalesce(charge, 0))), 2)), 2) AS error
  FROM shifts
)
SELECT s.cid, s.name, s.step, s.pka_value, s.n, s.spread, s.sources, ${STANDARD}, t.title,
  s.pka_working, CASE WHEN s.pka_working IS NOT NULL THEN s.error END AS working_uncertainty,
  CASE WHEN s.pka_working IS NULL OR s.degrees = 0 THEN NULL WHEN s.series_from_celsius IS NULL THEN 'rule'
    ELSE 'series' END AS working_basis, s.pka_per_kelvin, s.n_independent
FROM working s LEFT JOIN structures t ON t.cid = s.cid
WHERE coalesce(s.pka_working, s.pka_standard, s.pka_value) BETWEEN ${placeholder(min)} AND ${placeholder(max)}
ORDER BY CASE WHEN s.best_first THEN CASE s.confidence WHEN 'high' THEN 0 WHEN 'medium' THEN 1 ELSE 2 END END,
  CASE WHEN s.best_first THEN s.series_from_celsius - least(s.series_to_celsius, ${HIGHEST_TEMPERATURE}) END NULLS LAST,
  CASE WHEN s.best_first THEN -s.n END,
  coalesce(s.pka_working, s.pka_standard, s.pka_value), s.cid, s.step`,
};
