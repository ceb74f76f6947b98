import { isLogarithmic } from '../values/statement.ts';
import { type LabelPhrase, type Phrase, wordOf } from './phrases.ts';

/** How many phrases back a "no" or a "stability constant" reaches. */
const REACH = 6;

/** The kinds of the phrases before a label, nearest first, back to the start of its clause. */
function leadIn(phrases: readonly Phrase[], label: number): Phrase['kind'][] {
  const kinds: Phrase['kind'][] = [];
  for (let at = label - 1; at >= 0 && at >= label - REACH; at--) {
    const { kind } = phrases[at] as Phrase;
    if (kind === 'semicolon' || kind === 'stop' || kind === 'amount') break;
    kinds.push(kind);
  }
  return kinds;
}

/** "No pKa between 2 and 12", but not "Does not ionise: pKa = 16". */
function isDenied(phrases: readonly Phrase[], label: number, before: readonly Phrase['kind'][]): boolean {
  const nearest = before.find((kind) => kind === 'negation' || kind === 'comma' || kind === 'open');
  if (nearest !== 'negation') return false;
  const number = phrases[phrases[label + 1]?.kind === 'link' ? label + 2 : label + 1];
  return !(number?.kind === 'amount' && number.amount.qualifier === '=');
}

/** The last label of "pKa + pKb", "pKa2 - pKa1", "pH - pKa" and "pH = pKa". It takes the numbers from the first too. */
function isInFormula(phrases: readonly Phrase[], at: number): boolean {
  const [operand, operator] = [phrases[at - 2], wordOf(phrases[at - 1])];
  if (operand?.kind === 'label') return operator === '+' || (operator === '-' && !operand.label.spelledOut);
  return wordOf(operand) === 'ph' && (operator === '-' || operator === '=');
}

/** "log K", "delta pKa", "Binding to albumin: Ka". */
function isOtherQuantity(phrases: readonly Phrase[], at: number, before: readonly Phrase['kind'][]): boolean {
  const { label } = phrases[at] as LabelPhrase;
  if (before[0] === 'otherConstant' || isInFormula(phrases, at)) return true;
  return !isLogarithmic(label.constant) && before.includes('otherConstant');
}

/** Turns the labels that announce no constant of this compound into other properties, which keep their numbers. */
export function screen(phrases: Phrase[]): Phrase[] {
  // A comparison runs to the next separator; one in a bracket, as in "(cf. phenol, pKa 10)", to the bracket's end.
  const closers: number[] = [];
  let comparedUntil = -1;
  for (let at = 0; at < phrases.length; at++) {
    const phrase = phrases[at] as Phrase;
    if (phrase.kind === 'open') closers.push(phrase.closedAt);
    else if (phrase.kind === 'close') closers.pop();
    else if (phrase.kind === 'comparison') comparedUntil = Math.max(comparedUntil, closers.at(-1) ?? Infinity);
    else if (phrase.kind === 'comma' || phrase.kind === 'semicolon' || phrase.kind === 'stop') {
      if (closers.length === 0) comparedUntil = -1;
    } else if (phrase.kind === 'label' && at > 0) {
      const before = leadIn(phrases, at);
      if (at < comparedUntil || isDenied(phrases, at, before) || isOtherQuantity(phrases, at, before)) {
        phrases[at] = { kind: 'property', next: phrase.next };
      }
    }
  }
  return phrases;
}
