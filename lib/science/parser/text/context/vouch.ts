import type { Conditions } from '../../values/statement.ts';
import type { Attached, Placed } from '../attach.ts';
import { isSeparator, type Phrase, roleOf, wordOf } from '../phrases.ts';
import { readBetween, readLead } from './ahead.ts';
import { readBehind } from './behind.ts';
import type { Context } from './findings.ts';
import { nounAt, nounBefore } from './nouns.ts';
import { areOthers } from './owners.ts';

/** A bare number smaller than this, after a value, is more likely its error or a concentration than a further step. */
const SMALLEST_FOLLOWER = 0.5;
const LONGEST_LIST = 12;

const isDescribed = ({ before, after }: Attached): boolean =>
  [...before, ...after].some(({ conditions }) => conditions.site ?? conditions.acidBase);
const near = (conditions: Conditions): Placed => ({ conditions, place: 'near', listed: false });

/** Where the clause that leads up to a value starts, and its first label if it has one. It starts no earlier than `from`. */
function clauseOf(phrases: readonly Phrase[], from: number, value: number): { start: number; label: number | null } {
  let label: number | null = null;
  let nearest: number | null = null;
  let depth = 0;
  for (let at = value - 1; at >= from; at--) {
    const { kind } = phrases[at] as Phrase;
    if (kind === 'close') depth++;
    else if (kind === 'open') depth = Math.max(depth - 1, 0);
    else if (kind === 'label') label = at;
    else if (depth === 0 && (kind === 'stop' || kind === 'semicolon')) {
      if (label !== null) return { start: at + 1, label };
      nearest ??= at + 1;
    }
  }
  return { start: label === null ? (nearest ?? from) : from, label };
}

/** Where the words after a value end at the latest: what follows the last separator is the next value's. */
function limitOf(phrases: readonly Phrase[], value: number, next: number): number {
  for (let at = next - 1; at > value; at--) if (isSeparator(phrases[at])) return at;
  return next;
}

/** The phenol of "4.2; phenol 10.0" is another compound, as that of "carboxyl 4.2; phenol 10.0" is not. */
function rivalOf(phrases: readonly Phrase[], { at, tie }: Attached, previous: Attached | undefined): string | null {
  if (!previous || tie !== 'list' || isDescribed(previous)) return null;
  const noun = nounBefore(phrases, at) ?? nounAt(phrases, at + 1);
  return noun.understood && noun.chemical ? noun.name : null;
}

function contextsOf(phrases: readonly Phrase[], values: readonly Attached[]): Context[] {
  let from = 0;
  return values.map((value, index) => {
    const { at } = value;
    const next = values[index + 1];
    const context: Context = { ahead: { unclear: false, names: [] }, behind: { unclear: false, names: [] } };
    const { start, label } = clauseOf(phrases, from, at);
    if (label !== null) readLead(phrases, { from: start, label, listed: next?.tie === 'list' }, context.ahead);
    readBetween(phrases, label === null ? start : label + 1, at, context.ahead);
    from = readBehind(phrases, at, next ? limitOf(phrases, at, next.at) : phrases.length, context.behind);
    const rival = rivalOf(phrases, value, values[index - 1]);
    if (rival) context.behind.names.push(rival);
    return context;
  });
}

/** Whether a bare number in a list may not be what the number before it is. */
function mayStray(phrases: readonly Phrase[], value: Attached, previous: Attached | undefined): boolean {
  const { amount, at, tie } = value;
  if (!previous || tie !== 'list' || phrases[at - 1]?.kind === 'link') return false;
  if (isDescribed(value)) return false;
  const small =
    amount.notation === 'decimal' && amount.value >= 0 && amount.value < SMALLEST_FOLLOWER && previous.amount.value > 1;
  // "4.1, 1.0 and 2.0 M".
  const sharesUnit =
    wordOf(phrases[at + 1]) === 'and' &&
    phrases[at + 2]?.kind === 'measure' &&
    phrases[at + 2]?.token?.kind === 'number';
  // "Greater than 12.1 and 13.0".
  const sharesBound =
    amount.qualifier === '=' && previous.at === at - 2 && wordOf(phrases[previous.at]).endsWith(' than');
  return small || sharesUnit || sharesBound;
}

/** Whether a list ends in "respectively" with nothing known that its values could be dealt out to. */
function isUnpaired(phrases: readonly Phrase[], values: readonly Attached[], index: number): boolean {
  const [previous, { at, tie, label, after }] = [values[index - 1], values[index] as Attached];
  const word = wordOf(phrases[phrases[at + 1]?.kind === 'comma' ? at + 2 : at + 1]);
  if (!previous || tie !== 'list' || word !== 'respectively' || label.step !== null) return false;
  let first = index - 1;
  while (first > 0 && index - first < LONGEST_LIST && values[first]?.tie === 'list') first--;
  return Math.max((values[first] as Attached).before.length, after.length) < 2 && previous.after.length === 0;
}

/** Most texts are all of the kind `pKa1 = 2.1; pKa2 = 7.2 at 25 °C`, and hold no word that needs accounting for. */
function isPlain(phrase: Phrase, at: number, phrases: readonly Phrase[]): boolean {
  const { kind } = phrase;
  if (kind === 'label' || kind === 'amount' || kind === 'semicolon' || kind === 'open' || kind === 'close') return true;
  if (kind === 'condition') return phrase.conditions.temperature !== undefined;
  return kind === 'link'
    ? phrases[at - 1]?.kind === 'label'
    : roleOf(phrase) === 'at' && phrases[at + 1]?.kind === 'condition';
}

/**
 * Marks each value that has a word beside it which is not understood, and each that may be another compound's.
 * The marks are placed as conditions are, since an unknown word may hold for a value's neighbours as a solvent does.
 */
export function vouch(phrases: readonly Phrase[], values: Attached[], compound: string | null): Attached[] {
  if (values.every(({ tie }) => tie === 'own') && phrases.every(isPlain)) return values;
  const contexts = contextsOf(phrases, values);
  const others = areOthers(phrases, values, contexts, compound);
  for (const [at, value] of values.entries()) {
    const { ahead, behind } = contexts[at] as Context;
    if (mayStray(phrases, value, values[at - 1])) value.after.push(near({ partlyUnread: true }));
    if (ahead.unclear) value.before.push(near({ unknownWords: true }));
    if (behind.unclear || isUnpaired(phrases, values, at)) value.after.push(near({ unknownWords: true }));
    if (others[at]) value.after.push(near({ otherCompound: true }));
  }
  return values;
}
