import { type Amount, middle } from '../../values/statement.ts';
import { condition, type Phrase, type Tokens } from '../phrases.ts';
import { isInteger } from './amount.ts';

/** Below this, a K after a number is a label and not kelvin. */
const LOWEST_KELVIN = 200;
/** Where only its place marks a number as a temperature, one below this may as well be a pKa. */
export const ABOVE_PKA = 15;
/** The most tokens in `10, 20 and 30`. */
const LONGEST_LIST = 16;

const MISPRINTED_DEGREE = /^(?:[?o#]|d[eg][cegrs]*)$/;

interface Unit {
  toCelsius: (degrees: number) => number;
  next: number;
}

const celsius = (next: number): Unit => ({ toCelsius: (degrees) => degrees, next });

export function unitAt(tokens: Tokens, from: number, degrees: number): Unit | null {
  const mark = tokens.at(from);
  const misprinted = tokens.at(from + 1).text === 'c' && MISPRINTED_DEGREE.test(mark.text);
  const hasDegree = mark.role === 'degree' || misprinted;
  const at = hasDegree ? from + 1 : from;
  const { role, text } = tokens.at(at);
  // A lone letter may instead start something else: `c = 0.01`, `C-3 hydroxyl`.
  const follower = tokens.at(at + 1).text;
  const letter = hasDegree || degrees >= ABOVE_PKA || (follower !== '=' && follower !== '-') ? text : '';
  if (role === 'celsius' || letter === 'c') return celsius(at + 1);
  if (role === 'fahrenheit' || letter === 'f') return { toCelsius: (f) => (f - 32) / 1.8, next: at + 1 };
  if (text === 'kelvin' || (text === 'k' && degrees >= LOWEST_KELVIN))
    return { toCelsius: (k) => k - 273.15, next: at + 1 };
  return hasDegree ? celsius(at) : null;
}

export function temperature(amount: Amount, unit: Unit, next: number): Phrase {
  if (amount.qualifier === '<' || amount.qualifier === '>') return { kind: 'measure', next };
  const degrees = Math.round(unit.toCelsius(middle(amount)) * 100) / 100;
  return Number.isFinite(degrees) ? condition({ temperature: degrees + 0 }, next) : { kind: 'garbled', next };
}

/** The unit at the end of `at 20, 25 and 30 °C`, seen from any of its numbers. */
function unitOfList(tokens: Tokens, digits: number): Unit | null {
  const inList = (at: number): boolean =>
    tokens.at(at).kind === 'number' || tokens.at(at).role === 'comma' || tokens.at(at).text === 'or';
  let first = digits;
  let last = digits;
  while (digits - first < LONGEST_LIST && inList(first - 1)) first--;
  // In a bracket, only whole numbers are taken for temperatures: "(15, 25, 35 °C)", but "(4.2, 25 °C)".
  const bracketed =
    tokens.at(first - 1).role === 'open' && isInteger(tokens.at(first)) && Number(tokens.at(first).text) >= 10;
  if (tokens.at(first - 1).role !== 'at' && !bracketed) return null;
  while (last - digits < LONGEST_LIST && inList(last + 1)) last++;
  // The decimals of "pKa's at 2.2 and 9.1, 25 °C" are values.
  if (!isInteger(tokens.at(digits)) && tokens.at(last - 1).text !== 'and') return null;
  return unitAt(tokens, last + 1, Number(tokens.at(last).text));
}

/** `at 25`, `T = 25`, `temp 25`, but not `a pKa at 4.5` or `pKa at that temperature: 4.5`. */
function followsTemperatureWord(tokens: Tokens, at: number, { value, notation }: Amount): boolean {
  const before = tokens.at(at - 1);
  if (before.role === 'at') return value <= 100 && (value >= ABOVE_PKA || notation === 'integer');
  const place = before.role === 'link' ? at - 2 : at - 1;
  const word = tokens.at(place);
  // The T of `pKa2T` means "thermodynamic".
  if (word.text === 't') return word.spaced || tokens.at(place - 1).kind !== 'number';
  return word.role === 'temperature' && (value >= ABOVE_PKA || notation === 'integer');
}

/** A temperature that has no unit of its own. */
export function bareTemperature(tokens: Tokens, at: number, amount: Amount, next: number): Phrase | null {
  const unit = amount.notation !== 'scientific' ? unitOfList(tokens, at) : null;
  return unit || followsTemperatureWord(tokens, at, amount) ? temperature(amount, unit ?? celsius(next), next) : null;
}
