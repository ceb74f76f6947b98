import { type Amount, type Constant, isLogarithmic, type Label } from '../values/statement.ts';
import type { Phrase } from './phrases.ts';

/** How many phrases may stand between a number and a label after it. */
const LOOKAHEAD = 8;
/** "The dissociation constant is 4.8" means a pK; a K is nearly always smaller than this. */
const LARGEST_SPELLED_K = 0.5;

/** A label and a number as they must be meant together, or null where they cannot belong together. */
export function reconcile(label: Label, amount: Amount, linked: boolean): { label: Label; amount: Amount } | null {
  if (isLogarithmic(label.constant)) return { label, amount };
  const small = amount.notation === 'scientific' || (amount.value > 0 && amount.value < LARGEST_SPELLED_K);
  if (amount.value === 10 && amount.max !== null && Number.isInteger(amount.max) && label.origin !== 'words') {
    return {
      label,
      amount: { ...amount, value: Number(`1e-${amount.max}`), max: null, qualifier: '=', notation: 'scientific' },
    };
  }
  if (label.origin !== 'symbol' && !small && !/^k/i.test(label.written ?? '')) {
    return { label: { ...label, constant: `p${label.constant}` as Constant }, amount };
  }
  // A lone K is also potassium, so it needs an `=` or a number that looks like a constant.
  return amount.value > 0 && (small || linked) ? { label, amount } : null;
}

/** The label in `4.2 (pKa1)` or `4.2 = pKa`: one that follows its number and announces no other. */
export function labelAfter(
  phrases: readonly Phrase[],
  from: number,
  labelled: boolean,
): { label: Label; at: number } | null {
  let closedAt = -1;
  for (let at = from + 1; at < from + LOOKAHEAD; at++) {
    const phrase = phrases[at];
    if (phrase?.kind === 'open') closedAt = phrase.closedAt;
    else if (phrase?.kind === 'label') {
      const bracketed = closedAt > at;
      const number = phrases[from];
      if (!bracketed && (labelled || (number?.kind === 'amount' && number.amount.notation === 'integer'))) return null;
      return announcesNumber(phrases, at, bracketed ? closedAt : null) ? null : { label: phrase.label, at };
    } else if (!phrase || !['condition', 'filler', 'link', 'close'].includes(phrase.kind)) return null;
  }
  return null;
}

function announcesNumber(phrases: readonly Phrase[], label: number, closedAt: number | null): boolean {
  for (let at = label + 1; at < label + 2 * LOOKAHEAD; at++) {
    const kind = phrases[at]?.kind;
    if (kind === 'amount' || kind === 'garbled') return true;
    if (at === closedAt) return phrases[at + 1]?.kind === 'link';
    if (kind === undefined || kind === 'semicolon' || kind === 'stop') return false;
    if (kind === 'comma' && closedAt === null && phrases[at - 1]?.kind !== 'condition') return false;
  }
  return false;
}
