import { type Amount, isLogarithmic, type Label } from '../values/statement.ts';
import { labelAfter, reconcile } from './fit.ts';
import type { AmountPhrase, LabelPhrase, OpenPhrase, Phrase } from './phrases.ts';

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

/** What the next number would belong to. A bracket has a reach of its own, and the outer one resumes after it. */
interface Reach {
  /** Labels that have no number yet: two in "pK1 and pK2 are". */
  waiting: readonly Label[];
  /** The label of the last value, which a further number inherits. */
  series: Label | null;
  /** Whether the last phrase of substance was a value rather than a label. */
  listing: boolean;
  /** Unknown words since the last label, value or separator. */
  strangers: number;
  /** Whether prose has come between the last value and here. */
  digressed: boolean;
  /** Set by "no" or "compared with": labels up to the next separator are not this compound's. */
  vetoed: boolean;
  /** Set by another property: the numbers that follow are its own. */
  claimed: boolean;
  alternative: boolean;
  bracket: OpenPhrase | null;
}

const MOST_WAITING = 12;
/** Unknown words allowed between a label and its number where no "is" or "=" joins them. */
const MOST_STRANGERS = 2;
/** No pK is larger; a larger number after a value is something else. */
const LARGEST_PK = 60;

class Binder {
  readonly bound: Bound = { bindings: [], unread: false };
  readonly #phrases: readonly Phrase[];
  readonly #outer: Reach[] = [];
  #reach: Reach = {
    waiting: [],
    series: null,
    listing: false,
    strangers: 0,
    digressed: false,
    vetoed: false,
    claimed: false,
    alternative: false,
    bracket: null,
  };
  /** The index of a label that the number before it has taken. */
  #spent = -1;

  constructor(phrases: readonly Phrase[]) {
    this.#phrases = phrases;
  }

  read(phrase: Phrase, at: number): void {
    const reach = this.#reach;
    switch (phrase.kind) {
      case 'label':
        if (at !== this.#spent) this.#label(phrase, at);
        break;
      case 'amount':
        this.#amount(phrase, at);
        break;
      case 'garbled':
        if (!reach.claimed && (reach.series || reach.waiting.length > 0)) this.bound.unread = true;
        if (!reach.bracket && reach.waiting.length > 0) this.#advance();
        break;
      case 'open':
        this.#outer.push(reach);
        this.#reach = { ...reach, bracket: phrase };
        break;
      case 'close':
        this.#close();
        break;
      case 'stranger':
        reach.strangers++;
        break;
      case 'measure':
        // "pKa 4.5; pH 3.2, 4.1" has moved on to the pH.
        if (!reach.bracket && reach.listing && isSeparator(this.#kind(at - 1))) reach.digressed = true;
        break;
      case 'property':
        this.#forget();
        reach.claimed = true;
        break;
      case 'negation':
      case 'comparison':
        this.#forget();
        reach.vetoed = true;
        break;
      case 'alternative':
      case 'comma':
      case 'semicolon':
      case 'stop':
        this.#separate(phrase.kind, at);
    }
  }

  #kind(at: number): Phrase['kind'] | undefined {
    return this.#phrases[at]?.kind;
  }

  #forget(): void {
    this.#reach.waiting = [];
    this.#reach.series = null;
  }

  #separate(kind: 'alternative' | 'comma' | 'semicolon' | 'stop', at: number): void {
    const reach = this.#reach;
    const ends = kind === 'semicolon' || kind === 'stop';
    if (kind === 'alternative') reach.alternative = true;
    if (ends && !reach.bracket && reach.waiting[0]?.origin !== 'name') {
      const next = this.#kind(at + 1);
      if (reach.strangers > 0 || (next !== 'amount' && next !== 'link')) reach.waiting = [];
    }
    if (reach.strangers > 0 && (ends || this.#kind(at + 1) !== 'amount')) reach.digressed = true;
    if (kind === 'stop' && this.#kind(at + 1) !== 'alternative') reach.digressed = true;
    if (reach.waiting.length === 0 || ends) reach.strangers = 0;
    if (kind !== 'alternative') reach.vetoed = false;
  }

  #label({ label }: LabelPhrase, at: number): void {
    const reach = this.#reach;
    const before = this.#kind(at - 1);
    // "log K", "delta pKa" and "stability constant (K1)" are other quantities; "mp 120 °C (dec) pKa 4" is not.
    const introduced =
      before === 'property' ||
      (reach.claimed &&
        !isLogarithmic(label.constant) &&
        label.constant === 'K' &&
        label.origin === 'symbol' &&
        [this.#kind(at - 2)].includes('property'));
    const summed = before === 'stranger' && this.#kind(at - 2) === 'label' && reach.waiting[0]?.origin === 'symbol';
    if (reach.vetoed || introduced || summed) {
      this.#forget();
      reach.claimed = true;
      return;
    }
    const last = reach.waiting.at(-1);
    const joined =
      last?.origin === label.origin &&
      before === 'comma' &&
      !reach.listing &&
      (last.step !== null) === (label.step !== null) &&
      reach.waiting.length < MOST_WAITING;
    const stepped = last?.origin === 'words' && label.step === null && !joined ? { ...label, step: last.step } : label;
    reach.waiting = joined ? [...reach.waiting, label] : [stepped];
    reach.series = null;
    reach.strangers = 0;
    reach.listing = reach.digressed = reach.claimed = false;
  }

  #amount({ amount }: AmountPhrase, at: number): void {
    const reach = this.#reach;
    const after =
      reach.vetoed || reach.claimed ? null : labelAfter(this.#phrases, at, reach.waiting[0]?.origin === 'symbol');
    if (after) {
      this.#spent = after.at;
      reach.waiting = [after.label];
      reach.listing = false;
    }
    const label = reach.waiting[0] ?? reach.series;
    if (!label) return;
    // "2 ionisable groups" counts something.
    const next = this.#kind(at + 1);
    const counts =
      amount.notation === 'integer' &&
      (next === 'stranger' || next === 'label') &&
      (reach.listing || this.#kind(at - 1) !== 'link' || label.origin === 'name');
    const belongs =
      after !== null ||
      (!counts && (reach.waiting.length > 0 ? this.#answers(amount, at) : this.#continues(amount, at, label)));
    const fitted = belongs ? reconcile(label, amount, this.#kind(at - 1) === 'link' || reach.listing) : null;
    if (!fitted) {
      const isCitation = amount.notation === 'integer' && (reach.bracket !== null || amount.value > 999);
      if (!counts && !isCitation) this.bound.unread = true;
      return;
    }
    const previous = this.bound.bindings.at(-1);
    const tie = reach.alternative && previous ? 'alternative' : reach.listing ? 'list' : 'own';
    // In "pKa1 = 2.1, 7.2" the second number is another step, not a second pKa1.
    const strays =
      reach.waiting.length === 0 &&
      previous &&
      label.step !== null &&
      Math.abs(previous.amount.value - amount.value) > 1.5;
    this.bound.bindings.push({
      label: strays ? { ...fitted.label, step: null } : fitted.label,
      amount: fitted.amount,
      at,
      tie,
    });
    this.#advance();
  }

  #advance(): void {
    const reach = this.#reach;
    reach.series = reach.waiting[0] ?? reach.series;
    reach.waiting = reach.waiting.slice(1);
    reach.strangers = 0;
    reach.listing = true;
    reach.digressed = reach.alternative = false;
  }

  /** Whether a number is the one that a waiting label announced. */
  #answers(amount: Amount, at: number): boolean {
    const { bracket, strangers, waiting } = this.#reach;
    if (bracket && this.#outer.at(-1)?.waiting === waiting) {
      // "pKa (4.5)" is the value; "pKa (0.1) = 4.5" is not.
      const following = this.#kind(bracket.closedAt + 1);
      if (following === 'link' || following === 'amount' || amount.notation === 'integer') return false;
    }
    if (
      strangers === 0 ||
      this.#kind(at - 1) === 'link' ||
      (this.#kind(at - 2) === 'link' && this.#kind(at - 1) !== 'stranger')
    )
      return true;
    return amount.notation !== 'integer' && (strangers <= MOST_STRANGERS || amount.qualifier !== '=');
  }

  /** Whether a number with no label of its own carries on the series before it. */
  #continues(amount: Amount, at: number, label: Label): boolean {
    const { bracket, strangers, digressed, alternative, series } = this.#reach;
    const before = this.#kind(at - 1);
    const integer = amount.notation === 'integer';
    if (isLogarithmic(label.constant) && (amount.notation === 'scientific' || Math.abs(amount.value) > LARGEST_PK))
      return false;
    if (strangers > 0 || (integer && (digressed || before === 'amount' || before === 'close'))) return false;
    const hasCondition = before === 'condition' || this.#conditionFollows(at);
    if (
      bracket &&
      this.#outer.at(-1)?.series === series &&
      this.#outer.at(-1)?.listing &&
      (this.bound.bindings.at(-1) as Binding | undefined)?.at !== undefined &&
      !this.#lastIsInside(bracket)
    ) {
      return !integer && (alternative || hasCondition);
    }
    return !digressed || alternative || (isSeparator(before) && before !== 'stop' && hasCondition);
  }

  #lastIsInside(bracket: OpenPhrase): boolean {
    return (this.#phrases[this.bound.bindings.at(-1)?.at ?? 0]?.next ?? 0) > bracket.next;
  }

  #conditionFollows(at: number): boolean {
    const next = this.#kind(at + 1);
    return next === 'condition' || ((next === 'filler' || next === 'open') && this.#kind(at + 2) === 'condition');
  }

  #close(): void {
    const inner = this.#reach;
    const outer = this.#outer.pop();
    if (!outer) return;
    this.#reach = outer;
    if (inner.waiting.length > 0 && inner.waiting !== outer.waiting) {
      // "Acidity (pKa): 4.5" names the label in the bracket and gives the number after it.
      outer.waiting = inner.waiting;
      outer.strangers = 0;
      outer.listing = outer.digressed = outer.claimed = false;
    } else if (outer.waiting.length > 0 && inner.bracket && this.#lastIsInside(inner.bracket)) this.#advance();
  }
}

function isSeparator(kind: Phrase['kind'] | undefined): boolean {
  return kind === 'comma' || kind === 'semicolon' || kind === 'stop';
}

/** Decides which numbers are dissociation constants, and under which label. */
export function bind(phrases: readonly Phrase[]): Bound {
  const binder = new Binder(phrases);
  for (let at = 0; at < phrases.length; at++) binder.read(phrases[at] as Phrase, at);
  return binder.bound;
}
