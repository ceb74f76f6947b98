import { saltShift } from './davies.ts';

/** The columns of `pka_consensus` that decide a compound's forms. */
export interface SpeciesStep {
  pka_standard?: number | null;
  charge?: number | null;
  valid_from_ph?: number | null;
  valid_to_ph?: number | null;
}

export interface Species {
  charge: number;
  fraction: number;
}

interface KnownStep {
  pka: number;
  charge: number;
  from: number | null;
  to: number | null;
}

/** A step this many pH units away leaves under 1% on its far side. */
const OUT_OF_REACH = 2;

/** Steps in which each takes up where the last left off, from the most positive. */
function unbrokenRuns(steps: readonly KnownStep[]): KnownStep[][] {
  const runs: KnownStep[][] = [];
  for (const step of [...steps].sort((a, b) => b.charge - a.charge)) {
    if (runs.at(-1)?.at(-1)?.charge === step.charge + 1) runs.at(-1)?.push(step);
    else runs.push([step]);
  }
  return runs;
}

/** The run that describes the compound at a pH. Where no limit is given, one that faces a gap stops at its own last step. */
function runAt(runs: readonly KnownStep[][], ph: number): KnownStep[] | undefined {
  return runs.find((run, at) => {
    const [first, last] = [run[0], run.at(-1)] as [KnownStep, KnownStep];
    const from = first.from ?? (at === 0 ? -Infinity : first.pka);
    const to = last.to ?? (at === runs.length - 1 ? Infinity : last.pka);
    return ph >= from && ph <= to;
  });
}

function fractionsOf(run: readonly KnownStep[], ph: number): Species[] {
  const logs = [0];
  for (const { pka } of run) logs.push((logs.at(-1) as number) + ph - pka);
  const largest = Math.max(...logs);
  const amounts = logs.map((log) => 10 ** (log - largest));
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  return amounts.map((amount, lost) => ({ charge: (run[0] as KnownStep).charge - lost, fraction: amount / total }));
}

/**
 * The share of each charged form of one compound at a pH and 25 °C, from the most positive. Null where the steps cannot
 * say: near a step of unknown charge, or where a group ionises for which nobody reported a value.
 */
export function speciesAt(steps: readonly SpeciesStep[], ph: number, ionicStrength = 0): Species[] | null {
  if (!Number.isFinite(ph)) throw new RangeError(`The pH must be a number, not ${ph}.`);
  if (!(ionicStrength >= 0)) throw new RangeError(`The ionic strength must be 0 or more, not ${ionicStrength}.`);

  const known: KnownStep[] = [];
  const unknown: number[] = [];
  for (const { pka_standard, charge = null, valid_from_ph: from = null, valid_to_ph: to = null } of steps) {
    if (typeof pka_standard !== 'number') return null;
    if (charge === null) unknown.push(pka_standard);
    else known.push({ pka: pka_standard + saltShift(charge, ionicStrength), charge, from, to });
  }
  const run = runAt(unbrokenRuns(known), ph);
  if (!run) return null;
  // A step of unknown charge does no harm if it lies beyond all the others, and far from the pH.
  const isHarmless = (pka: number): boolean =>
    (pka <= ph - OUT_OF_REACH && run.every((step) => step.pka > pka)) ||
    (pka >= ph + OUT_OF_REACH && run.every((step) => step.pka < pka));
  return unknown.every(isHarmless) ? fractionsOf(run, ph) : null;
}
