import type { Amount, Conditions, Label } from '../values/statement.ts';
import { END, type Token } from './tokenise.ts';
import type { Role } from './vocabulary/roles.ts';

/** Phrases that say nothing beyond what they are. */
export type Mark =
  | 'link'
  | 'comma'
  | 'alternative'
  | 'semicolon'
  | 'stop'
  | 'close'
  | 'filler'
  | 'every'
  | 'negation'
  | 'comparison'
  /** Another property, such as a melting point. It claims the numbers and conditions after it. */
  | 'property'
  /** A property that may itself be written K, or that changes what a label after it means: "log", "binding". */
  | 'otherConstant'
  | 'plus'
  /** A number that is plainly something else: it has a unit, or a name such as pH. */
  | 'measure'
  /** A mass, a time or a pressure that no "at" makes a value's circumstance. The conditions after it are its own. */
  | 'quantity'
  /** Digits that cannot be read as one number. */
  | 'garbled'
  /** A word that the vocabulary does not know. */
  | 'stranger';

interface Span {
  /** The index of the first token after the phrase. */
  next: number;
  /** Its first token, where a later stage needs the word itself. */
  token?: Token;
}

export interface LabelPhrase extends Span {
  kind: 'label';
  label: Label;
  /** What the label itself says of its values, as `pKa25` does. */
  conditions: Conditions | null;
}

export interface AmountPhrase extends Span {
  kind: 'amount';
  amount: Amount;
}

export interface ConditionPhrase extends Span {
  kind: 'condition';
  conditions: Conditions;
}

export interface OpenPhrase extends Span {
  kind: 'open';
  /** True for a note between slashes, false for a bracket. */
  note: boolean;
  /** The index of the phrase that closes it, or the number of phrases where none does. */
  closedAt: number;
}

export interface MarkPhrase extends Span {
  kind: Mark;
  /** A stranger's word, if it looks like a compound's name or a part of one. */
  name?: string;
}

export type Phrase = LabelPhrase | AmountPhrase | ConditionPhrase | OpenPhrase | MarkPhrase;

/** The word that a phrase starts with, in lower case, where it has kept its token. */
export const wordOf = (phrase: Phrase | undefined): string => phrase?.token?.text ?? '';
export const roleOf = (phrase: Phrase | undefined): Role | null | undefined => phrase?.token?.role;

export function isSeparator(phrase: Phrase | undefined): boolean {
  const kind = phrase?.kind;
  return kind === 'comma' || kind === 'alternative' || kind === 'semicolon' || kind === 'stop';
}

/** Whether a phrase turns the text to another property or compound. */
export function turnsAway(phrase: Phrase | undefined): boolean {
  const kind = phrase?.kind;
  return kind === 'property' || kind === 'otherConstant' || kind === 'comparison' || kind === 'quantity';
}

/** A text's tokens, as the recognisers see them. */
export class Tokens {
  readonly #source: string;
  readonly #tokens: readonly Token[];

  constructor(source: string, tokens: readonly Token[]) {
    this.#source = source;
    this.#tokens = tokens;
  }

  at(index: number): Token {
    return index >= 0 && index < this.#tokens.length ? (this.#tokens[index] as Token) : END;
  }

  /** The source as written, from one token up to another. */
  written(from: number, next: number): string {
    return this.#source.slice(this.at(from).start, this.at(next - 1).end);
  }
}

/** Proposes the phrase that starts at a token, or null. */
export type Recogniser = (tokens: Tokens, at: number) => Phrase | null;

export function condition(conditions: Conditions, next: number): ConditionPhrase {
  return { kind: 'condition', conditions, next };
}
