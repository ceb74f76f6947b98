import type { Conditions, Constant, Label } from '../../values/statement.ts';
import type { Phrase, Tokens } from '../phrases.ts';
import type { Role } from '../vocabulary/index.ts';
import { isInteger } from './amount.ts';
import { quantity } from './quantity.ts';

/** `p`, `K`, which constant, then a plural or a step in letters: `pKa`, `Kb`, `pKaH`, `pKBH`, `pKas`, `pKaII`. */
const SYMBOL = /^(p?)k(ah|bh|a|b|)(s|app|l|i{1,3}|iv|)$/;
const SUBSCRIPT = /^(ah|bh\+?|a|b)([1-9]?)$/;
const SPELLED: Partial<Record<Role, Constant>> = { spelledLabel: 'K', spelledAcidLabel: 'Ka', spelledBaseLabel: 'Kb' };
// A lower-case L is a mistyped 1.
const NUMERALS: ReadonlyMap<string, number> = new Map(Object.entries({ l: 1, i: 1, ii: 2, iii: 3, iv: 4 }));
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];
const HIGHEST_STEP = 12;
/** How many tokens of conditions may stand between the 2 of `pKa 2` and its `=`. */
const LOOKAHEAD = 12;

interface Draft {
  logarithmic: boolean;
  subscript: string;
  step: number | null;
  conditions: Conditions | null;
  next: number;
}

/** Whether a value is still to come, so that the small number before it is a step and not the value. */
function valueFollows(tokens: Tokens, from: number): boolean {
  const first = tokens.at(from);
  if (first.role === 'link') return true;
  if (first.text === '-' && tokens.at(from + 1).spaced === first.spaced) return false;
  if (first.text !== '+' && quantity(tokens, from)?.kind === 'amount') return true;
  if (first.role !== 'open' && first.role !== 'at' && first.text !== 'in') return false;
  let depth = 0;
  for (let at = from; at < from + LOOKAHEAD; at++) {
    const { role, text, kind } = tokens.at(at);
    if (role === 'open') depth++;
    else if (role === 'close') depth--;
    if (depth > 0) continue;
    if (text === '=' || text === ':' || (role === 'close' && tokens.at(at + 1).kind === 'number')) return true;
    if (kind === 'end' || role === 'comma' || role === 'semicolon' || role === 'stop' || SYMBOL.test(text)) break;
  }
  return false;
}

/** The `a` of `pK a`, `pK(a)`, `pK'a`, `pK(a1)` and `pK1a`, or the `BH+` of `pK(BH+)`. */
function readSubscript(tokens: Tokens, draft: Draft): boolean {
  const bracketed = tokens.at(draft.next).text === '(';
  const at = bracketed ? draft.next + 1 : draft.next;
  const match = draft.subscript === '' ? SUBSCRIPT.exec(tokens.at(at).text) : null;
  if (
    !match ||
    (bracketed ? tokens.at(at + 1).text !== ')' : tokens.at(at + 1).role === null && tokens.at(at + 1).kind === 'word')
  )
    return false;
  draft.subscript = match[1] as string;
  if (match[2]) draft.step = Number(match[2]);
  draft.next = bracketed ? at + 2 : at + 1;
  return true;
}

function readPrime(tokens: Tokens, draft: Draft): boolean {
  const { text, spaced } = tokens.at(draft.next);
  const isPrime = text === "'" || text === '"' || text === '*';
  const isPlural = text === 's' && tokens.at(draft.next - 1).text === "'";
  if (spaced || !(isPrime || isPlural || (text === '+' && draft.subscript.endsWith('h')))) return false;
  draft.next++;
  return true;
}

