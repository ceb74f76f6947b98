import type { Phrase, Tokens } from '../phrases.ts';
import { isInteger } from './amount.ts';

/** How the names of compounds end, in systematic nomenclature and in the stems of drugs and pesticides. */
const ENDING =
  /^[a-zα-ω]{3,}(?:[aeiouy]ne|[ioa]l[e]|ol|[iy]l|in|[ai]de|[ai]te|ium|[aeo]n|am|[aio]c|ose|[iao]b|[iu]r|os|[ai]t|id|[eo]x)$/;
/** Ordinary words that end in the same way. */
const ORDINARY =
  /(?:tion|sion|tein|cide|side|ween|brane|alline|medicine|urine|routine|online|baseline|[aeiy]tic|mic|medium|certain|domain|human|limit|mediate|rate|state|site|solid|liquid|fluid|lipid)$/;
/** `C6H5COOH`, `NH4`, `HCN`: the symbols of the elements that acids and bases are mostly made of. */
const FORMULA = /^(?=.*H)(?:(?:Cl|Br|Si|Se|As|Na|Me|Et|Ph|Ac|[HCNOSPFIBR])\d{0,2}){2,}$/;
const LOCANT = /^\d.*-$/;

/** Nouns that a paper numbers or letters: `compound 3a`, `acid B`. */
const NUMBERED = /^(?:compounds?|ligands?|entry|inhibitors?|probes?|dyes?)$/;
const LETTERED = /^(?:acid|base|compound|substance|drug|ligand|vitamin)$/;
/** How many tokens may stand between the 3 of "the pKa of 3 was found to be 4.5" and the 4.5. */
const LOOKAHEAD = 12;
/** The most tokens in one name. */
const LONGEST_NAME = 30;

/** Whether an unknown word looks like a compound's name, or a part of one. */
export function looksLikeName(tokens: Tokens, at: number): boolean {
  const { text } = tokens.at(at);
  if (/^acids?$/.test(tokens.at(at + 1).text) && /(?:ic|ous)$/.test(text)) return true;
  if (ENDING.test(text) && !ORDINARY.test(text)) return true;
  return LOCANT.test(text) || (text.length < 40 && FORMULA.test(tokens.written(at, at + 1)));
}

/** A compound's name, as one phrase. */
export function compound(tokens: Tokens, from: number, next: number): Phrase {
  return { kind: 'stranger', token: tokens.at(from), name: tokens.written(from, next).toLowerCase(), next };
}

/** A name with brackets or commas in it: `2-(diethylamino)ethanol`, `N,N-diethylaniline`. */
export function systematicName(tokens: Tokens, from: number): Phrase | null {
  const { text } = tokens.at(from);
  const twoAtoms = tokens.at(from + 1).text === ',' && /^[nos]$/.test(text) && tokens.at(from + 2).text === text;
  if (!twoAtoms && !(tokens.at(from + 1).text === '(' && LOCANT.test(text))) return null;
  let next: number | null = null;
  let depth = 0;
  for (let at = from + 1; at < from + LONGEST_NAME && !tokens.at(at).spaced && depth >= 0; at++) {
    const { kind, role } = tokens.at(at);
    if (role === 'open') depth++;
    else if (role === 'close') depth--;
    else if (kind === 'word' && depth === 0) next = at + 1;
    else if (role === 'link' || role === 'semicolon' || role === 'noteClose') break;
  }
  return next === null ? null : compound(tokens, from, next);
}

/** The end of `3` or `3a`. */
function endOfNumeral(tokens: Tokens, at: number): number | null {
  if (!isInteger(tokens.at(at))) return null;
  const { kind, text, spaced } = tokens.at(at + 1);
  return kind === 'word' && text.length === 1 && !spaced ? at + 2 : at + 1;
}

/** Whether an "is" and then a decimal number follow, so that the whole number before them is not the value. */
function valueIsStillToCome(tokens: Tokens, from: number): boolean {
  let linked = false;
  for (let at = from; at < from + LOOKAHEAD; at++) {
    const { kind, role, text } = tokens.at(at);
    if (kind === 'end' || role === 'stop' || role === 'semicolon' || text.startsWith('pk')) break;
    if (linked && (role === 'comparison' || role === 'at' || (kind === 'word' && role === null))) break;
    if (linked && kind === 'number') return text.includes('.');
    linked ||= /^(?:is|are|was|were)$/.test(text);
  }
  return false;
}

/** A compound that is known by a number or a letter: `compound 3a`, `acid B`, and the 3 of "the pKa of 3 is 4.5". */
export function numberedCompound(tokens: Tokens, at: number): Phrase | null {
  const token = tokens.at(at);
  let next: number | null = null;
  if (token.kind === 'number') {
    let first = at;
    while (at - first < LOOKAHEAD && tokens.at(first - 1).role === 'comma' && isInteger(tokens.at(first - 2)))
      first -= 2;
    const lead = tokens.at(first - 1).text;
    if ((lead === 'of' || lead === 'for') && valueIsStillToCome(tokens, at + 1)) next = endOfNumeral(tokens, at);
  } else if (LETTERED.test(token.text) && /^[a-z]+ [A-Z]\d{0,2}$/.test(tokens.written(at, at + 2).slice(1)))
    next = at + 2;
  else if (token.text === 'a' && /^(?:of|for) A (?:and|is|was)$/.test(tokens.written(at - 1, at + 2))) next = at + 1;
  else if (NUMBERED.test(token.text)) next = endOfNumeral(tokens, at + 1);
  if (next === null) return null;
  return { kind: 'stranger', token, name: `#${tokens.written(at, next).split(' ').at(-1)}`, next };
}
