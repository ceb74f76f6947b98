import type { Amount } from '../../values/statement.ts';
import type { Tokens } from '../phrases.ts';
import type { Token } from '../tokenise.ts';

export interface FoundAmount {
  /** Null where the digits make no number that can be trusted. */
  amount: Amount | null;
  next: number;
}

interface Part {
  value: number;
  next: number;
}

const QUALIFIERS = { about: '~', below: '<', above: '>', orLess: '<', orMore: '>' } as const;
const MOST_QUALIFIERS = 3;
/** How many tokens may stand between "lowers" and its "from". */
const CHANGE_REACH = 12;

export const isInteger = (token: Token): boolean => token.kind === 'number' && !token.text.includes('.');
const isTimes = ({ text }: Token): boolean => text === 'x' || text === '*' || text === '·';

/** Shifts the decimal point in the digits themselves, because 8.2 × 10 ** -4 is not 8.2e-4. */
function scaled(value: number, exponent: number): number {
  const [digits, own] = value.toExponential().split('e');
  return Number(`${digits}e${Number(own) + exponent}`);
}

function signed(tokens: Tokens, at: number): Part | null {
  if (tokens.at(at).text === '(' && tokens.at(at + 1).text === '-' && tokens.at(at + 2).text === ')') {
    return tokens.at(at + 3).kind === 'number' ? { value: 0 - Number(tokens.at(at + 3).text), next: at + 4 } : null;
  }
  const sign = tokens.at(at).text;
  const digits = sign === '-' || sign === '+' || sign === 'minus' || sign === 'negative' ? at + 1 : at;
  if (tokens.at(digits).kind !== 'number') return null;
  const size = Number(tokens.at(digits).text);
  return { value: digits > at && sign !== '+' ? 0 - size : size, next: digits + 1 };
}

/** What follows the 10 of a power: `-5`, `^-5`, `**-5`, `(-5)`, `E-5`. */
function power(tokens: Tokens, from: number): Part | null {
  let at = from;
  while (at < from + 2 && ['^', '*', 'e', 'exp'].includes(tokens.at(at).text)) at++;
  const bracketed = tokens.at(at).text === '(';
  if (bracketed) at++;
  const exponent = signed(tokens, at);
  if (!exponent || !isInteger(tokens.at(exponent.next - 1)) || exponent.next === from + 1) return null;
  return bracketed && tokens.at(exponent.next).text === ')' ? { ...exponent, next: exponent.next + 1 } : exponent;
}

/** `X10-5` or `E-5`. */
function exponentAt(tokens: Tokens, at: number): Part | null {
  const token = tokens.at(at);
  if (token.text === 'e') return power(tokens, at);
  if (isTimes(token) && tokens.at(at + 1).text === '10') return power(tokens, at + 2);
  return token.text === '10' && tokens.at(at + 1).text === '-' ? power(tokens, at + 1) : null;
}

/** `± 0.1` and `(± 0.1)`, or `+ 0.1` and `? 0.1`, which are what is left of a damaged ±. */
function uncertaintyAt(tokens: Tokens, from: number, value: number): Part | null {
  const bracketed = tokens.at(from).text === '(' && tokens.at(from + 3).text === ')';
  const at = bracketed ? from + 1 : from;
  const sign = tokens.at(at);
  if (tokens.at(at + 1).kind !== 'number') return null;
  const size = Number(tokens.at(at + 1).text);
  const damaged = !bracketed && (sign.text === '+' || sign.text === '?') && size <= Math.abs(value) / 2;
  return sign.role === 'plusMinus' || damaged ? { value: size, next: bracketed ? at + 3 : at + 2 } : null;
}

/** The second half of `>= 3.1 - <= 3.6`, `> 3.1 and < 3.6` or `>= 3.1 <= 3.6`. */
function upperBoundAt(tokens: Tokens, from: number, lower: number): Part | null {
  const at = ['-', 'to', 'and', 'but'].includes(tokens.at(from).text) ? from + 1 : from;
  const end = tokens.at(at).role === 'below' ? signed(tokens, at + 1) : null;
  return end && end.value >= lower ? end : null;
}

/** "Lowers the pKa from 4.9 to 3.1" gives the values before and after a change, and no range. */
function isChange(tokens: Tokens, from: number): boolean {
  if (tokens.at(from - 1).text !== 'from') return false;
  for (let at = from - 2; at >= from - CHANGE_REACH; at--) if (tokens.at(at).role === 'change') return true;
  return false;
}

function upperEndAt(tokens: Tokens, at: number, lower: number, between: boolean): Part | null {
  const { text, spaced } = tokens.at(at);
  const after = tokens.at(at + 1);
  if (text === '-' && (after.role === 'about' || after.role === 'below')) return signed(tokens, at + 2);
  if (text === 'to' || text === 'through' || (between && text === 'and')) {
    return signed(tokens, after.role === 'about' ? at + 2 : at + 1);
  }
  if (text !== '-' && !(text === '~' && !spaced)) return null;
  const end = signed(tokens, at + 1);
  // `13.2 -3.1` runs the wrong way for a range, and its dash stands as a minus sign does.
  if (end && spaced && !after.spaced && end.value < lower) return null;
  // `3--4` is a range written with two hyphens, unless it starts below zero.
  return end && after.text === '-' && tokens.at(at - 2).text !== '-' ? { ...end, value: Math.abs(end.value) } : end;
}

