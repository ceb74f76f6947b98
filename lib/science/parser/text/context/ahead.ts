import { isSeparator, type Phrase, roleOf, turnsAway, wordOf } from '../phrases.ts';
import { type Findings, isPreposition, readNext } from './findings.ts';
import { type Noun, nounAt, nounBefore } from './nouns.ts';

/** The stretch of a clause before its label. */
export interface Lead {
  from: number;
  label: number;
  /** Whether several numbers follow the label. */
  listed: boolean;
}

const isVerb = (phrase: Phrase): boolean => /^(?:is|are|was|were)$/.test(wordOf(phrase)) || roleOf(phrase) === 'owns';

/** "In micelles, the pKa", "Using an online tool, we found", "For comparison,", "(2R,3S): pKa", and a supposition anywhere. */
function readOpening(phrases: readonly Phrase[], { from, label }: Lead, found: Findings): void {
  for (let at = from; at < label; at++) if (roleOf(phrases[at]) === 'supposition') found.unclear = true;
  let at = from;
  while (at < label && (isSeparator(phrases[at]) || phrases[at]?.kind === 'close')) at++;
  found.unclear ||= /^(?:comparison|in contrast)$/.test(wordOf(phrases[isPreposition(phrases[at]) ? at + 1 : at]));
  if (phrases[at]?.kind === 'open') readNext(phrases, at, label, found);
  if (!isPreposition(phrases[at]) && !/^(?:when|once|under)$/.test(wordOf(phrases[at]))) return;
  while (at < label && !isSeparator(phrases[at]) && roleOf(phrases[at]) !== 'owns')
    at = readNext(phrases, at, label, found);
}

/** "Is a bitter solid with", "examplol, a bitter solid, has" and "soluble in oils (pKa" describe the compound. */
function isDescription(phrases: readonly Phrase[], noun: Noun): boolean {
  const governor = phrases[noun.governor];
  const word = wordOf(governor);
  return governor?.kind === 'property' || /^(?:is|was|as|in)$/.test(word) || (word === ',' && noun.indefinite);
}

/** Whether a noun is not the text's compound: "unlike phenol", "water bound to zinc", "the ester of examplol". */
function isSomethingElse(phrases: readonly Phrase[], noun: Noun): boolean {
  const governor = phrases[noun.governor];
  if (governor?.kind === 'comparison' || wordOf(phrases[noun.to - 1]).startsWith('buffer')) return true;
  if (wordOf(governor) === 'of') return nounBefore(phrases, noun.governor)?.understood === false;
  return /^(?:to|on|with|using|by|=)$/.test(wordOf(governor)) && (!noun.understood || noun.indefinite);
}

/** The noun before the "has", "with", bracket, comma or colon at `joint`: the value is its. */
function readOwner(phrases: readonly Phrase[], joint: number, found: Findings): void {
  let end = joint;
  while (joint - end < 2 && /^(?:,|which|that)$/.test(wordOf(phrases[end - 1]))) end--;
  // The bracket of "carbonic acid (H2CO3) has".
  if (phrases[end - 1]?.kind === 'close' && phrases[end - 3]?.kind === 'open') end -= 3;
  const noun = nounBefore(phrases, end);
  if (!noun || isDescription(phrases, noun)) return;
  const has = roleOf(phrases[joint]) === 'owns';
  // "An amine has a pKa of 10" speaks of a class.
  if (isSomethingElse(phrases, noun) || (has && noun.indefinite)) found.unclear = true;
  else if (noun.name !== null && (noun.chemical || has || phrases[joint]?.kind === 'open')) found.names.push(noun.name);
  // A comma only lists: "Bitter taste, pKa 8.2".
  else if (wordOf(phrases[joint]) === ',') found.unclear ||= noun.determined && !noun.understood;
  else found.unclear ||= noun.plural || !noun.understood;
}

