import { condition, type Phrase, type Tokens } from '../phrases.ts';
import type { Token } from '../tokenise.ts';
import { readAmount } from './amount.ts';
import { endOfRatio } from './quantity.ts';

/** The most tokens in the name of one solvent or site. */
const LONGEST = 16;
/** How the names of solvents end, for those that the vocabulary lacks or the text misspells. */
const SOLVENT_ENDING = /(?:[an]ol|ane|one|ene|amide|oxide|nitrile)$/;

const isSolvent = ({ role }: Token): boolean => role === 'water' || role === 'solvent' || role === 'solventOrSite';
const isJoiner = ({ text }: Token): boolean => text === '-' || text === '/' || text === ':' || text === '+';

/** `50%`, `1:1`, `v/v` or one of them in brackets. */
function endOfShare(tokens: Tokens, from: number): number | null {
  const bracketed = tokens.at(from).text === '(';
  let at = bracketed ? from + 1 : from;
  const start = at;
  const ratio = endOfRatio(tokens, at);
  const amount = ratio ? null : readAmount(tokens, at);
  if (ratio) at = ratio;
  else if (amount && tokens.at(amount.next).role === 'percent') at = amount.next + 1;
  if (tokens.at(at).text === ',' && tokens.at(at + 1).role === 'proportion') at++;
  if (tokens.at(at).role === 'proportion') at++;
  if (at === start) return null;
  if (!bracketed) return at;
  return tokens.at(at).text === ')' ? at + 1 : null;
}

/** Whether a solvent's name stands for the compound itself, as in `the pKa of methanol`. */
function isSubject(tokens: Tokens, at: number): boolean {
  const before = tokens.at(at - 1);
  if (before.text === 'in') return false;
  return (
    before.text === 'of' ||
    before.text === 'for' ||
    before.role === 'noteOpen' ||
    ['has', 'is'].includes(tokens.at(at + 1).text)
  );
}

/** `water`, `50% aqueous ethanol`, `water/ethanol (1:4)`, `in 66% DMF`. */
export function solvent(tokens: Tokens, from: number): Phrase | null {
  const afterIn = tokens.at(from - 1).text === 'in';
  let [names, organic, certain, shares, next] = [0, false, afterIn, 0, from];
  for (let at = from; at < from + LONGEST; ) {
    const token = tokens.at(at);
    const share = token.text === '(' && at === from ? null : endOfShare(tokens, at);
    const unlisted =
      token.kind === 'word' &&
      token.role === null &&
      (shares > 0 || afterIn) &&
      !organic &&
      SOLVENT_ENDING.test(token.text);
    if (share) {
      [at, certain] = [share, true];
      shares++;
    } else if (
      isSolvent(token) ||
      unlisted ||
      (shares > 0 && names === 0 && /^(?:h2so4|hclo4|sul(?:f|ph)uric)$/.test(token.text))
    ) {
      organic ||= token.role !== 'water';
      certain ||= token.role !== 'solventOrSite';
      names++;
      at++;
    } else if (
      at > from &&
      (isJoiner(token) || token.text === 'in') &&
      token.role !== 'noteClose' &&
      token.role !== 'noteOpen' &&
      isSolvent(tokens.at(at + 1))
    ) {
      at++;
    } else if (
      names > 0 &&
      isJoiner(token) &&
      token.role !== 'noteOpen' &&
      token.text !== ':' &&
      endOfShare(tokens, at + 1)
    ) {
      at++;
    } else break;
    next = at;
  }
  if (names === 0 || !certain) return null;
  if (next === from + 1 && isSubject(tokens, from)) return { kind: 'stranger', next };
  // "50% water" leaves the other half unnamed.
  const nonaqueous =
    organic || (shares > 0 && tokens.at(from).text !== '100' && tokens.at(from + 1).role === 'percent');
  return condition({ solvent: { name: nonaqueous ? tokens.written(from, next) : 'water', nonaqueous } }, next);
}

/** `carboxylic acid`, `cyclic primary amine`, `imide N`. */
export function site(tokens: Tokens, from: number): Phrase | null {
  let next = from;
  for (let at = from; at < from + LONGEST; at++) {
    const { role, text, spaced } = tokens.at(at);
    const isTail = next === at && at > from && (text === 'acid' || text === 'n' || (text === '+' && !spaced));
    if (role === 'site' || role === 'solventOrSite' || isTail) next = at + 1;
    else if (role !== 'siteModifier' && !(text === '-' && at > from && !spaced)) break;
  }
  return next > from ? condition({ site: tokens.written(from, next) }, next) : null;
}

/** `hydrochloride`, `sodium salt`. */
export function form(tokens: Tokens, at: number): Phrase | null {
  const { kind, role } = tokens.at(at);
  if (role === 'form') return condition({ form: tokens.written(at, at + 1) }, at + 1);
  const named = kind === 'word' && role === null && tokens.at(at + 1).text === 'salt';
  return named ? condition({ form: tokens.written(at, at + 2) }, at + 2) : null;
}
