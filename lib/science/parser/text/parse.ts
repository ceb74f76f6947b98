import { judge } from '../values/judge.ts';
import type { ParsedValue } from '../values/statement.ts';
import { attach } from './attach.ts';
import { bind } from './bind.ts';
import { vouch } from './context/vouch.ts';
import { markNotes } from './notes.ts';
import { type Phrase, Tokens } from './phrases.ts';
import { recognise } from './recognisers/index.ts';
import { screen } from './screen.ts';
import { share } from './share.ts';
import { tokenise } from './tokenise.ts';
import { lookUpTerms } from './vocabulary/index.ts';

export const LONGEST_TEXT = 100_000;

export type TextReason = 'empty' | 'too_long' | 'no_number' | 'no_label' | 'no_value' | 'unreadable_number';

export interface Reading {
  values: ParsedValue[];
  /** Where each value's number stands in the text. */
  offsets: number[];
  reason: TextReason | null;
}

/*
 * The parser's stages, in order. Each is one pass with bounded look-ahead, so time is linear in the text's length.
 *
 *   tokenise      characters to numbers, words and symbols
 *   lookUpTerms   words to their roles in the vocabulary
 *   markNotes     the slashes around a note
 *   recognise     tokens to phrases: labels, amounts, conditions, other properties
 *   screen        which labels are denied, or another compound's or quantity's
 *   bind          which amounts are values, and under which label
 *   attach        which value each condition stands beside
 *   vouch         whether the words around each value are understood, and whose value it is
 *   share         which conditions hold for its neighbours too
 *   judge         the pKa scale, flags and `clean`
 */

export function tokensOf(text: string): Tokens {
  return new Tokens(text, markNotes(lookUpTerms(tokenise(text))));
}

export function phrasesOf(text: string): Phrase[] {
  return recognise(tokensOf(text));
}

export function readText(text: string, name?: string | null, compound?: string | null): Reading {
  if (text.length > LONGEST_TEXT) return { values: [], offsets: [], reason: 'too_long' };
  const phrases = name ? underName(name, phrasesOf(text)) : phrasesOf(text);
  const labelled = phrases.some(({ kind }) => kind === 'label');
  const { bindings, unread } = bind(screen(phrases));
  if (bindings.length === 0) return { values: [], offsets: [], reason: whyNone(text, labelled, unread) };
  const statements = share(vouch(phrases, attach(phrases, bindings), compound ?? null));
  if (unread) for (const { conditions } of statements) conditions.partlyUnread = true;
  return { values: judge(statements), offsets: statements.map(({ amount }) => amount.offset), reason: null };
}

/** The phrases that a Name puts before its text: none, if it is no label. */
function headingOf(name: string): readonly Phrase[] {
  const named = name.length > LONGEST_TEXT ? [] : phrasesOf(name);
  const label = named.findLast((phrase) => phrase.kind === 'label');
  if (!label || named.some(({ kind }) => kind === 'property' || kind === 'otherConstant')) return [];
  const heading: Phrase[] = named.filter(({ kind }) => kind === 'condition');
  heading.push({ ...label, label: { ...label.label, written: name, fromName: true } }, { kind: 'link', next: 0 });
  return heading;
}

/** Depositors use a handful of Names for thousands of texts, so each is read once. */
const headings = new Map<string, readonly Phrase[]>();
const MOST_HEADINGS = 32;

/** Reads `4.76` under the Name "Acidic pKa" as `Acidic pKa = 4.76`. */
function underName(name: string, phrases: Phrase[]): Phrase[] {
  if (headings.size > MOST_HEADINGS) headings.clear();
  const heading = headings.get(name) ?? headingOf(name);
  headings.set(name, heading);
  for (const phrase of phrases) if (phrase.kind === 'open') phrase.closedAt += heading.length;
  return heading.concat(phrases);
}

function whyNone(text: string, labelled: boolean, unread: boolean): TextReason {
  if (text.trim() === '') return 'empty';
  if (!/\d/.test(text)) return 'no_number';
  if (!labelled) return 'no_label';
  return unread ? 'unreadable_number' : 'no_value';
}

/**
 * The dissociation constants that a text reports, or the reason why it gives none.
 * `name` is the datum's Name, which labels numbers that have no label in the text.
 * `compound` is the name of the compound that the text is filed under; a value given to any other is flagged.
 */
export function parseValue(
  text: string,
  options: { name?: string; compound?: string } = {},
): { values: ParsedValue[]; reason: string | null } {
  if (typeof text !== 'string') throw new TypeError('parseValue needs a text.');
  const { values, reason } = readText(text, options.name, options.compound);
  return { values, reason };
}
