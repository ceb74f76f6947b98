import { type Phrase, roleOf, wordOf } from '../phrases.ts';
import type { Role } from '../vocabulary/roles.ts';

/** A noun with the words that describe it: "glycine ethyl ester", "the piperazine ring", "SDS micelles". */
export interface Noun {
  from: number;
  /** The index of the first phrase after it. */
  to: number;
  /** Whether "the", "a" or "its" stands before it. */
  determined: boolean;
  /** Whether that word is "a" or "an". */
  indefinite: boolean;
  /** The index of the phrase that it hangs on: the "of" in "of the free base". */
  governor: number;
  /** Whether all its words are known, or only say which site, buffer or method is meant. */
  understood: boolean;
  /** Its words, if it may be the name of one compound. */
  name: string | null;
  /** Whether its words look like a compound's name, wherever they stand. */
  chemical: boolean;
  /** Whether it names a class: "phenols", "basic drugs". */
  plural: boolean;
}

/** The most phrases in one noun. It keeps the time linear. */
const LONGEST = 24;
const WORDS = new Set<Role | null | undefined>([null, 'filler', 'head', 'source', 'means', 'itself', 'acidic']);
/** Sites that are compounds too, as "amine" and "carboxyl" are not. */
const COMPOUND_SITE = /(?:phenol|catechol|alcohol|ole|(?:[dnl]|az|ur|yl.m)ine|(?:acetic|formic) acid|ammonium|urea)$/i;
const ATOM_SITE = /\b(?:nitrogen|n|nh\d?|oh|cooh|chain)$/i;
const SUBSTITUENT = /(?:[^o]o|xy|[^t]ic)$/;
/** A word that says that something was done to a compound: "bound", "methylated", "chlorination". */
const ALTERATION = /(?:bound|...ed|...ing|tion)$/;
const PLURAL = /[^siuo']s$/;

/** Whether a phrase can be part of a noun. */
export function isNominal(phrase: Phrase | undefined): boolean {
  if (phrase?.kind === 'condition') {
    const { site, acidBase, form, parentForm, method } = phrase.conditions;
    return (site ?? acidBase ?? form ?? parentForm ?? method) !== undefined;
  }
  return phrase?.kind === 'stranger' || (phrase?.kind === 'filler' && WORDS.has(roleOf(phrase)));
}

/** The noun that starts at a phrase. */
export function nounAt(phrases: readonly Phrase[], from: number, end = phrases.length): Noun {
  const words: string[] = [];
  let [unknown, chemical, onlyName, headed, altered, plural] = [false, false, true, false, false, false];
  let to = from;
  for (; to < Math.min(end, from + LONGEST) && isNominal(phrases[to]); to++) {
    const phrase = phrases[to] as Phrase;
    const word = wordOf(phrase);
    if (phrase.kind === 'stranger') {
      const named = phrase.name !== undefined;
      words.push(phrase.name ?? word);
      unknown = true;
      chemical ||= named;
      onlyName &&= named || word.length <= 3 || SUBSTITUENT.test(word);
      altered ||= roleOf(phrase) === 'supposition' || ALTERATION.test(word);
      plural = !named && PLURAL.test(word);
    } else if (phrase.kind === 'condition') {
      const { site = '', method } = phrase.conditions;
      const isCompound = COMPOUND_SITE.test(site);
      if (site && (unknown || isCompound)) words.push(site.toLowerCase());
      chemical ||= isCompound;
      if (method !== undefined || (site && onlyName)) unknown = false;
      headed ||= method !== undefined || ATOM_SITE.test(site);
      plural = PLURAL.test(site || word);
    } else if (roleOf(phrase) === 'head' || roleOf(phrase) === 'source') {
      if (onlyName || word.startsWith('buffer') || roleOf(phrase) === 'source') unknown = false;
      headed = true;
    }
  }
  const determined = roleOf(phrases[from - 1]) === 'determiner';
  // "The glucuronide" is some compound's derivative, but "the herbicide examplol" and "the acetate ion" are names.
  const common = determined && roleOf(phrases[from]) !== 'itself' && !/^(?:cat|an)?ion$/.test(wordOf(phrases[to - 1]));
  const name = words.length > 0 && !(headed || plural || altered || common) ? words.join(' ') : null;
  return {
    from,
    to,
    determined,
    indefinite: /^an?$/.test(wordOf(phrases[from - 1])),
    governor: determined ? from - 2 : from - 1,
    understood: !unknown,
    name,
    chemical: name !== null && chemical && onlyName,
    plural,
  };
}

/** The noun that ends just before a phrase, if any does. */
export function nounBefore(phrases: readonly Phrase[], end: number): Noun | null {
  let from = end;
  while (end - from < LONGEST && isNominal(phrases[from - 1])) from--;
  return from < end ? nounAt(phrases, from, end) : null;
}
