import type { Binding } from './bind.ts';
import type { Phrase } from './phrases.ts';

/** What separates two stretches of text, from the weakest to the strongest. */
export const GAPS = ['none', 'comma', 'alternative', 'bracket', 'semicolon', 'stop'] as const;

export type Gap = (typeof GAPS)[number];

/** The phrases from one separator to the next. A clause is the pieces up to a semicolon or a full stop. */
export interface Piece {
  from: number;
  to: number;
  /** What comes before it. */
  gap: Gap;
  /** The index of the phrase where its clause ends. */
  clauseEnd: number;
}

/** With more unknown words than this, a piece with no value is about something else. */
const MOST_STRANGERS = 2;

export const startsClause = (gap: Gap): boolean => gap === 'semicolon' || gap === 'stop';

function gapOf({ kind }: Phrase): Gap | null {
  if (kind === 'open') return 'bracket';
  if (kind === 'close') return 'comma';
  return kind === 'comma' || kind === 'alternative' || kind === 'semicolon' || kind === 'stop' ? kind : null;
}

/** Cuts at separators. A bracket stays whole, unless it holds a value: then it is a piece of its own. */
export function cut(phrases: readonly Phrase[], bindings: readonly Binding[]): Piece[] {
  const end = phrases.length;
  const pieces: Piece[] = [{ from: 0, to: end, gap: 'stop', clauseEnd: end }];
  let upcoming = 0;
  for (let at = 0; at < end; at++) {
    const phrase = phrases[at] as Phrase;
    if (bindings[upcoming]?.at === at) upcoming++;
    const gap = gapOf(phrase);
    if (phrase.kind === 'open' && (bindings[upcoming]?.at ?? Infinity) > phrase.closedAt) at = phrase.closedAt;
    else if (gap) {
      (pieces.at(-1) as Piece).to = at;
      pieces.push({ from: at + 1, to: end, gap, clauseEnd: end });
    }
  }
  for (let index = pieces.length - 2; index >= 0; index--) {
    const [piece, next] = [pieces[index] as Piece, pieces[index + 1] as Piece];
    piece.clauseEnd = startsClause(next.gap) ? piece.to : next.clauseEnd;
  }
  return pieces;
}

/** Whether a piece with no value is prose about something else: "turns brown at 60 °C", "ethanol solubility 2". */
export function isProse(phrases: readonly Phrase[], { from, to }: Piece): boolean {
  let strangers = 0;
  let opensWithCondition = false;
  let namesProperty = false;
  for (let at = from; at < to; at++) {
    const phrase = phrases[at] as Phrase;
    if (phrase.kind === 'label') return false;
    if (phrase.kind === 'open') at = phrase.closedAt;
    else if (phrase.kind === 'condition' && strangers === 0) opensWithCondition = true;
    else if (phrase.kind === 'stranger') strangers++;
    else if (phrase.kind === 'property' || phrase.kind === 'otherConstant' || phrase.kind === 'quantity')
      namesProperty = true;
  }
  return namesProperty || strangers > (opensWithCondition ? MOST_STRANGERS : 0);
}
