import { STANDARD_TEMPERATURE, warmth } from '../../contracts/conditions.ts';
import type { ConsensusRow } from '../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import { round } from '../parser/values/scale.ts';
import { decimalsOf, type Measurement } from './measurements.ts';
import { sum } from './order.ts';
import type { Estimate } from './standard.ts';

// These were set by hand.
/** Water boils above this, and values from there say little about 0 to 60 °C. */
const HOTTEST = 100;
/** A series must span this many kelvins. Over fewer, its rounding hides more than the rule misses. */
const SHORTEST = 10;
/** How far a value strays from its own series' curve: with three decimals, and with fewer. */
const [FINE, ROUGH] = [0.005, 0.02];
/** The bend that a usual change of heat capacity, 200 J/(K mol), gives. A short series is held to about this. */
const USUAL_BEND = 6e-5;
/** Laboratories differ by this much per kelvin, however smooth each one's series is. */
const LEAST_ERROR = 0.001;
/** A series that departs from the rule by more than so many of the rule's errors may hold a misprint. */
const SURPRISING = 3;

/** A step's change from 25 °C is `slope` × warmth + `bend` × warmth². */
export interface Curve {
  slope: number;
  bend: number;
  /** Of the slope. */
  error: number;
  from: number;
  to: number;
  rows: PkaRow[];
}

const degreesOf = (row: PkaRow): number => row.temperature_C ?? STANDARD_TEMPERATURE;

function spanOf(rows: readonly PkaRow[]): [from: number, to: number] {
  return [Math.min(...rows.map(degreesOf)), Math.max(...rows.map(degreesOf))];
}

/** Each value as a difference from its series' mean, in units of its error. Laboratories then share only the shape. */
function centred(rows: readonly PkaRow[]): { x: number; xx: number; y: number }[] {
  const decimals = Math.max(...rows.map(decimalsOf));
  const error = Math.hypot(decimals >= 3 ? FINE : ROUGH, 0.3 * 10 ** -decimals);
  const about = (of: (row: PkaRow) => number) => (row: PkaRow) => (of(row) - sum(rows.map(of)) / rows.length) / error;
  const x = about((row) => warmth(degreesOf(row)));
  const xx = about((row) => warmth(degreesOf(row)) ** 2);
  const y = about((row) => row.pka_value);
  return rows.map((row) => ({ x: x(row), xx: xx(row), y: y(row) }));
}

/** One curve through all of a step's series over temperature, by least squares. Null where it has none. */
export function curveOf(measurements: readonly Measurement[]): Curve | null {
  const series = measurements
    .map(({ rows }) => rows.filter((row) => degreesOf(row) <= HOTTEST))
    .filter((rows) => spanOf(rows)[1] - spanOf(rows)[0] >= SHORTEST);
  if (series.length === 0) return null;
  const points = series.flatMap(centred);
  const total = (a: 'x' | 'xx', b: 'x' | 'xx' | 'y'): number => sum(points.map((point) => point[a] * point[b]));
  const [a, b, c] = [total('x', 'x'), total('x', 'xx'), total('xx', 'xx') + USUAL_BEND ** -2];
  const determinant = a * c - b * b;
  const slope = (c * total('x', 'y') - b * total('xx', 'y')) / determinant;
  const bend = (a * total('xx', 'y') - b * total('x', 'y')) / determinant;
  // Where the values scatter more than their own errors explain, the scatter decides.
  const misfit = sum(points.map(({ x, xx, y }) => (y - slope * x - bend * xx) ** 2));
  const scatter = Math.max(1, misfit / Math.max(1, points.length - series.length - 1));
  const [from, to] = spanOf(series.flat());
  return {
    slope,
    bend,
    error: Math.hypot(Math.sqrt((scatter * c) / determinant), LEAST_ERROR),
    from,
    to,
    rows: series.flat(),
  };
}

type Warming = Pick<
  ConsensusRow,
  'pka_per_kelvin' | 'per_kelvin_uncertainty' | 'pka_curvature' | 'series_from_celsius' | 'series_to_celsius'
>;

/** How a step changes with temperature: by its own series, or else by the rule. */
export function warmingOf(curve: Curve | null, rule: Estimate | null): Warming {
  const surprise = curve && rule ? Math.max(0, Math.abs(curve.slope - rule.value) - SURPRISING * rule.error) : 0;
  const slope = curve ? { value: curve.slope, error: Math.hypot(curve.error, surprise) } : rule;
  return {
    pka_per_kelvin: slope && round(slope.value, 5),
    per_kelvin_uncertainty: slope && round(slope.error, 4),
    pka_curvature: slope && round(curve?.bend ?? 0, 7),
    series_from_celsius: curve?.from ?? null,
    series_to_celsius: curve?.to ?? null,
  };
}
