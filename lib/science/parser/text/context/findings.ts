import { isSeparator, type OpenPhrase, type Phrase, roleOf, turnsAway, wordOf } from '../phrases.ts';
import { isNominal, type Noun, nounAt } from './nouns.ts';

/** What a stretch of text says about a value. */
export interface Findings {
  /** Whether it holds a word that may change the value's meaning. */
  unclear: boolean;
  /** The compounds that it gives the value to. */
  names: string[];
}

/** What is said of a value `ahead` of its number, and `behind` it. */
export interface Context {
  ahead: Findings;
  behind: Findings;
}

/** The most phrases in a bracket that is read as a citation. */
const LONGEST_CITATION = 16;
/** The most letters in an abbreviation such as PFOA. */
const LONGEST_ABBREVIATION = 5;

export const isPreposition = (phrase: Phrase | undefined): boolean =>
  roleOf(phrase) === 'preposition' || roleOf(phrase) === 'at';
const isYear = (phrase: Phrase | undefined): boolean =>
  phrase?.kind === 'amount' &&
  phrase.amount.notation === 'integer' &&
  phrase.amount.value >= 1800 &&
  phrase.amount.value < 2100;

/** `Smith et al.`, `Smith (1998)`, `Smith and Jones, 1998`. */
function isAuthor(phrases: readonly Phrase[], { to }: Noun): boolean {
  const end = wordOf(phrases[to]) === 'and' ? nounAt(phrases, to + 1).to : to;
  const after = phrases[end];
  const dated = isYear(after) || ((after?.kind === 'open' || after?.kind === 'comma') && isYear(phrases[end + 1]));
  return dated || roleOf(after) === 'authors';
}

/**
 * Accounts for a noun beside a value. After "of" any proper name is the compound's. Elsewhere a name must look like
 * one, and after "in" or "with" it is a medium or a means, which may change the value.
 */
function account(phrases: readonly Phrase[], noun: Noun, found: Findings): void {
  const governor = wordOf(phrases[noun.governor]);
  const owns = governor === 'of' || governor === 'for' || (governor === 'and' && found.names.length > 0);
  if (noun.understood) {
    if (owns && noun.name !== null) found.names.push(noun.name);
    // "Of a phenol", "of thiols" and "of the two acids" are not of one compound.
    else if (owns)
      found.unclear ||=
        (noun.indefinite && phrases[noun.to - 1]?.kind === 'condition') ||
        (noun.plural && (!noun.determined || /^(?:acids|bases)$/.test(wordOf(phrases[noun.to - 1]))));
  } else if (!isAuthor(phrases, noun)) {
    const isOwner = noun.chemical ? owns || !isPreposition(phrases[noun.governor]) : governor === 'of';
    if (isOwner && noun.name !== null) found.names.push(noun.name);
    else found.unclear = true;
  }
}

/** A lone name in a bracket may as well be a solvent's or a program's, unless it is an acid's or an ion's. */
function accountInAside(phrases: readonly Phrase[], noun: Noun, found: Findings): void {
  const isSpecies = /^(?:acid|(?:cat|an)?ion)$/.test(wordOf(phrases[noun.to - 1]));
  if (noun.understood && noun.name?.endsWith(' acid')) found.names.push(noun.name);
  else if (
    noun.understood ||
    isSpecies ||
    isPreposition(phrases[noun.governor]) ||
    wordOf(phrases[noun.governor]) === 'of'
  )
    account(phrases, noun, found);
  else if (!isAuthor(phrases, noun)) found.unclear = true;
}

/** A bracket with no value in it. One with a year is a citation. */
function readAside(phrases: readonly Phrase[], open: number, found: Findings): void {
  const { closedAt } = phrases[open] as OpenPhrase;
  if (closedAt - open <= LONGEST_CITATION && phrases.slice(open, closedAt).some(isYear)) return;
  let aboutOther = false;
  for (let at = open + 1; at < closedAt; at++) {
    const phrase = phrases[at] as Phrase;
    if (isSeparator(phrase)) aboutOther &&= phrase.kind !== 'semicolon' && phrases[at + 1]?.kind !== 'stranger';
    else if (turnsAway(phrase)) {
      aboutOther = true;
      // The bracket of "2.3 (log P)" says what the number is.
      found.unclear ||= phrase.kind === 'property' && closedAt === open + 2;
    } else if (phrase.kind === 'garbled' && !aboutOther) found.unclear = true;
    else if (phrase.kind === 'negation' && !aboutOther) found.unclear ||= phrases[at + 1]?.kind === 'condition';
    else if (isNominal(phrase) && !aboutOther) {
      const noun = nounAt(phrases, at, closedAt);
      accountInAside(phrases, noun, found);
      at = noun.to - 1;
    }
  }
}

/** The bracket of "hypochlorous acid (HOCl)", which names the compound again. */
function isAlias(phrases: readonly Phrase[], open: number): boolean {
  const alias = phrases[open + 1];
  if (phrases[open]?.kind !== 'open' || alias?.kind !== 'stranger' || phrases[open + 2]?.kind !== 'close') return false;
  return alias.name !== undefined || wordOf(alias).length <= LONGEST_ABBREVIATION;
}

/** Reads the noun or the whole bracket that starts at a phrase, if one does, and returns the index after it. */
export function readNext(phrases: readonly Phrase[], at: number, end: number, found: Findings): number {
  const phrase = phrases[at] as Phrase;
  if (phrase.kind === 'open' && phrase.closedAt <= end) {
    readAside(phrases, at, found);
    return phrase.closedAt + 1;
  }
  if (!isNominal(phrase)) return at + 1;
  const noun = nounAt(phrases, at, end);
  account(phrases, noun, found);
  return noun.chemical && isAlias(phrases, noun.to) ? noun.to + 3 : noun.to;
}
