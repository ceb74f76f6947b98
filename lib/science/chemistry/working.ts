// A compound's steps and forms under the user's own conditions.

import {
  DAVIES_ERROR,
  DILUTE,
  ERROR_BEYOND_SERIES,
  SPECIFIC,
  STANDARD_TEMPERATURE,
  warmth,
} from '../../contracts/conditions.ts';
import { HIGHEST_PH } from '../../contracts/limits.ts';
import type { ConsensusRow } from '../../contracts/tables/consensus.ts';
import { round } from '../parser/values/scale.ts';
import { saltShift } from './davies.ts';
import { isZwitterion } from './smiles.ts';
import { type Species, speciesAt } from './species.ts';

/** An earlier release's steps lack some columns altogether. */
type Step = Pick<ConsensusRow, 'step'> & Partial<ConsensusRow>;

export interface Medium {
  /** In °C, from 0 to 60. By default 25. */
  temperature?: number | undefined;
  /** In mol/L, up to 1. By default 0. */
  ionicStrength?: number | undefined;
}

export interface Working {
  step: number;
  /** The pH at which the step is half done. Null where its kind of group, or its charge, would have to be known. */
  pka: number | null;
  uncertainty: number | null;
  /** What carried it to the temperature: measured values, or the rule for its kind of group. Null at 25 °C. */
  basis: 'series' | 'rule' | null;
}

export interface Form extends Species {
  /** The main structure with this charge. Null where it is not known. */
  smiles: string | null;
  zwitterion: boolean;
}

export const isStated = ({ temperature, ionicStrength }: Medium): boolean =>
  temperature !== undefined || ionicStrength !== undefined;

function warmed({ pka_standard = null, pka_per_kelvin = null, pka_curvature }: Step, celsius: number): number | null {
  const x = warmth(celsius);
  if (x === 0 || pka_standard === null) return pka_standard;
  return pka_per_kelvin === null ? null : pka_standard + pka_per_kelvin * x + (pka_curvature ?? 0) * x * x;
}

/** The query `pka-between` works out the same in SQL. */
export function workingStep(step: Step, { temperature = STANDARD_TEMPERATURE, ionicStrength = 0 }: Medium): Working {
  const { charge = null, series_from_celsius: from = null, series_to_celsius: to = null } = step;
  const pka = warmed(step, temperature);
  if (pka === null || (charge === null && ionicStrength > 0))
    return { step: step.step, pka: null, uncertainty: null, basis: null };

  const degrees = Math.abs(temperature - STANDARD_TEMPERATURE);
  const beyond = Math.min(degrees, Math.max(0, (from ?? temperature) - temperature, temperature - (to ?? temperature)));
  const salt = saltShift(charge ?? 0, ionicStrength);
  const uncertainty = Math.hypot(
    step.uncertainty ?? 0,
    (step.per_kelvin_uncertainty ?? 0) * warmth(temperature),
    ERROR_BEYOND_SERIES * beyond,
    DAVIES_ERROR * salt,
    SPECIFIC * Math.max(0, ionicStrength - DILUTE) * Math.max(1, Math.abs(charge ?? 0)),
  );
  const basis = degrees === 0 ? null : from === null ? 'rule' : 'series';
  return { step: step.step, pka: round(pka + salt, 3), uncertainty: round(uncertainty, 2), basis };
}

/** `speciesAt`, at any temperature. A step of unknown charge need only be far from the pH, so it may stay as it is. */
function sharesIn(steps: readonly Step[], { temperature = STANDARD_TEMPERATURE, ionicStrength }: Medium) {
  const moved = steps.map((step) =>
    step.charge === null ? step : { ...step, pka_standard: warmed(step, temperature) },
  );
  return (ph: number): Species[] | null => speciesAt(moved, ph, ionicStrength);
}

/** Each charge's share and structure, from the most positive. Null where the steps cannot say. */
export function formsAt(steps: readonly Step[], ph: number, medium: Medium = {}): Form[] | null {
  const formOf = (species: Species): Form => {
    const before = steps.find(({ charge }) => charge === species.charge)?.acid_smiles;
    const smiles = before ?? steps.find(({ charge }) => charge === species.charge + 1)?.base_smiles ?? null;
    return { ...species, smiles, zwitterion: smiles !== null && isZwitterion(smiles) };
  };
  return sharesIn(steps, medium)(ph)?.map(formOf) ?? null;
}

export function mainFormAt(steps: readonly Step[], ph: number, medium: Medium = {}): Form | null {
  return formsAt(steps, ph, medium)?.reduce((most, form) => (form.fraction > most.fraction ? form : most)) ?? null;
}

/** The pH at which the mean charge is zero. Null unless the steps to and from the neutral form are both measured. */
export function isoelectricPoint(steps: readonly Step[], medium: Medium = {}): number | null {
  const [lower, upper] = [1, 0].map((wanted) => steps.find(({ charge }) => charge === wanted));
  const [from = null, to = null] = [lower, upper].map((step) => step && workingStep(step, medium).pka);
  if (from === null || to === null) return null;
  const sharesAt = sharesIn(steps, medium);
  // Midway between those two is nearly right, and further steps move it by less than a unit.
  let [low, high] = [(from + to) / 2 - 1, (from + to) / 2 + 1];
  while (high - low > 1e-4) {
    const ph = (low + high) / 2;
    const mean = sharesAt(ph)?.reduce((sum, { charge, fraction }) => sum + charge * fraction, 0);
    if (mean === undefined) return null;
    [low, high] = mean > 0 ? [ph, high] : [low, ph];
  }
  return low >= 0 && high <= HIGHEST_PH ? round((low + high) / 2, 2) : null;
}
