import type { Conditions } from '../values/statement.ts';
import type { Binding } from './bind.ts';
import { type LabelPhrase, type Phrase, turnsAway, wordOf } from './phrases.ts';
import { cut, GAPS, type Gap, isProse, type Piece, startsClause } from './pieces.ts';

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
}

/**
 * Where a condition would go: to the next value (`heading`, or `announced` once its label has been seen),
 * to the last value (`trailing`), or nowhere, because the text has turned to something else (`astray`).
 */
type Stance = 'heading' | 'announced' | 'trailing' | 'astray';

class Attacher {
  readonly values: Attached[] = [];
  readonly #phrases: readonly Phrase[];
  readonly #bindings: readonly Binding[];
  #stance: Stance = 'heading';
  /** Conditions for the next value: those before its label, and those since. */
  #heading: Placed[] = [];
  #labelled: Placed[] = [];
  #gap: Gap = 'none';
  #listed = false;
  #every = false;

  constructor(phrases: readonly Phrase[], bindings: readonly Binding[]) {
    this.#phrases = phrases;
    this.#bindings = bindings;
  }

  read(piece: Piece): void {
    this.#enter(piece);
    for (let at = piece.from; at < piece.to; at++) {
      const phrase = this.#phrases[at] as Phrase;
      const binding = this.#bindings[this.values.length];
      if (binding?.at === at) this.#value(binding);
      else if (phrase.kind === 'label' && binding) this.#label(phrase);
      else if (phrase.kind === 'condition') this.#place(phrase.conditions, false);
      else if (phrase.kind === 'every') this.#every = true;
      else if (turnsAway(phrase) && (phrase.kind !== 'quantity' || this.#stance !== 'announced')) this.#turn('astray');
      else if (phrase.kind === 'open') {
        this.#aside(at + 1, phrase.closedAt, phrase.note);
        at = phrase.closedAt;
      }
    }
  }

  #turn(stance: Stance): void {
    this.#stance = stance;
    this.#heading = [];
    this.#labelled = [];
  }

  #enter(piece: Piece): void {
    if (GAPS.indexOf(piece.gap) > GAPS.indexOf(this.#gap)) this.#gap = piece.gap;
    this.#listed = true;
    this.#every = false;
    const upcoming = this.#bindings[this.values.length]?.at ?? Infinity;
    const leadsToValue = upcoming < piece.clauseEnd;
    if (this.#stance === 'announced') {
      if (leadsToValue) return;
      this.#turn('astray');
    }
    if (startsClause(piece.gap) && leadsToValue) this.#turn('heading');
    if (upcoming >= piece.to && isProse(this.#phrases, piece)) this.#turn('astray');
    else if (upcoming < piece.to ? this.#stance !== 'heading' : leadsToValue && piece.gap === 'alternative')
      this.#turn('heading');
  }

  #label({ conditions }: LabelPhrase): void {
    if (this.#stance === 'astray') this.#turn('heading');
    // Conditions between two labels head all that follows: "pKa in ethanol: pK1 3.2, pK2 5.1".
    for (const placed of this.#labelled.splice(0)) this.#heading.push({ ...placed, place: 'near' });
    this.#stance = 'announced';
    if (conditions) this.#place(conditions, false);
  }

  #value({ label, amount, at, tie }: Binding): void {
    const before = this.#heading.concat(this.#labelled);
    this.values.push({ label, amount, at, tie, before, after: [], gap: this.#gap });
    this.#gap = 'none';
    this.#turn('trailing');
  }

  /** A bracket or note with no value in it. Another property in it keeps a temperature, and else reaches to the next separator. */
  #aside(from: number, to: number, note: boolean): void {
    let aboutOther = false;
    let claimsTemperature = false;
    for (let at = from; at < to; at++) {
      const phrase = this.#phrases[at] as Phrase;
      claimsTemperature = phrase.kind !== 'semicolon' && (claimsTemperature || hasOwnTemperature(this.#phrases, at));
      if (phrase.kind === 'condition') {
        if (!aboutOther && !(claimsTemperature && 'temperature' in phrase.conditions))
          this.#place(phrase.conditions, note);
      } else if (phrase.kind === 'label' && this.#stance !== 'trailing') this.#label(phrase);
      else if (phrase.kind === 'every') this.#every = true;
      else if ((turnsAway(phrase) && phrase.kind !== 'quantity') || phrase.kind === 'negation') aboutOther = true;
      else if (phrase.kind === 'comma' || phrase.kind === 'semicolon') {
        aboutOther = false;
        this.#listed = true;
      }
    }
  }

  #place(conditions: Conditions, inNote: boolean): void {
    const stance = this.#stance;
    const listed = this.#listed;
    const last = this.values.at(-1);
    this.#listed = false;
    // A note says whose the whole text is, and whether it is an estimate, even after other properties.
    const speaksForText = inNote && (stance !== 'astray' || 'form' in conditions || 'estimated' in conditions);
    if (stance === 'announced') this.#labelled.push({ conditions, place: 'label', listed });
    else if (speaksForText) (last?.after ?? this.#heading).push({ conditions, place: 'all', listed });
    else if (stance === 'trailing') last?.after.push({ conditions, place: this.#every ? 'all' : 'near', listed });
    else if (stance === 'heading') this.#heading.push({ conditions, place: 'near', listed });
  }
}

/** "Vapour pressure" and "0.01 Pa at", but not the purity of the sample whose pKa was measured. */
function hasOwnTemperature(phrases: readonly Phrase[], at: number): boolean {
  const phrase = phrases[at] as Phrase;
  return phrase.kind === 'quantity'
    ? wordOf(phrases[at + 1]) === 'at'
    : phrase.kind === 'property' && wordOf(phrase) !== 'purity';
}

/** Gives each condition to the value that it stands beside, and drops those of other properties. */
export function attach(phrases: readonly Phrase[], bindings: readonly Binding[]): Attached[] {
  const attacher = new Attacher(phrases, bindings);
  for (const piece of cut(phrases, bindings)) attacher.read(piece);
  return attacher.values;
}