/** "Examplol and samplamine have", "examplol and samplamine are bases with". */
function readJointSubject(phrases: readonly Phrase[], { from, label }: Lead, found: Findings): void {
  for (let at = from + 1; at < label; at++) {
    if (wordOf(phrases[at]) !== 'and') continue;
    const [first, second] = [nounBefore(phrases, at), nounAt(phrases, at + 1)];
    if (first?.chemical && second.chemical && /^(?:have|had|are|were)$/.test(wordOf(phrases[second.to])))
      found.names.push(first.name as string, second.name as string);
  }
}

/** What the label hangs on, at `joint`. "The error in the pKa" is not the pKa, and "with a pKa" is. */
function readJoint(phrases: readonly Phrase[], joint: number, lead: Lead, found: Findings): void {
  const phrase = phrases[joint] as Phrase;
  const word = wordOf(phrase);
  const before = joint > lead.from ? phrases[joint - 1] : undefined;
  if (roleOf(phrase) === 'owns' || phrase.kind === 'open' || /^(?:with|whose|:|,)$/.test(word)) {
    if (before) readOwner(phrases, joint, found);
  } else if (/^(?:in|of|for|on|to|per)$/.test(word) || roleOf(phrase) === 'yields') {
    found.unclear ||=
      /^(?:mean|average)$/.test(wordOf(before)) ||
      turnsAway(before) ||
      before?.kind === 'measure' ||
      nounBefore(phrases, joint)?.understood === false;
  } else if (/^(?:and|&|\/)$/.test(word)) {
    // In "log P and pKa were 2.3 and 8.1" only one number is the pKa.
    const paired = turnsAway(before) || before?.kind === 'stranger';
    found.unclear ||= lead.listed && paired && !phrases.slice(lead.from, joint).some(isVerb);
  } else
    found.unclear ||=
      nounBefore(phrases, joint + 1)?.understood === false ||
      roleOf(phrase) === 'change' ||
      roleOf(phrase) === 'between';
}

/** The words before a label, from the start of its clause. */
export function readLead(phrases: readonly Phrase[], lead: Lead, found: Findings): void {
  const { from, label } = lead;
  if (from >= label) return;
  readOpening(phrases, lead, found);
  readJointSubject(phrases, lead, found);
  const adjacent = nounBefore(phrases, label);
  found.unclear ||= wordOf(phrases[label - 1]) === 'buffer';
  if (adjacent && !adjacent.understood) {
    // "Examplol pKa" names the compound, and "interfacial pKa" another quantity.
    if (adjacent.chemical) found.names.push(adjacent.name as string);
    else found.unclear = true;
    return;
  }
  let at = adjacent?.from ?? label;
  while (at > from && (roleOf(phrases[at - 1]) === 'determiner' || phrases[at - 1]?.kind === 'condition')) at--;
  if (at > from) readJoint(phrases, at - 1, lead, found);
}

/** Whether the word before a number makes it something else: "falls to 3.1", "4.2 at 0.1", "± 0.05", "method 2.1". */
function isGoverned(phrases: readonly Phrase[], value: number): boolean {
  const role = roleOf(phrases[value - 1]);
  // A text may well say "has pKa's at 2.2".
  if (role === 'at') return phrases[value - 2]?.kind !== 'label';
  if (/^(?:->|→)$/.test(wordOf(phrases[value - 1]))) return phrases[value - 2]?.kind === 'amount';
  return role === 'preposition' || role === 'plusMinus' || role === 'means';
}

/** The words between a number and its label, or the value before it in a list. */
export function readBetween(phrases: readonly Phrase[], from: number, value: number, found: Findings): void {
  for (let at = from; at < value; at = readNext(phrases, at, value, found)) {
    const phrase = phrases[at] as Phrase;
    // "pKa method: 2.1", "the pKa may be 4.8".
    const renamesLabel = roleOf(phrase) === 'means' && phrases[at - 1]?.kind === 'label';
    found.unclear ||= renamesLabel || phrase.kind === 'quantity' || roleOf(phrase) === 'remark';
  }
  found.unclear ||= isGoverned(phrases, value);
}
