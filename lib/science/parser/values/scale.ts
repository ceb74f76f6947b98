import { type Amount, type Constant, isBasic, isLogarithmic } from './statement.ts';

/** pKw of water from 0 °C to 100 °C, in steps of 5 °C. */
const PKW = [
  14.94, 14.73, 14.53, 14.35, 14.17, 14.0, 13.83, 13.68, 13.53, 13.4, 13.26, 13.14, 13.02, 12.91, 12.8, 12.7, 12.6,
  12.51, 12.42, 12.34, 12.26,
];

/** Removes the noise of binary arithmetic, and the sign of a zero. */
export function round(value: number, decimals = 6): number {
  const rounded = Math.round(value * 10 ** decimals) / 10 ** decimals;
  return Number.isFinite(rounded) ? rounded + 0 : value;
}

/** Outside 0 °C to 100 °C it gives the nearer end's value. */
export function pKw(celsius: number): number {
  const position = Math.min(Math.max(celsius / 5, 0), PKW.length - 1);
  const [below, above] = [PKW[Math.floor(position)] as number, PKW[Math.ceil(position)] as number];
  return round(below + (above - below) * (position % 1), 2);
}

/** Two decimals, or more where the constant has the figures to bear them: 1.754X10-5 gives 4.756. */
function negativeLog(constant: number): number {
  const figures = constant.toExponential().indexOf('e') - 1;
  return round(-Math.log10(constant), Math.max(2, Math.min(figures - 1, 6)));
}

export function toPkaScale(constant: Constant, { value, max }: Amount, celsius: number | undefined): number {
  const scale = isLogarithmic(constant) ? Number : negativeLog;
  const pK = max === null ? scale(value) : round(scale(value) / 2 + scale(max) / 2);
  return isBasic(constant) ? round(pKw(celsius ?? 25) - pK) : pK;
}
