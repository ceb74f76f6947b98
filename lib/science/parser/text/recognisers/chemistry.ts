import { condition, type Phrase, type Tokens } from '../phrases.ts';
import type { Token } from '../tokenise.ts';
import { readAmount } from './amount.ts';
import { compound } from './name.ts';
import { endOfRatio } from './quantity.ts';

/** The most tokens in the name of one solvent or site. */
const LONGEST = 16;
/** How the names of solvents end, for those that the vocabulary lacks or the text misspells. */
const SOLVENT_ENDING = /(?:[an]ol|ane|one|ene|amide|oxide|nitrile)$/;

const STRONG_ACIDS = /^(?:h2so4|hclo4|sul(?:f|ph)uric|perchloric)$/;
/** What a solution in plain water may be so many percent of. */
const SOLUTES = /^(?:nacl|kcl|saline|sodium|potassium|dextrose)$/;

const PART_OF_MOLECULE = /^(?:ring|moiety|group|nitrogen)$/;

const DESCRIPTOR = /^(?:[rsezdlαβ+±-]|dl|rs|alpha|beta)$/;
const ATOM = /^(?:nitrogens?|n|nh|atoms?)$/;
const RING = /(?:idine|azine|ole|oline|urea|amide)$/;

const isSolvent = ({ role }: Token): boolean => role === 'water' || role === 'solvent' || role === 'solventOrSite';
const isJoiner = ({ text, role }: Token): boolean =>
  text === '-' || text === ':' || text === '+' || (text === '/' && role === 'comma');

/** A cheap test that spares most numbers from being read twice. `about 10-20%` is the longest form. */
function percentIsNear(tokens: Tokens, from: number): boolean {
  for (let at = from + 1; at <= from + 4; at++) if (tokens.at(at).role === 'percent') return true;
  return false;
}

/** `50%`, `1:1`, `v/v` or one of them in brackets. */
function endOfShare(tokens: Tokens, from: number): number | null {
  const bracketed = tokens.at(from).text === '(';
  let at = bracketed ? from + 1 : from;
  const start = at;
  const ratio = endOfRatio(tokens, at);
  const amount = !ratio && percentIsNear(tokens, at) ? readAmount(tokens, at) : null;
  if (ratio) at = ratio;
  else if (amount && tokens.at(amount.next).role === 'percent') at = amount.next + 1;
  if (tokens.at(at).text === ',' && tokens.at(at + 1).role === 'proportion') at++;
  if (tokens.at(at).role === 'proportion') at++;
  if (at === start) return null;
  if (!bracketed) return at;
  return tokens.at(at).text === ')' ? at + 1 : null;
}

/** Whether a solvent's name stands for the compound itself, as in `the pKa of methanol` and `acetone oxime`. */
function isSubject(tokens: Tokens, at: number): boolean {
  const before = tokens.at(at - 1);
  if (before.text === 'in') return false;
  if (before.text === ')' && !tokens.at(at).spaced) return true;
  return (
    ['site', 'form'].includes(tokens.at(at + 1).role ?? '') ||
    before.text === 'of' ||
    before.text === 'for' ||
    before.role === 'noteOpen' ||
    ['has', 'is'].includes(tokens.at(at + 1).text)
  );
}

/** Whether an unknown word is a solvent: `in sulfolane`, `in 50% carbitol`, `Diox-H2O`. */
function isUnlistedSolvent(tokens: Tokens, at: number, afterIn: boolean, afterShare: boolean): boolean {
  const { kind, role, text } = tokens.at(at);
  if (kind !== 'word' || role !== null) return false;
  if (isJoiner(tokens.at(at + 1)) && tokens.at(at + 2).role === 'water') return true;
  if (afterIn && afterShare) return !SOLUTES.test(text);
  return (afterIn || afterShare) && (SOLVENT_ENDING.test(text) || (afterShare && STRONG_ACIDS.test(text)));
}

/** The pyridine of "nitrogen in pyridine" is a part of the molecule. */
function holdsAtom(tokens: Tokens, at: number): boolean {
  return ATOM.test(tokens.at(at - 2).text) && RING.test(tokens.at(at).text);
}

