import type { Conditions } from '../values/statement.ts';
import type { Binding } from './bind.ts';
import type { Phrase } from './phrases.ts';

/** A condition as the text places it. */
export interface Placed {
  conditions: Conditions;
  /** `label`: between a label and its number. `all`: in a note between slashes, or after "both". */
  place: 'near' | 'label' | 'all';
  /** Whether a comma or an "and" comes between it and the condition before. */
  listed: boolean;
}

/** A value with the conditions that stand next to it. */
export interface Attached extends Binding {
  before: Placed[];
  after: Placed[];
  /** The strongest separator since the value before. */
  gap: Gap;
  /** Whether a bracket opens between the value before and this one. */
  bracketed: boolean;
}

type Gap = 'none' | 'comma' | 'semicolon' | 'stop';

/** The phrases from one separator to the next. */
interface Piece {
  from: number;
  to: number;
  gap: Gap;
}

const STRENGTH: Readonly<Record<Gap, number>> = { none: 0, comma: 1, semicolon: 2, stop: 3 };
/** With more unknown words than this, a piece with no value is about something else. */
const MOST_STRANGERS = 2;

/** Cuts at separators. A bracket stays whole, unless it holds a value: then it is a piece of its own. */
function cut(phrases: readonly Phrase[], bindings: readonly Binding[]): Piece[] {
  const pieces: Piece[] = [];
  let piece: Piece = { from: 0, to: phrases.length, gap: 'stop' };
  let upcoming = 0;
  for (let at = 0; at < phrases.length; at++) {
    const phrase = phrases[at] as Phrase;
    while ((bindings[upcoming]?.at ?? Infinity) < at) upcoming++;
    if (phrase.kind === 'open' && (bindings[upcoming]?.at ?? Infinity) > phrase.closedAt) {
      at = phrase.closedAt;
      continue;
    }
    const gap =
      phrase.kind === 'open' || phrase.kind === 'close' || phrase.kind === 'alternative' ? 'comma' : phrase.kind;
    if (gap !== 'comma' && gap !== 'semicolon' && gap !== 'stop') continue;
    pieces.push({ ...piece, to: at });
    piece = { from: at + 1, to: phrases.length, gap };
  }
  pieces.push(piece);
  return pieces;
}

/** Whether a piece with neither label nor value is prose about something else: "turns brown at 60 °C". */
function isProse(phrases: readonly Phrase[], { from, to }: Piece): boolean {
  let [strangers, known] = [0, false];
  for (let at = from; at < to; at++) {
    const phrase = phrases[at] as Phrase;
    if (phrase.kind === 'open') at = phrase.closedAt;
    else if (phrase.kind === 'condition') known = true;
    else if (phrase.kind === 'stranger' && (!known || ++strangers > MOST_STRANGERS)) return true;
  }
  return false;
}

/** Gives each condition to the value that it stands beside, and drops those of other properties. */
export function attach(phrases: readonly Phrase[], bindings: readonly Binding[]): Attached[] {
  const values: Attached[] = [];
  let ahead: Placed[] = [];
  let gap: Gap = 'none';
  /** A label has been seen and its number has not. */
  let announced = false;
  /** The text has turned to something else since the last label or value. */
  let astray = false;
  let listed = false;

  const pieces = cut(phrases, bindings);
  const clauseEnds = endsOfClauses(pieces);
  for (const [index, piece] of pieces.entries()) {
    if (STRENGTH[piece.gap] > STRENGTH[gap]) gap = piece.gap;
    const upcoming = bindings[values.length]?.at ?? Infinity;
    const startsClause = STRENGTH[piece.gap] > STRENGTH.comma;
    const leadsToValue = upcoming < (clauseEnds[index] as number);
    if (startsClause && (!announced || !leadsToValue)) [ahead, announced] = [[], false];
    if (upcoming < piece.to || (startsClause && leadsToValue)) astray = false;
    if (upcoming >= piece.to && !announced && !holdsLabel(phrases, piece) && isProse(phrases, piece)) astray = true;
    let trailing: boolean =
      !announced &&
      upcoming >= piece.to &&
      !(leadsToValue && (gap !== 'comma' || phrases[piece.from - 1]?.kind === 'alternative'));
    listed = true;
    let [every, noteEnd, resumeAt, depth] = [false, -1, -1, 0];

    for (let at = piece.from; at < piece.to; at++) {
      const phrase = phrases[at] as Phrase;
      const binding = bindings[values.length];
      if (binding?.at === at) {
        values.push({
          label: binding.label,
          amount: binding.amount,
          at,
          tie: binding.tie,
          before: ahead,
          after: [],
          gap,
          bracketed: phrases[piece.from - 1]?.kind === 'open',
        });
        [ahead, gap, announced, astray, trailing] = [[], 'none', false, false, true];
      } else if (phrase.kind === 'label' && binding && (depth === 0 || !trailing)) {
        if (astray) ahead = [];
        // Conditions between two labels head them both: "pKa in ethanol: pK1 3.2, pK2 5.1".
        if (!announced || phrases[at - 1]?.kind !== 'comma')
          for (const placed of ahead.slice(-8)) placed.place = 'near';
        if (phrase.conditions) ahead.push({ conditions: phrase.conditions, place: 'label', listed });
        [announced, astray, trailing] = [true, false, false];
      } else if (phrase.kind === 'open') {
        depth++;
        if (phrase.note) noteEnd = phrase.closedAt;
      } else if (
        phrase.kind === 'property' ||
        phrase.kind === 'comparison' ||
        (phrase.kind === 'negation' && depth > 0)
      ) {
        if (depth > 0) resumeAt = Infinity;
        else [ahead, announced, astray] = [[], false, true];
      } else if (phrase.kind === 'close' || phrase.kind === 'comma' || phrase.kind === 'semicolon') {
        if (phrase.kind === 'close') depth--;
        else listed = true;
        resumeAt = -1;
      } else if (phrase.kind === 'every') every = true;
      else if (phrase.kind === 'condition' && at > resumeAt) {
        const { conditions } = phrase;
        const last = values.at(-1);
        const inNote = at < noteEnd;
        if (inNote && !announced && (!astray || 'form' in conditions))
          (last?.after ?? ahead).push({ conditions, place: 'all', listed });
        else if (astray) continue;
        else if (trailing && last) last.after.push({ conditions, place: every ? 'all' : 'near', listed });
        else ahead.push({ conditions, place: announced ? 'label' : 'near', listed });
        listed = false;
      }
    }
  }
  return values;
}

function holdsLabel(phrases: readonly Phrase[], { from, to }: Piece): boolean {
  for (let at = from; at < to; at++) if (phrases[at]?.kind === 'label') return true;
  return false;
}

/** For each piece, the index of the phrase where its clause ends. */
function endsOfClauses(pieces: readonly Piece[]): number[] {
  const ends: number[] = new Array(pieces.length);
  for (let index = pieces.length - 1; index >= 0; index--) {
    ends[index] = pieces[index + 1]?.gap === 'comma' ? (ends[index + 1] as number) : (pieces[index] as Piece).to;
  }
  return ends;
}
