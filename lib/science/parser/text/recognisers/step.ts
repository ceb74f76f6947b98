import { condition, type Phrase, type Tokens } from '../phrases.ts';
import type { Token } from '../tokenise.ts';
import { isInteger } from './amount.ts';

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];
/** What an ordinal must come before to number a step, unless it stands alone. */
const NUMBERED = /^(?:p?k|dissoc|ioni[sz]|acid|bas|step|stage|proton|hydrogen|and$|is$|of$)/;

const isStepNumber = (token: Token): boolean => isInteger(token) && token.text.length === 1 && token.text !== '0';

/** A step written apart from its label: `first`, `2nd`, `step 2`, `#2`, and the 2 of `; (2) 6.1` and `; 2 = 6.1`. */
export function step(tokens: Tokens, at: number): Phrase | null {
  const { role, text } = tokens.at(at);
  const after = tokens.at(at + 1);
  if (role === 'ordinal') {
    if (after.kind === 'word' && !NUMBERED.test(after.text)) return null;
    return condition({ step: Number.parseInt(text, 10) || ORDINALS.indexOf(text) + 1 }, at + 1);
  }
  if ((text === 'step' || text === 'stage' || text === '#') && isStepNumber(after))
    return condition({ step: Number(after.text) }, at + 2);
  const digit = role === 'open' ? at + 1 : at;
  const mark = tokens.at(digit + 1).text;
  const equated = digit === at && (mark === '=' || (mark === ':' && tokens.at(digit + 2).spaced));
  if (!isStepNumber(tokens.at(digit)) || (mark !== ')' && !equated)) return null;
  const [before, next] = [tokens.at(at - 1), tokens.at(digit + 2)];
  const startsItem =
    before.kind === 'end' ||
    before.text === ':' ||
    before.text === '=' ||
    before.role === 'comma' ||
    before.role === 'semicolon';
  const valueFollows =
    next.kind === 'number' || next.text === '=' || next.text === ':' || (equated && next.text === '-');
  return startsItem && valueFollows
    ? condition({ step: Number(tokens.at(digit).text) }, equated ? digit + 1 : digit + 2)
    : null;
}
