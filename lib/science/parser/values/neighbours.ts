import type { Flag } from './flags.ts';
import { isBasic, isLogarithmic, type ParsedValue } from './statement.ts';

/** How many values to each side are compared. It keeps the time linear. */
const NEARBY = 6;
/** Two ways to write one constant agree to within their rounding, and the choice of pKw. */
const SAME = 0.2;
/** A pKa and a pKb that miss each other by less than this were meant to be one constant. */
const NEAR_MISS = 1;

/** 0 for a pKa, rising with each conversion needed to reach one. */
function remoteness({ constant }: ParsedValue): number {
  return (isLogarithmic(constant) ? 0 : 1) + (isBasic(constant) ? 2 : 0);
}

function flag(value: ParsedValue, name: Flag): void {
  if (!value.flags.includes(name)) value.flags.push(name);
}

function areComparable(a: ParsedValue, b: ParsedValue): boolean {
  const temperatures = a.temperature_C === null || b.temperature_C === null || a.temperature_C === b.temperature_C;
  return temperatures && a.nonaqueous === b.nonaqueous;
}

function compare(value: ParsedValue, plainer: readonly ParsedValue[]): void {
  const distance = (other: ParsedValue): number => Math.abs(other.pka_value - value.pka_value);
  const nearest = plainer.reduce((best, other) => (distance(other) < distance(best) ? other : best));
  const sameStep = value.step === nearest.step;
  if (distance(nearest) <= SAME) {
    flag(value, 'restates_neighbour');
  } else if (
    value.constant === 'Kb' &&
    nearest.constant === 'pK' &&
    Math.abs(nearest.pka_value + Math.log10(value.reported_value)) <= SAME
  ) {
    // A bare pK that restates a Kb is a pKb.
    flag(nearest, 'restates_neighbour');
    flag(nearest, 'ambiguous_constant');
  } else if (value.constant === 'pKb') {
    // Tables of amino acids head the amine's pKa "pKb", and nothing in the text tells that from a true pKb.
    flag(value, distance(nearest) < NEAR_MISS && value.reported_value < 7 ? 'contradicts_neighbour' : 'doubtful_pkb');
  } else if (sameStep && (isBasic(value.constant) === isBasic(nearest.constant) || distance(nearest) < NEAR_MISS)) {
    flag(value, 'contradicts_neighbour');
    if (!value.flags.includes('implausible')) flag(nearest, 'contradicts_neighbour');
  }
}

/** Flags a K or a pKb by how it agrees with the plainer constants beside it, so that none counts twice. */
export function compareNeighbours(values: readonly ParsedValue[]): void {
  for (const [at, value] of values.entries()) {
    const own = remoteness(value);
    if (own === 0) continue;
    const nearby = values.slice(Math.max(0, at - NEARBY), at + NEARBY + 1);
    const plainer = nearby.filter((other) => remoteness(other) < own && areComparable(value, other));
    if (plainer.length > 0) compare(value, plainer);
  }
}
