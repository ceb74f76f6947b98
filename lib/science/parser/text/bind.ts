import type { Amount, Label } from '../values/statement.ts';
import {
  answersLabel,
  continuesSeries,
  isCount,
  isOtherFigure,
  labelAfter,
  numberFollows,
  type Reach,
} from './belonging.ts';
import type { LabelPhrase, Phrase } from './phrases.ts';
import { reconcile } from './reconcile.ts';

/** A number with the label that it belongs to. */
export interface Binding {
  label: Label;
  amount: Amount;
  /** The index of the number's phrase. */
  at: number;
  /** How it got its label: its own, as a later member of a list, or as another report of the value before. */
  tie: 'own' | 'list' | 'alternative';
}

export interface Bound {
  bindings: Binding[];
  /** Whether a number within a label's reach was left unread. */
  unread: boolean;
}

const MOST_WAITING = 12;
/** In "pKa1 = 2.1, 7.2" the second number is further than this from the first: another step, not a second pKa1. */
const SAME_STEP = 1;
const NONE: readonly Label[] = [];

function reachOf(waiting: readonly Label[], series: Label | null): Reach {
  return {
    waiting,
    linked: false,
    series,
    strangers: 0,
    describing: series !== null,
    digressed: false,
    alternative: false,
    postfixed: false,
    claimed: false,
    aside: null,
  };
}

class Binder {
  readonly bound: Bound = { bindings: [], unread: false };
  readonly #phrases: readonly Phrase[];
  /** The reach outside each open bracket, and how many values had been bound when it opened. */
  readonly #outer: { reach: Reach; values: number }[] = [];
  #reach = reachOf(NONE, null);
  /** The index of a label that the number before it has taken. */
  #taken: number | null = null;

  constructor(phrases: readonly Phrase[]) {
    this.#phrases = phrases;
  }

  read(phrase: Phrase, at: number): void {
    const reach = this.#reach;
    switch (phrase.kind) {
      case 'label':
        if (at !== this.#taken) this.#label(phrase.label, at);
        break;
      case 'amount':
        this.#amount(phrase.amount, at);
        break;
      case 'garbled':
        if (reach.series || reach.waiting.length > 0) this.bound.unread = true;
        if (!reach.aside && reach.waiting.length > 0) this.#advance();
        break;
      case 'open':
        this.#outer.push({ reach, values: this.bound.bindings.length });
        this.#reach = { ...reach, aside: phrase };
        break;
      case 'close':
        this.#close(this.#phrases[at + 1]?.kind);
        break;
      case 'link':
        reach.linked = true;
        break;
      case 'stranger':
      case 'quantity':
      case 'plus':
        reach.strangers++;
        break;
      case 'property':
      case 'otherConstant':
      case 'negation':
      case 'comparison':
        this.#reach = { ...reachOf(NONE, null), claimed: true };
        break;
      case 'alternative':
      case 'comma':
      case 'semicolon':
      case 'stop':
        this.#separate(phrase.kind, at);
    }
  }

  #numbersSteps(at: number): boolean {
    const phrase = this.#phrases[at];
    return phrase?.kind === 'condition' && 'step' in phrase.conditions;
  }

