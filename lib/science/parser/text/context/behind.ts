import { isSeparator, type Phrase, roleOf, turnsAway, wordOf } from '../phrases.ts';
import { type Findings, isPreposition, readNext } from './findings.ts';
import { nounAt } from './nouns.ts';

/** What makes a number a difference, or one side of a change: "0.8 higher", "4.9 → 3.1". */
const RELATIVE = /(?:^(?:lower|higher|above|below|->|→)|than)$/;

/** Whether the words after a separator still qualify the value: ", in micelles", ". This value was predicted". */
function carriesOn(phrases: readonly Phrase[], separator: number, end: number, found: Findings): boolean {
  const word = wordOf(phrases[separator]);
  if (word === 'and' && found.names.length > 0) return nounAt(phrases, separator + 1, end).name !== null;
  const sameClause = word === ',' || word === 'but' || phrases[separator]?.kind === 'close';
  for (let at = separator + 1; at < end; at++) {
    const phrase = phrases[at] as Phrase;
    if ((isPreposition(phrase) && sameClause) || roleOf(phrase) === 'supposition') return true;
    if (phrase.kind === 'condition') {
      const { estimated, solvent, method, doubted } = phrase.conditions;
      return Boolean(estimated || solvent?.nonaqueous || method || doubted);
    }
    if (phrase.kind !== 'filler' && phrase.kind !== 'link') break;
  }
  return false;
}

/** Whether a phrase starts something other than a description of the value before it. */
function endsDescription(phrases: readonly Phrase[], at: number, end: number): boolean {
  const phrase = phrases[at] as Phrase;
  if (phrase.kind === 'open') return phrase.closedAt > end;
  // "With a Hill slope of 1.1".
  if (wordOf(phrase) === 'with') return phrases[nounAt(phrases, at + 2).to]?.kind === 'property';
  return phrase.kind === 'label' || roleOf(phrase) === 'remark' || turnsAway(phrase);
}

/** Whether a property says what the number before it is, and has no number of its own: "2.3 for log P", "0.8 shift". */
function renamesValue(phrases: readonly Phrase[], at: number, value: number): boolean {
  const { kind } = phrases[at] as Phrase;
  const governed = at === value + 1 || /^(?:for|of|upon|on|after)$/.test(wordOf(phrases[at - 1]));
  return governed && (kind === 'property' || kind === 'otherConstant') && phrases[at + 1]?.kind !== 'amount';
}

/** The words after a number, for as long as they qualify it. Returns the index where they end. */
export function readBehind(phrases: readonly Phrase[], value: number, end: number, found: Findings): number {
  let at = value + 1;
  if (at < end && RELATIVE.test(wordOf(phrases[at]))) found.unclear = true;
  for (; at < end; at = readNext(phrases, at, end, found)) {
    const phrase = phrases[at] as Phrase;
    found.unclear ||= phrase.kind === 'negation' || phrase.kind === 'plus' || renamesValue(phrases, at, value);
    if (endsDescription(phrases, at, end)) break;
    if ((isSeparator(phrase) || phrase.kind === 'close') && !carriesOn(phrases, at, end, found)) break;
  }
  return Math.min(at, end);
}
