import type { Amount } from '../../values/statement.ts';
import { condition, type Phrase, type Tokens } from '../phrases.ts';
import { isInteger, readAmount } from './amount.ts';

const BARS: Readonly<Record<string, number>> = { kbar: 1000, mpa: 10, gpa: 10_000, psi: 0.069 };
/** Ordinary pressure is 1 bar, and a pKa moves by about 0.2 for each 1,000. */
const HIGH_PRESSURE_BARS = 10;
/** Below this, a K after a number is a label and not kelvin. */
const LOWEST_KELVIN = 200;
const LONGEST_TEMPERATURE_LIST = 8;

const middle = ({ value, max }: Amount): number => (max === null ? value : (value + max) / 2);

interface TemperatureUnit {
  toCelsius: (degrees: number) => number;
  next: number;
}

function temperatureUnit(tokens: Tokens, from: number, degrees: number): TemperatureUnit | null {
  const mark = tokens.at(from);
  const hasDegree =
    mark.role === 'degree' || ((mark.text === '?' || mark.text === 'o') && tokens.at(from + 1).text === 'c');
  const at = hasDegree ? from + 1 : from;
  const { role, text } = tokens.at(at);
  // A lone letter may instead start something else: `c = 0.01`, `C-3 hydroxyl`.
  const letter = hasDegree || !['=', '-'].includes(tokens.at(at + 1).text) || degrees >= 15 ? text : '';
  if (role === 'celsius' || letter === 'c') return { toCelsius: (c) => c, next: at + 1 };
  if (role === 'fahrenheit' || letter === 'f') return { toCelsius: (f) => (f - 32) / 1.8, next: at + 1 };
  if (text === 'kelvin' || (text === 'k' && degrees >= LOWEST_KELVIN))
    return { toCelsius: (k) => k - 273.15, next: at + 1 };
  return hasDegree ? { toCelsius: (c) => c, next: at } : null;
}

function temperature(amount: Amount, unit: TemperatureUnit | null, next: number): Phrase {
  if (amount.qualifier === '<' || amount.qualifier === '>') return { kind: 'measure', next };
  const degrees = middle(amount);
  const celsius = Math.round((unit ? unit.toCelsius(degrees) : degrees) * 100) / 100;
  return Number.isFinite(celsius) ? condition({ temperature: celsius + 0 }, next) : { kind: 'garbled', next };
}

const isSeparator = (tokens: Tokens, at: number): boolean =>
  tokens.at(at).role === 'comma' || tokens.at(at).text === 'or';

/** The unit at the end of `at 20, 25 and 30 °C`, seen from any of its numbers. */
function unitOfList(tokens: Tokens, digits: number): TemperatureUnit | null {
  const inList = (at: number): boolean => isInteger(tokens.at(at)) || isSeparator(tokens, at);
  let [first, last] = [digits, digits];
  while (digits - first < 2 * LONGEST_TEMPERATURE_LIST && inList(first - 1)) first--;
  if (tokens.at(first - 1).role !== 'at') return null;
  while (last - digits < 2 * LONGEST_TEMPERATURE_LIST && inList(last + 1)) last++;
  return temperatureUnit(tokens, last + 1, Number(tokens.at(last).text));
}

/** Whether a number with no unit is a temperature: `at 25`, `T = 25`, but not `a pKa at 4.5`. */
function followsTemperatureWord(tokens: Tokens, at: number, amount: Amount): boolean {
  const before = tokens.at(at - 1);
  if (before.role === 'at') return amount.value <= 100 && (amount.value >= 15 || amount.notation === 'integer');
  const word = before.role === 'link' ? tokens.at(at - 2) : before;
  const room = tokens.at(at - (word === before ? 2 : 3)).role === 'filler';
  return word.text === 't' || (word.role === 'temperature' && (!room || amount.value >= 15));
}

function isMolar(tokens: Tokens, at: number): boolean {
  const { role, text } = tokens.at(at);
  return role === 'molar' || ((text === 'm' || text === 'n') && !['-', '=', ')'].includes(tokens.at(at + 1).text));
}

/** `1:1`, `1/20`, `1 in 20`. */
export function endOfRatio(tokens: Tokens, at: number): number | null {
  const sign = tokens.at(at + 1);
  if (!isInteger(tokens.at(at)) || !isInteger(tokens.at(at + 2))) return null;
  return (sign.text === ':' || sign.text === '/') && !sign.spaced && !tokens.at(at + 2).spaced ? at + 3 : null;
}

