import { middle } from '../../values/statement.ts';
import { condition, type Phrase, type Tokens } from '../phrases.ts';
import type { Role } from '../vocabulary/roles.ts';
import { isInteger, readAmount } from './amount.ts';
import { ABOVE_PKA, bareTemperature, temperature, unitAt } from './temperature.ts';

const BARS: Readonly<Record<string, number>> = { hpa: 0.001, kpa: 0.01, kbar: 1000, mpa: 10, gpa: 10_000, psi: 0.069 };
/** Ordinary pressure is 1 bar, and a pKa moves by about 0.2 for each 1,000. */
const HIGH_PRESSURE_BARS = 10;
const IONIC_STRENGTH_SYMBOLS = new Set(['i', 'μ', 'mu', 'u']);
const RELATIONS = new Set(['=', '~', '<', '>']);
/** After these, a dash can only be a minus sign. */
const BEFORE_MINUS = new Set<Role | null>(['link', 'comma', 'semicolon', 'open', 'about', 'below', 'above', 'at']);

const measure = (next: number): Phrase => ({ kind: 'measure', next });

/** `M`, `N` and `mol/L`, but not the N of `N-oxide` or `(ring N)`. */
function isMolar(tokens: Tokens, at: number): boolean {
  const { role, text } = tokens.at(at);
  if (text !== 'm' && text !== 'n') return role === 'molar';
  const follower = tokens.at(at + 1).text;
  return follower !== '-' && follower !== '=';
}

/** `g` and `mL`, but not the letters of `L-form` and `H+`. */
function isUnit(tokens: Tokens, at: number): boolean {
  const follower = tokens.at(at + 1);
  return (
    (tokens.at(at).role === 'unit' || tokens.at(at).text === 'v') &&
    (follower.spaced || (follower.text !== '-' && follower.text !== '+'))
  );
}

/** The end of `g`, `mg/L` or `kJ mol-1`. */
function endOfUnit(tokens: Tokens, at: number): number {
  if (tokens.at(at + 1).text === '/' && tokens.at(at + 2).role === 'unit') return at + 3;
  const isInverse =
    tokens.at(at + 1).role === 'unit' && tokens.at(at + 2).text === '-' && tokens.at(at + 3).text === '1';
  return isInverse ? at + 4 : at + 1;
}

/** "At 100 mg/L" describes an experiment. Elsewhere such a number belongs to another property. */
const isCircumstance = (tokens: Tokens, at: number): boolean =>
  tokens.at(at - 1).role === 'at' || tokens.at(at - 1).text === 'in';

/** `1:1`, `1/20`. */
export function endOfRatio(tokens: Tokens, at: number): number | null {
  const sign = tokens.at(at + 1);
  if ((sign.text !== ':' && sign.text !== '/') || sign.spaced || tokens.at(at + 2).spaced) return null;
  return isInteger(tokens.at(at)) && isInteger(tokens.at(at + 2)) ? at + 3 : null;
}

/** The sign of `[Al(H2O)6]3+`. */
function isCharge(tokens: Tokens, at: number): boolean {
  const { text, spaced } = tokens.at(at);
  return (text === '+' || text === '-') && !spaced && !tokens.at(at - 1).spaced && tokens.at(at - 2).text === ')';
}

/** `2438/T`, `14 - pKb`. */
function startsFormula(tokens: Tokens, next: number): boolean {
  const [operator, operand] = [tokens.at(next).text, tokens.at(next + 1).text];
  return (
    (operator === '/' && operand === 't') ||
    (operator === '-' && tokens.at(next - 1).text === '14' && operand.startsWith('pk'))
  );
}

/** Anything that starts with a number. What follows the number decides what it is. */
export function quantity(tokens: Tokens, at: number): Phrase | null {
  const ratio = endOfRatio(tokens, at);
  if (ratio) return measure(ratio);
  const found = readAmount(tokens, at);
  if (!found) return null;
  const { amount, next } = found;
  if (!amount) return { kind: 'garbled', next };
  const [before, after] = [tokens.at(at - 1), tokens.at(next)];

  const unit = unitAt(tokens, next, amount.value);
  if (unit) {
    // `pKa = 6.21 - 20 °C` is a value and its temperature, not a range of temperatures.
    const twoThings = amount.notation === 'decimal' && amount.value < ABOVE_PKA && (amount.max ?? 0) >= ABOVE_PKA;
    if (!twoThings || before.role === 'at') return temperature(amount, unit, unit.next);
    return { kind: 'amount', amount: { ...amount, max: null, qualifier: '=' }, next: next - 1 };
  }
  if (after.role === 'pressure') {
    const bars = middle(amount) * (tokens.written(next, next + 1) === 'mPa' ? 1e-8 : (BARS[after.text] ?? 1));
    if (bars > HIGH_PRESSURE_BARS) return condition({ highPressure: true }, next + 1);
    const isSetting = isCircumstance(tokens, at) || before.kind === 'end' || Math.abs(bars - 1) < 0.05;
    return { kind: isSetting ? 'measure' : 'quantity', next: next + 1 };
  }
  const molar = isMolar(tokens, next);
  const end = molar ? next + 1 : next;
  const mayBeStrength = molar || before.role === 'at' || (before.role === 'comma' && tokens.at(end + 1).kind === 'end');
  if (tokens.at(end).role === 'ionicStrength' && mayBeStrength && amount.value < ABOVE_PKA) {
    return condition({ ionicStrength: amount.value }, end + 1);
  }
  // A dissociation constant is itself a concentration: `Ka = 1.8X10-5 mol/L`.
  if (molar)
    return amount.notation === 'scientific' && before.role === 'link'
      ? { kind: 'amount', amount, next: end }
      : { kind: 'measure', next: end, token: tokens.at(at) };
  if (after.role === 'percent') return measure(next + 1);
  if (isUnit(tokens, next))
    return { kind: isCircumstance(tokens, at) ? 'measure' : 'quantity', next: endOfUnit(tokens, next) };
  if (after.text === '/' && after.role === 'comma' && tokens.at(next + 1).role === 'unit') return measure(next + 2);
  if (startsFormula(tokens, next)) return { kind: 'property', next };
  // `1O.5` has a letter for a digit.
  if (after.kind === 'word' && !after.spaced && after.role === null && !/^p?k/.test(after.text))
    return { kind: 'garbled', next: next + 1 };
  const isIndex = amount.notation === 'integer' && (after.text === '=' || isCharge(tokens, next));
  return (
    bareTemperature(tokens, at, amount, next) ??
    (isIndex ? measure(next) : { kind: 'amount', amount, next, token: tokens.at(at) })
  );
}

