import { phrasesOf, tokensOf } from '../text/parse.ts';
import { label } from '../text/recognisers/label.ts';
import { add } from '../text/share.ts';
import type { Conditions, Label } from '../values/statement.ts';

/** Groups as the table abbreviates them, where the vocabulary of free text does not know them. */
const GROUP = /^(?:c-?h|co|=n-|nhnh2|nme\+|(?:naphthalene|benzene)oh|(?:ring)?cat-(?:ring)?n)$/i;
/** Says only that the constant is a protonated base's, as the type does already. */
const CATION = /^(?:cat\+|dicat)$/i;
const DOUBT = /\?|^unknown$/i;
/** Names of sites that, in the type cell, tell one tautomer from another. */
const TAUTOMER = /\b(?:enol|keto)\b/i;

/** The bracket of `pK1(D2O)`, `pK(OH)` or `pK2(trans)`. What is not understood is taken for another form. */
function readBracket(text: string): Conditions {
  if (DOUBT.test(text)) return { doubted: true };
  if (CATION.test(text)) return { acidBase: 'basic' };
  if (GROUP.test(text)) return { site: text };
  const conditions: Conditions = {};
  const phrases = phrasesOf(text);
  for (const phrase of phrases) if (phrase.kind === 'condition') add(conditions, phrase.conditions);
  if (TAUTOMER.test(text)) delete conditions.site;
  else if (conditions.site) return { ...conditions, site: text };
  const understood =
    Object.keys(conditions).length > 0 && !TAUTOMER.test(text) && phrases.every(({ kind }) => kind !== 'stranger');
  return understood || conditions.excited ? conditions : { ...conditions, form: text };
}

/** The type cell: a label, then perhaps a bracket. Null for one that is no acid or base constant, such as `pKR`. */
export function readType(cell: string): { label: Label; conditions: Conditions } | null {
  const written = cell.trim();
  const tokens = tokensOf(written);
  const phrase = label(tokens, 0);
  if (phrase?.kind !== 'label') return null;
  const rest = written.slice(tokens.at(phrase.next - 1).end).trim();
  if (rest !== '' && !(rest.startsWith('(') && rest.endsWith(')'))) return null;
  return { label: { ...phrase.label, written }, conditions: rest === '' ? {} : readBracket(rest.slice(1, -1).trim()) };
}
