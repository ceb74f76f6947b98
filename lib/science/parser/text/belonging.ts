import { type Amount, isLogarithmic, type Label } from '../values/statement.ts';
import { nounAt, nounBefore } from './context/nouns.ts';
import { type OpenPhrase, type Phrase, roleOf, wordOf } from './phrases.ts';

/** What the next number would belong to. A bracket has a reach of its own, and the outer one resumes after it. */
export interface Reach {
  /** Labels that have no number yet: two in "pK1 and pK2 are". */
  waiting: readonly Label[];
  /** Whether an "is" or an `=` has come since the last label. */
  linked: boolean;
  /** The label of the last value, which a further number inherits. */
  series: Label | null;
  /** Unknown words since the last label or value, or since the last separator in a series. */
  strangers: number;
  /** Whether no separator has come since the last value, so that unknown words still describe it. */
  describing: boolean;
  /** Whether prose or a full stop has come since the last value. */
  digressed: boolean;
  /** Whether an "or" or an "also" has come since the last value. */
  alternative: boolean;
  /** Whether the last label came after its number. */
  postfixed: boolean;
  /** Whether another property has claimed the numbers that follow. */
  claimed: boolean;
  /** The bracket that this is the reach of, for as long as it has held neither label nor value. */
  aside: OpenPhrase | null;
}

/** Unknown words allowed between a label and its number where no "is" or "=" joins them. */
const MOST_STRANGERS = 2;
/** No pK is larger; a larger number after a value is something else. */
const LARGEST_PK = 60;
/** A larger whole number is more likely a temperature that lost its unit. */
const LARGEST_WHOLE_PK = 19;
/** A smaller number alone in a bracket after a value is its error, or a concentration. */
const LARGEST_ERROR = 0.5;
/** How many phrases may stand between a number and a label after it. */
const LOOKAHEAD = 8;
const TURNS = new Set<Phrase['kind']>(['stop', 'label', 'property', 'otherConstant', 'comparison']);

/** Whether a number comes after a phrase, before its sentence ends or turns to another label or property. */
export function numberFollows(phrases: readonly Phrase[], from: number): boolean {
  for (let at = from + 1; at <= from + 2 * LOOKAHEAD; at++) {
    const kind = phrases[at]?.kind;
    if (kind === 'amount' || kind === 'garbled') return true;
    if (kind === undefined || TURNS.has(kind)) break;
  }
  return false;
}

/** Whether a whole number counts something, as in "2 ionisable groups". */
export function isCount(phrases: readonly Phrase[], at: number, amount: Amount, reach: Reach): boolean {
  const [before, after] = [phrases[at - 1]?.kind, phrases[at + 1]?.kind];
  if (amount.notation !== 'integer') return false;
  const counted = after === 'filler' && /[^su]s$/.test(wordOf(phrases[nounAt(phrases, at + 1).to - 1]));
  if (counted || (after !== 'stranger' && after !== 'label')) return counted;
  const announced = reach.waiting[0] && !reach.waiting[0].fromName && (before === 'link' || before === 'label');
  return !announced;
}

/** Whether a number stands against a compound's name: "of examplol 4.2", "examplol (4.2)", "examplol: 4.2". */
function followsCompound(phrases: readonly Phrase[], at: number): boolean {
  const joined = phrases[at - 1]?.kind === 'open' || phrases[at - 1]?.kind === 'link';
  const noun = nounBefore(phrases, joined ? at - 1 : at);
  if (!noun || noun.name === null) return false;
  const lead = phrases[noun.from - 1];
  const owns = wordOf(lead) === 'of' || wordOf(lead) === 'for';
  return noun.chemical ? owns || roleOf(lead) !== 'preposition' : owns && joined;
}