/** The 2 of `pKa2`, `pKa 2:`, `pKa(2)`, `pKa-2 =` and `pKa II`, or the temperature of `pKa25 =`. */
function readIndex(tokens: Tokens, draft: Draft): boolean {
  const lead = tokens.at(draft.next);
  const bracketed = lead.text === '(' && tokens.at(draft.next + 2).text === ')';
  const at =
    bracketed || lead.text === '#' || (!lead.spaced && (lead.text === '-' || lead.text === ','))
      ? draft.next + 1
      : draft.next;
  const token = tokens.at(at);
  const index = isInteger(token) ? Number(token.text) : NUMERALS.get(token.text);
  const next = bracketed ? at + 2 : at + 1;
  if (index === undefined || draft.conditions) return false;
  const attached = !lead.spaced && (at === draft.next || bracketed);
  if (index >= 1 && index <= HIGHEST_STEP && draft.step === null && (attached || valueFollows(tokens, next)))
    draft.step = index;
  else if (index >= 15 && index <= 100 && (attached || bracketed) && valueFollows(tokens, next))
    draft.conditions = { temperature: index };
  else return false;
  draft.next = next;
  return true;
}

function readSymbol(tokens: Tokens, from: number): Draft | null {
  const prefixed = tokens.at(from).text === 'p' || tokens.at(from).role === 'negativeLog';
  const at = prefixed ? from + 1 : from;
  const token = tokens.at(at);
  const match = token.kind === 'word' && token.role === null ? SYMBOL.exec(token.text) : null;
  if (!match) return null;
  const [, p, subscript = '', ending = ''] = match;
  const draft: Draft = {
    logarithmic: prefixed || p === 'p',
    subscript,
    step: NUMERALS.get(ending) ?? null,
    conditions: null,
    next: at + 1,
  };
  if (!draft.logarithmic && (ending === 's' || tokens.at(at + 1).text === '+')) return null;
  while (readPrime(tokens, draft) || readSubscript(tokens, draft) || readIndex(tokens, draft));
  return draft;
}

function constantOf({ logarithmic, subscript }: Draft): Constant {
  // BH+ is the conjugate acid of a base, so its constant is an acid's.
  if (subscript === '') return logarithmic ? 'pK' : 'K';
  if (subscript === 'b') return logarithmic ? 'pKb' : 'Kb';
  return logarithmic ? 'pKa' : 'Ka';
}

function isValuesSentence(tokens: Tokens, at: number): boolean {
  const [label, values, are] = [tokens.at(at), tokens.at(at + 1), tokens.at(at + 2)];
  return (
    label.text === 'pka' &&
    values.text === 'values' &&
    are.text === 'are' &&
    quantity(tokens, at + 3)?.kind === 'amount'
  );
}

/** The name of a dissociation constant, as a symbol or in words. */
export function label(tokens: Tokens, from: number): Phrase | null {
  const first = tokens.at(from);
  const ordinal = first.role === 'ordinal' ? Number.parseInt(first.text, 10) || ORDINALS.indexOf(first.text) + 1 : null;
  const at = ordinal ? from + 1 : from;
  const { role } = tokens.at(at);
  const spelled = role && SPELLED[role];
  if (spelled) {
    const found: Label = { written: tokens.written(from, at + 1), constant: spelled, step: ordinal, origin: 'words' };
    return { kind: 'label', label: found, conditions: null, next: at + 1 };
  }
  const draft = readSymbol(tokens, at);
  if (!draft) return null;
  const written = isValuesSentence(tokens, at) ? null : tokens.written(from, draft.next);
  const found: Label = { written, constant: constantOf(draft), step: draft.step ?? ordinal, origin: 'symbol' };
  return { kind: 'label', label: found, conditions: draft.conditions, next: draft.next };
}

/** The dash of `pKa - 4.5` and `pKa-4.5`, which is more often a mistyped `=` than a minus sign. */
export function dashedAmount(tokens: Tokens, at: number): Phrase | null {
  const dash = tokens.at(at);
  if (dash.text !== '-' || dash.spaced !== tokens.at(at + 1).spaced) return null;
  const before = tokens.at(at - 1);
  if (
    before.kind === 'end' ||
    ['link', 'comma', 'semicolon', 'open', 'about', 'below', 'above', 'at'].includes(before.role ?? '')
  )
    return null;
  const phrase = quantity(tokens, at + 1);
  if (phrase?.kind === 'amount' && phrase.amount.value > 0) phrase.amount.ambiguousSign = true;
  return phrase;
}