/** `water`, `50% aqueous ethanol`, `water/ethanol (1:4)`, `in 66% DMF`. */
export function solvent(tokens: Tokens, from: number): Phrase | null {
  const afterIn = tokens.at(from - 1).text === 'in';
  if (afterIn && holdsAtom(tokens, from)) return null;
  let [named, nonaqueous, shared, certain] = [false, false, false, afterIn || tokens.at(from - 1).text === 'm'];
  let next = from;
  while (next < from + LONGEST) {
    const token = tokens.at(next);
    const share = token.role === 'open' && next === from ? null : endOfShare(tokens, next);
    if (share && shared && named && token.kind === 'number' && token.spaced) break;
    if (share) [shared, certain] = [true, true];
    else if (
      isSolvent(token) ||
      (!nonaqueous && isUnlistedSolvent(tokens, next, afterIn && (shared || !named), shared))
    ) {
      named = true;
      nonaqueous ||= token.role !== 'water';
      certain ||= token.role !== 'solventOrSite';
    } else if (next === from || !joinsMore(tokens, next)) break;
    next = share ?? next + 1;
  }
  if (!named || !certain || PART_OF_MOLECULE.test(tokens.at(next).text)) return null;
  if (next === from + 1 && isSubject(tokens, from)) return compound(tokens, from, next);
  return condition({ solvent: { name: nonaqueous ? tokens.written(from, next) : 'water', nonaqueous } }, next);
}

/** The sign in `water/ethanol`, the `in` of `2% in ethanol`, the `of` of `a mixture of ethanol and water`. */
function joinsMore(tokens: Tokens, at: number): boolean {
  const token = tokens.at(at);
  if (isSolvent(tokens.at(at + 1)))
    return (
      isJoiner(token) ||
      (token.text === 'in' && tokens.at(at - 1).role === 'percent') ||
      (token.text === 'of' && tokens.at(at - 1).role === 'proportion')
    );
  return isJoiner(token) && token.text !== ':' && endOfShare(tokens, at + 1) !== null;
}

/** `carboxylic acid`, `cyclic primary amine`, `imide N`, `nitrogen in pyridine`. */
export function site(tokens: Tokens, from: number): Phrase | null {
  if (tokens.at(from + 1).text === 'in' && holdsAtom(tokens, from + 2))
    return condition({ site: tokens.written(from, from + 3) }, from + 3);
  let next = from;
  for (let at = from; at < from + LONGEST; at++) {
    const { role, text, spaced } = tokens.at(at);
    const isTail =
      next === at && at > from && (text === 'acid' || text === 'acids' || text === 'n' || (text === '+' && !spaced));
    if (role === 'site' || role === 'solventOrSite' || isTail) next = at + 1;
    else if (role !== 'siteModifier' && !(text === '-' && at > from && !spaced)) break;
  }
  if (next === from) return null;
  // In "the pKa of phenol is", phenol is the compound.
  const isCompound = tokens.at(from - 1).text === 'of' && tokens.at(next).text === 'is';
  return isCompound ? compound(tokens, from, next) : condition({ site: tokens.written(from, next) }, next);
}

/** `(R)-form`, `L-form`, `(+)-isomer`, `E isomer`, `α-form`, and the heading `(E):`. */
export function stereoisomer(tokens: Tokens, from: number): Phrase | null {
  const bracketed = tokens.at(from).text === '(' && tokens.at(from + 2).text === ')';
  if (!DESCRIPTOR.test(tokens.at(bracketed ? from + 1 : from).text)) return null;
  let at = bracketed ? from + 3 : from + 1;
  if (bracketed && tokens.at(at).text === ':') return condition({ form: tokens.written(from, at) }, at);
  if (tokens.at(at).text === '-') at++;
  return /^(?:form|isomer|enantiomer|anomer)$/.test(tokens.at(at).text)
    ? condition({ form: tokens.written(from, at + 1) }, at + 1)
    : null;
}

/** `hydrochloride`, `sodium salt`, `cis`, but not the start of a name such as `cis-decalin`. */
export function form(tokens: Tokens, at: number): Phrase | null {
  const { kind, role } = tokens.at(at);
  if (role === 'form' && tokens.at(at + 1).text === '-' && tokens.at(at + 2).role === null) return null;
  if (role === 'form') {
    const second = tokens.at(at + 1).text === '-' ? at + 2 : at + 1;
    const next = tokens.at(second).role === 'form' ? second + 1 : at + 1;
    return condition({ form: tokens.written(at, next) }, next);
  }
  const named = kind === 'word' && (role === null || tokens.at(at).text === 'hcl') && tokens.at(at + 1).text === 'salt';
  return named ? condition({ form: tokens.written(at, at + 2) }, at + 2) : null;
}