  #separate(kind: Phrase['kind'], at: number): void {
    const next = this.#phrases[at + 1]?.kind;
    const reach = this.#reach;
    const endsClause = kind === 'semicolon' || kind === 'stop';
    // A Name labels the whole text. Any other label waits past a clause's end only in "pKa; 4.5" and "pKa; 1 = 4.5".
    const stillWaits =
      reach.waiting[0]?.fromName ||
      (reach.strangers === 0 && (next === 'amount' || next === 'link' || this.#numbersSteps(at + 1)));
    if (endsClause && !reach.aside && !stillWaits) reach.waiting = NONE;
    if (kind === 'alternative') reach.alternative = true;
    if (kind === 'stop' || (reach.strangers > 0 && !reach.describing)) reach.digressed = true;
    reach.describing = false;
    if (endsClause || reach.waiting.length === 0) reach.strangers = 0;
  }

  #label(label: Label, at: number): void {
    const { waiting, linked, series, alternative } = this.#reach;
    const last = waiting.at(-1);
    const listed =
      last && !linked && !series && this.#phrases[at - 1]?.kind === 'comma' && waiting.length < MOST_WAITING;
    // "pK1 and pK2" are two labels; "dissociation constant, pKa" and "pKa values, pKa1" are one, named twice.
    const another = listed && last.spelledOut === label.spelledOut && (last.step === null) === (label.step === null);
    this.#reach = reachOf(another ? [...waiting, label] : [label], null);
    this.#reach.alternative = alternative;
  }

  #amount(amount: Amount, at: number): void {
    const phrases = this.#phrases;
    const after = labelAfter(phrases, at, amount, this.#reach);
    if (after !== null) {
      this.#taken = after;
      this.#reach = reachOf([(phrases[after] as LabelPhrase).label], null);
    } else if (isCount(phrases, at, amount, this.#reach)) return;
    const reach = this.#reach;
    // One number after several labels is the nearest one's: "pKa1 (strong), pKa2 = 1.9".
    if (reach.waiting.length > 1 && !reach.series && !numberFollows(phrases, at))
      reach.waiting = reach.waiting.slice(-1);
    const label = reach.waiting[0] ?? reach.series;
    if (!label) return;
    const belongs = (reach.waiting.length > 0 ? answersLabel : continuesSeries)(phrases, at, amount, reach);
    const value = belongs ? reconcile(label, amount, reach.linked || reach.series !== null) : null;
    if (value) {
      this.#bind(value.label, value.amount, at);
      this.#reach.postfixed = after !== null;
    } else if (!isOtherFigure(phrases, at, amount)) {
      // A whole number in a bracket is a citation, and one among a label's words is part of a name.
      const explained = reach.aside !== null || amount.value > 999 || (reach.waiting.length > 0 && reach.strangers > 0);
      if (amount.notation !== 'integer' || !explained) this.bound.unread = true;
    }
  }

  #bind(label: Label, amount: Amount, at: number): void {
    const { waiting, series, alternative } = this.#reach;
    const previous = this.bound.bindings.at(-1);
    const tie = alternative && previous ? 'alternative' : series ? 'list' : 'own';
    const strays = waiting.length === 0 && previous && Math.abs(previous.amount.value - amount.value) > SAME_STEP;
    this.bound.bindings.push({
      label: strays && label.step !== null ? { ...label, step: null } : label,
      amount,
      at,
      tie,
    });
    this.#advance();
  }

  /** The first waiting label has had its number, and now heads the series. */
  #advance(): void {
    const { waiting, series } = this.#reach;
    this.#reach = reachOf(waiting.length > 1 ? waiting.slice(1) : NONE, waiting[0] ?? series);
  }

  #close(next: Phrase['kind'] | undefined): void {
    const inner = this.#reach;
    const outer = this.#outer.pop();
    if (!outer) return;
    this.#reach = outer.reach;
    // "Acidity (pKa): 4.5" names the label in the bracket and gives the number after it.
    const announces =
      inner.waiting.length > 0 && !inner.aside && (!outer.reach.series || next === 'link' || next === 'amount');
    if (announces) this.#reach = reachOf(inner.waiting, null);
    else if ((outer.reach.waiting.length > 0 || outer.reach.strangers > 0) && this.bound.bindings.length > outer.values)
      this.#advance();
  }
}

/** Decides which numbers are dissociation constants, and under which label. */
export function bind(phrases: readonly Phrase[]): Bound {
  const binder = new Binder(phrases);
  for (let at = 0; at < phrases.length; at++) binder.read(phrases[at] as Phrase, at);
  return binder.bound;
}