/** The end of digits that run on where a number should have ended: `4. 76`, `4 .76`, `2.1-7.2-12.3`, `1.8X-5`. */
function runOn(tokens: Tokens, at: number): number {
  const token = tokens.at(at);
  const afterInteger = isInteger(tokens.at(at - 1));
  if (afterInteger && token.kind === 'number' && token.text.startsWith('.')) return at + 1;
  if (isTimes(token)) return signed(tokens, at + 1)?.next ?? at;
  if (tokens.at(at + 1).kind !== 'number') return at;
  const split = token.text === '.' && afterInteger && isInteger(tokens.at(at + 1)) && tokens.at(at + 2).role !== 'unit';
  return split || (token.text === '-' && !token.spaced) ? at + 2 : at;
}

/** "about", "less than", or both. A bound says more than "about" does. */
function qualifierAt(tokens: Tokens, from: number): { qualifier: Amount['qualifier']; next: number } {
  let qualifier: Amount['qualifier'] = '=';
  let next = from;
  for (; next < from + MOST_QUALIFIERS; next++) {
    const { role } = tokens.at(next);
    if (role !== 'about' && role !== 'below' && role !== 'above') break;
    if (qualifier === '=' || qualifier === '~') qualifier = QUALIFIERS[role];
  }
  return { qualifier, next };
}

/** "Or less", "or more", and the sign of `14+`, but not the charge of `(H2O)3+`. */
function boundAt(tokens: Tokens, at: number): Amount['qualifier'] | null {
  const { role, spaced } = tokens.at(at);
  if (role === 'orLess' || role === 'orMore') return QUALIFIERS[role];
  const isCharge = !tokens.at(at - 1).spaced && tokens.at(at - 2).text === ')';
  return role === 'plus' && !spaced && !isCharge && tokens.at(at + 1).kind !== 'number' ? '>' : null;
}

/** A signed number with its exponent. */
function numberAt(tokens: Tokens, at: number): (Part & Pick<Amount, 'notation' | 'offset'>) | null {
  const first = signed(tokens, at);
  if (!first) return null;
  const { value, next } = first;
  const digits = tokens.at(next - 1);
  // A bare `10-5` is a power; `10-11` is a range, until its label turns out to be a K.
  const bare = digits.text === '10' && value > 0 ? power(tokens, next) : null;
  const isPower = bare && (tokens.at(next).text !== '-' || bare.value > -10);
  const exponent = isPower ? bare : exponentAt(tokens, next);
  if (!exponent) return { value, next, notation: isInteger(digits) ? 'integer' : 'decimal', offset: digits.start };
  return {
    value: scaled(isPower ? 1 : value, exponent.value),
    next: exponent.next,
    notation: 'scientific',
    offset: digits.start,
  };
}

/** A number with all that belongs to it: a qualifier, a sign, an exponent, a ± and a range's other end. */
export function readAmount(tokens: Tokens, from: number): FoundAmount | null {
  const between = tokens.at(from).role === 'between';
  const lead = qualifierAt(tokens, between ? from + 1 : from);
  if (tokens.at(lead.next).kind === 'garbled') return { amount: null, next: lead.next + 1 };
  const first = numberAt(tokens, lead.next);
  if (!first) return null;
  let { value, next, notation } = first;

  const error = uncertaintyAt(tokens, next, value);
  const bounded = lead.qualifier === '>' ? upperBoundAt(tokens, next, value) : null;
  const range = error || isChange(tokens, from) ? null : (bounded ?? upperEndAt(tokens, next, value, between));
  const other = error ?? range;
  if (other) {
    next = other.next;
    // The exponent of `1-3X10-5` or `(1.8 ± 0.1)X10-5` is that of both numbers.
    const shared = exponentAt(tokens, tokens.at(next).text === ')' && isTimes(tokens.at(next + 1)) ? next + 1 : next);
    if (shared) {
      if (notation !== 'scientific') value = scaled(value, shared.value);
      other.value = scaled(other.value, shared.value);
      next = shared.next;
      notation = 'scientific';
    }
  }
  let end = next;
  for (let further = runOn(tokens, end); further > end; further = runOn(tokens, end)) end = further;
  if (end > next || !Number.isFinite(value + (other?.value ?? 0))) return { amount: null, next: end };

  const bound = boundAt(tokens, next);
  const amount: Amount = {
    value: range ? Math.min(value, range.value) : value,
    max: range ? Math.max(value, range.value) : null,
    uncertainty: error ? error.value : null,
    qualifier: range ? 'range' : (bound ?? lead.qualifier),
    lead: lead.qualifier,
    notation,
    offset: first.offset,
    ambiguousSign: tokens.at(from - 1).text === '?' && !tokens.at(from).spaced,
  };
  return { amount, next: bound ? next + 1 : next };
}