/** The dash of `pKa - 4.5` and `pKa-4.5`, which is more often a mistyped `=` than a minus sign. */
export function dashedQuantity(tokens: Tokens, at: number): Phrase | null {
  const [before, dash] = [tokens.at(at - 1), tokens.at(at)];
  if (dash.text !== '-' || dash.spaced !== tokens.at(at + 1).spaced) return null;
  if (before.kind === 'end' || BEFORE_MINUS.has(before.role)) return null;
  const phrase = quantity(tokens, at + 1);
  if (phrase?.kind === 'amount' && phrase.amount.value > 0) phrase.amount.ambiguousSign = true;
  return phrase;
}

function ionicStrength(tokens: Tokens, at: number): Phrase | null {
  const found = readAmount(tokens, at);
  if (!found) return null;
  const { amount } = found;
  const millimolar = tokens.at(found.next).text === 'mm';
  const next = millimolar || isMolar(tokens, found.next) ? found.next + 1 : found.next;
  const isOneNumber = amount && (amount.qualifier === '=' || amount.qualifier === '~') && amount.value >= 0;
  // `I=01` has lost its decimal point.
  if (!isOneNumber || /^0\d/.test(tokens.at(at).text)) return measure(next);
  return condition({ ionicStrength: millimolar ? amount.value / 1000 : amount.value }, next);
}

/** The end of `pH 4.0, 7.0 and 9.0`. The 4.3 of `4.1 at pH 2 and 4.3 at pH 7` has a setting of its own, and is a value. */
function endOfSettings(tokens: Tokens, from: number): number {
  let end = from;
  while (tokens.at(end).role === 'comma') {
    const at = tokens.at(end + 1).role === 'comma' ? end + 2 : end + 1;
    const member = quantity(tokens, at);
    if (member?.kind !== 'amount' || tokens.at(member.next + 1).role === 'setting') break;
    end = member.next;
  }
  return end;
}

/** A number after its own name: `I = 0.1`, `ionic strength of 0.15 M`, `pH 7.4`, `c = 0.01`, `N-3`. */
export function namedQuantity(tokens: Tokens, at: number): Phrase | null {
  const { role, text, kind } = tokens.at(at);
  if (kind !== 'word') return null;
  const link = tokens.at(at + 1);
  const isAtom = role === null && text.length <= 2 && link.text === '-' && !link.spaced && isInteger(tokens.at(at + 2));
  if (isAtom) return measure(at + 3);
  const isSymbol =
    (text.length === 1 || text === 'mu') &&
    text !== 't' &&
    (RELATIONS.has(link.text) || (text === 'i' && link.role === 'about'));
  const number = link.role === 'link' || (role === 'ionicStrength' && link.text === ',') ? at + 2 : at + 1;
  if (role === 'ionicStrength' || (isSymbol && IONIC_STRENGTH_SYMBOLS.has(text))) return ionicStrength(tokens, number);
  if (role !== 'setting' && !isSymbol) return null;
  // `pKa = pH 4.5` gives the pKa as the pH at which half is ionised.
  if (text === 'ph' && tokens.at(at - 1).text === '=') return { kind: 'filler', next: at + 1 };
  const found = readAmount(tokens, number);
  // "at pH 7" is a circumstance of a value; "; pH of a 1% solution 4.5" has moved on to another property.
  const { role: before } = tokens.at(at - 1);
  const movedOn = before === 'semicolon' || before === 'stop' || before === 'between';
  // A pH has no unit, so the number in "pH of 0.1 N solution" is not yet the pH.
  const isStrength =
    found && text === 'ph' && (tokens.at(found.next).role === 'percent' || isMolar(tokens, found.next));
  if (role === 'setting' && (!found || movedOn || isStrength))
    return { kind: 'property', next: at + 1, token: tokens.at(at) };
  return found && measure(role === 'setting' ? endOfSettings(tokens, found.next) : found.next);
}
