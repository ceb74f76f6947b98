import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { Group } from '../chemistry/molecule.ts';
import { round } from '../parser/values/scale.ts';
import { isNearRoom, type Measurement, originalsOf } from './measurements.ts';
import { byValue, highest, lowest, median, middle, sum } from './order.ts';
import { type Curve, curveOf } from './series.ts';
import { type Estimate, standardise } from './standard.ts';

// These three were set by hand, with the references of docs/consensus.md ("Scores") in view.
/** After correction, values further than this from a step's middle are its outliers. */
const OUTLIER_DISTANCE = 0.5;
/** Up to a third of the measurements may lie further than this from the result, and not count in its spread. */
const STRAY_DISTANCE = 0.25;
/** What no number of measurements averages away: the pH scale and the models of activity. */
const LEAST_ERROR = 0.02;

/** What the measurements of one step come to. */
export interface Combined {
  /** Those that give the value. */
  kept: PkaRow[];
  /** The others of its series over temperature, which give its curve. */
  continued: PkaRow[];
  curve: Curve | null;
  outliers: PkaRow[];
  /** Measured far from 25 °C, where nearer values exist, and in no series. */
  distant: PkaRow[];
  pka_value: number;
  spread: number;
  pka_standard: number;
  uncertainty: number;
  spread_standard: number;
  n_independent: number;
  /** Whether the measurements disagree too much for one number to stand for them. */
  hasRivals: boolean;
}

/** A mean weighted by precision, in which a value counts for less the further it lies from the rest (Student's t). */
function robustMean(estimates: readonly Estimate[]): Estimate {
  const meanBy = (weights: number[]): number =>
    sum(estimates.map(({ value }, at) => value * (weights[at] as number))) / sum(weights);
  const precisions = estimates.map(({ error }) => error ** -2);
  let mean = meanBy(precisions);
  let weights = precisions;
  for (let pass = 0; pass < 8 && estimates.length > 2; pass++) {
    weights = estimates.map(({ value, error }) => 1 / (error ** 2 + (value - mean) ** 2 / 4));
    mean = meanBy(weights);
  }
  // Where the values scatter more than their own errors explain, the scatter decides.
  const scatter = sum(estimates.map(({ value }) => (value - mean) ** 2)) / estimates.length;
  const variance = Math.max(1 / sum(weights), estimates.length > 1 ? scatter / (estimates.length - 1) : 0);
  return { value: mean, error: Math.sqrt(variance + LEAST_ERROR ** 2) };
}

function spreadWithoutStrays(values: readonly number[], centre: number): number {
  const distance = (value: number): number => Math.abs(value - centre);
  const core = values
    .toSorted((a, b) => distance(b) - distance(a))
    .filter((value, rank) => rank >= Math.floor(values.length / 3) || distance(value) <= STRAY_DISTANCE);
  return Math.max(...core) - Math.min(...core);
}

/** Corrects one step's measurements, counts copies once, leaves out outliers and averages the rest. */
export function combine(all: readonly Measurement[], group: Group | null): Combined {
  const hasRoom = all.some(({ lead }) => isNearRoom(lead));
  const usable = ({ lead, rows }: Measurement): PkaRow[] => (hasRoom ? rows.filter(isNearRoom) : [lead]);
  const originals = originalsOf(all);
  const originalOf = (measurement: Measurement): Measurement => originals.get(measurement) as Measurement;
  const used = all.filter((measurement) => usable(measurement).length > 0);
  const estimates = new Map([...new Set(used.map(originalOf))].map((one) => [one, standardise(one, group)]));

  const values = [...estimates.values()].map(({ value }) => value).sort((a, b) => a - b);
  const centre = middle(values);
  const distance = (value: number): number => round(Math.abs(value - centre));
  // The middle values always stay, so two values that disagree show as a wide spread.
  const limit = Math.max(OUTLIER_DISTANCE, distance(values[values.length >> 1] as number) + 1e-6);
  const agrees = (measurement: Measurement): boolean =>
    distance((estimates.get(originalOf(measurement)) as Estimate).value) <= limit;
  const agreeing = [...estimates].filter(([measurement]) => agrees(measurement));
  const result = robustMean(agreeing.map(([, estimate]) => estimate));
  const spread_standard = spreadWithoutStrays(
    agreeing.map(([, { value }]) => value),
    result.value,
  );
  const outvoted = values.filter((value) => distance(value) > limit);
  const isContested = 3 * outvoted.length >= values.length;
  // Where a third or more were outvoted, they may be the right ones, which adds to the uncertainty.
  const dissent = isContested ? Math.max(...outvoted.map(distance)) / values.length : 0;

  const agreed = used.filter(agrees);
  const kept = agreed.flatMap(usable).sort(byValue);
  // A copy stands in for its original where that was measured too far from 25 °C.
  const withoutCopies = agreed.filter((one) => estimates.has(one) || usable(originalOf(one)).length === 0);
  const isNearEnough = (one: Measurement): boolean => distance(standardise(one, group).value) <= limit;
  const curve = curveOf(
    all.filter((one) => (used.includes(one) ? agrees(one) && originalOf(one) === one : isNearEnough(one))),
  );
  const continued = (curve?.rows ?? []).filter((row) => !kept.includes(row));
  return {
    kept,
    continued,
    curve,
    outliers: used.flatMap((one) => (agrees(one) ? [] : usable(one))).sort(byValue),
    distant: all.flatMap((one) => one.rows.filter((row) => !usable(one).includes(row) && !continued.includes(row))),
    pka_value: round(median(withoutCopies.flatMap(usable).sort(byValue))),
    spread: round(highest(kept) - lowest(kept)),
    pka_standard: round(result.value, 3),
    uncertainty: round(Math.hypot(result.error, dissent), 2),
    spread_standard: round(spread_standard, 2),
    n_independent: agreeing.length,
    hasRivals: isContested || spread_standard > OUTLIER_DISTANCE,
  };
}