/** Whether a number is the one that a waiting label announced. */
export function answersLabel(phrases: readonly Phrase[], at: number, amount: Amount, reach: Reach): boolean {
  const integer = amount.notation === 'integer';
  if (reach.aside) {
    // "pKa (4.5)" is the value; "pKa (0.1) = 4.5" is not.
    const { closedAt } = reach.aside;
    const following = phrases[closedAt + 1]?.kind;
    if (integer || following === 'amount' || (following === 'link' && numberFollows(phrases, closedAt))) return false;
  }
  const before = phrases[at - 1]?.kind;
  if (reach.strangers === 0 || before === 'link' || (before !== 'stranger' && phrases[at - 2]?.kind === 'link'))
    return true;
  // The number in "obtained with Titrator 2.5" is part of a name.
  if (before === 'stranger' && amount.qualifier === '=' && !followsCompound(phrases, at)) return false;
  return !integer && (reach.strangers <= MOST_STRANGERS || amount.qualifier !== '=');
}

/** Whether a number after a value says what else it is: "2.3 (log P)", "(range 6.3-6.7)", and the error in "6.52 (0.03)". */
export function isOtherFigure(phrases: readonly Phrase[], at: number, { value, max }: Amount): boolean {
  const [before, after] = [phrases[at - 1], phrases[at + 1]];
  if (after?.kind === 'open') return phrases[at + 2]?.kind === 'property' && phrases[at + 3]?.kind === 'close';
  if (max !== null && roleOf(before) === 'range') return phrases[at - 2]?.kind === 'open';
  const alone = before?.kind === 'open' && after?.kind === 'close' && phrases[at - 2]?.kind === 'amount';
  return alone && value >= 0 && value < LARGEST_ERROR;
}

/** Whether a number with no label of its own carries on the series before it. */
export function continuesSeries(phrases: readonly Phrase[], at: number, amount: Amount, reach: Reach): boolean {
  const [before, after] = [phrases[at - 1]?.kind, phrases[at + 1]?.kind];
  const integer = amount.notation === 'integer';
  const isNoPk = amount.notation === 'scientific' || Math.abs(amount.value) > (integer ? LARGEST_WHOLE_PK : LARGEST_PK);
  if (!reach.series || (isLogarithmic(reach.series.constant) && isNoPk)) return false;
  if (isOtherFigure(phrases, at, amount)) return false;
  // "Of acid A (4.1) and acid B (4.6)".
  if (reach.strangers > 0) return !integer && !reach.digressed && !reach.describing && followsCompound(phrases, at);
  if (integer && (reach.digressed || reach.aside || before === 'amount' || (before === 'close' && after !== 'open')))
    return false;
  if (reach.alternative) return true;
  // In a bracket or after a digression, only a condition of its own shows that a number is another value.
  const conditionFollows =
    after === 'condition' || ((after === 'filler' || after === 'open') && phrases[at + 2]?.kind === 'condition');
  if (reach.aside) return conditionFollows || before === 'condition';
  return !reach.digressed || (conditionFollows && (before === 'comma' || before === 'semicolon'));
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

/** The index of the label in `4.2 (pKa1)` or `4.2 = pKa`: one that follows its number and announces no other. */
export function labelAfter(phrases: readonly Phrase[], from: number, amount: Amount, reach: Reach): number | null {
  if (reach.claimed) return null;
  let closedAt = -1;
  for (let at = from + 1; at < from + LOOKAHEAD; at++) {
    const phrase = phrases[at];
    if (phrase?.kind === 'open') closedAt = phrase.closedAt;
    else if (phrase?.kind === 'label') {
      const bracketed = closedAt > at;
      if (!bracketed && (amount.notation === 'integer' || reach.waiting[0]?.fromName === false)) return null;
      // "2.4 pKa determination" and "2.5 Determination of pKa" are numbered headings.
      const isHeading = [phrases[from + 1], phrases[at + 1]].some(
        (next) => next?.kind === 'stranger' || roleOf(next) === 'filler' || roleOf(next) === 'means',
      );
      if (!bracketed && isHeading) return null;
      // A number that has its symbol already can only gain a step: "pKa values: 2.2 (pKa1)".
      const own = reach.waiting[0] ?? reach.series;
      const outranks = !own || own.fromName || own.spelledOut || reach.postfixed || phrase.label.step !== null;
      return outranks && !announcesNumber(phrases, at, bracketed ? closedAt : null) ? at : null;
    } else if (!phrase || !['condition', 'filler', 'link', 'close'].includes(phrase.kind)) return null;
  }
  return null;
}