/** Whether the digits belong to a name: `2-amino`, `N-3`, `1O.5`, `4a`. */
function isInWord(tokens: Tokens, at: number, next: number): boolean {
  const after = tokens.at(next);
  if (after.spaced) return false;
  if (after.kind === 'word') return after.role === null && !/^p?k/.test(after.text);
  const rest = tokens.at(next + 1);
  return (
    isInteger(tokens.at(at)) && ((after.text === '-' && rest.kind === 'word' && !rest.spaced) || after.text === "'")
  );
}

/** Anything that starts with a number. What follows the number decides what it is. */
export function quantity(tokens: Tokens, at: number): Phrase | null {
  const ratio = endOfRatio(tokens, at);
  if (ratio) return { kind: 'measure', next: ratio };
  const found = readAmount(tokens, at);
  if (!found) return null;
  const { amount, next } = found;
  if (!amount) return { kind: 'garbled', next };

  const unit = temperatureUnit(tokens, next, amount.value);
  if (unit) return temperature(amount, unit, unit.next);
  const after = tokens.at(next);
  if (after.role === 'pressure') {
    const high = middle(amount) * (BARS[after.text] ?? 1) > HIGH_PRESSURE_BARS;
    return high ? condition({ highPressure: true }, next + 1) : { kind: 'measure', next: next + 1 };
  }
  if (isMolar(tokens, next)) {
    if (tokens.at(next + 1).role === 'ionicStrength') return condition({ ionicStrength: amount.value }, next + 2);
    // A dissociation constant is itself a concentration: `Ka = 1.8X10-5 mol/L`.
    const isConstant = amount.notation === 'scientific' && tokens.at(at - 1).role === 'link';
    return isConstant ? { kind: 'amount', amount, next: next + 1 } : { kind: 'measure', next: next + 1 };
  }
  if (after.role === 'ionicStrength' && amount.value < 1 && tokens.at(at - 1).role === 'at') {
    return condition({ ionicStrength: amount.value }, next + 1);
  }
  if (after.role === 'unit' || after.role === 'percent' || after.text === 'kpa')
    return { kind: 'measure', next: next + 1 };
  if (isInWord(tokens, at, next)) return { kind: after.kind === 'word' ? 'garbled' : 'measure', next: next + 1 };
  const listed = amount.notation === 'integer' ? unitOfList(tokens, at) : null;
  if (listed || followsTemperatureWord(tokens, at, amount)) return temperature(amount, listed, next);
  const isFormula = after.text === '/' && tokens.at(next + 1).text === 't';
  return isFormula ? { kind: 'property', next } : { kind: 'amount', amount, next };
}

/** A number after its own name: `I = 0.1`, `ionic strength of 0.15 M`, `pH 7.4`, `c = 0.01`, `N-3`. */
export function namedQuantity(tokens: Tokens, at: number): Phrase | null {
  const { role, text, kind } = tokens.at(at);
  const link = tokens.at(at + 1);
  if (kind !== 'word') return null;
  if (role === null && text.length <= 2 && link.text === '-' && !link.spaced && isInteger(tokens.at(at + 2))) {
    return { kind: 'measure', next: at + 3 };
  }
  const isSymbol = text.length === 1 || text === 'mu';
  if (role !== 'ionicStrength' && role !== 'setting' && !(isSymbol && ['=', '~', '<', '>'].includes(link.text)))
    return null;
  if (text === 't') return null;
  const found = readAmount(tokens, link.role === 'link' ? at + 2 : at + 1);
  if (!found) return role === 'setting' ? { kind: 'property', next: at + 1 } : null;
  const { amount } = found;
  const millimolar = tokens.at(found.next).text === 'mm';
  const next =
    millimolar || isMolar(tokens, found.next) || tokens.at(found.next).text === 'm' ? found.next + 1 : found.next;
  if (role !== 'ionicStrength' && !['i', 'μ', 'mu', 'u'].includes(text)) return { kind: 'measure', next };
  const isOneNumber = amount && (amount.qualifier === '=' || amount.qualifier === '~') && amount.value >= 0;
  // `I=01` has lost its decimal point.
  if (!isOneNumber || /^0\d/.test(tokens.at(found.next - 1).text)) return { kind: 'measure', next };
  return condition({ ionicStrength: millimolar ? amount.value / 1000 : amount.value }, next);
}
