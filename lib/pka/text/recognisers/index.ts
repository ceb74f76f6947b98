import type { Conditions } from '../../values/statement.ts';
import { condition, type Mark, type OpenPhrase, type Phrase, type Recogniser, type Tokens } from '../phrases.ts';
import type { Role } from '../vocabulary/index.ts';
import { form, site, solvent } from './chemistry.ts';
import { dashedAmount, label } from './label.ts';
import { namedQuantity, quantity } from './quantity.ts';

/** Tried in this order at each token. The first to answer wins; a token that none takes stands for itself. */
const RECOGNISERS: readonly Recogniser[] = [label, solvent, namedQuantity, dashedAmount, quantity, site, form];

const MARKS: Partial<Record<Role, Mark>> = {
  link: 'link',
  comma: 'comma',
  alternative: 'alternative',
  semicolon: 'semicolon',
  stop: 'stop',
  close: 'close',
  noteClose: 'close',
  every: 'every',
  negation: 'negation',
  comparison: 'comparison',
  property: 'property',
  negativeLog: 'property',
};

const MEANINGS: Partial<Record<Role, Conditions>> = {
  estimate: { estimated: true },
  measured: { estimated: false },
  acidic: { acidBase: 'acidic' },
  basic: { acidBase: 'basic' },
  zeroIonicStrength: { ionicStrength: 0 },
  excited: { excited: true },
  doubt: { doubted: true },
};

function single(tokens: Tokens, at: number): Phrase {
  const { role, kind, text } = tokens.at(at);
  const next = at + 1;
  if (role === null) return { kind: kind === 'word' || text === '+' ? 'stranger' : 'filler', next };
  if (role === 'open' || role === 'noteOpen') return { kind: 'open', note: role === 'noteOpen', closedAt: 0, next };
  if (role === 'method') return condition({ method: tokens.written(at, next) }, next);
  if (role === 'estimator') return condition({ method: tokens.written(at, next), estimated: true }, next);
  if (role === 'about' && tokens.at(at - 1).role !== 'at') return condition({ approximate: true }, next);
  if (text.endsWith(' than') || text === 'close to') return { kind: 'comparison', next };
  const meaning = MEANINGS[role];
  return meaning ? condition(meaning, next) : { kind: MARKS[role] ?? 'filler', next };
}

function phraseAt(tokens: Tokens, at: number): Phrase {
  const { role } = tokens.at(at);
  if (role === null || !MARKS[role] || role === 'negativeLog') {
    for (const recognise of RECOGNISERS) {
      const phrase = recognise(tokens, at);
      if (phrase) return phrase;
    }
  }
  return single(tokens, at);
}

/** A note that says nothing else names the form that its values belong to: `/Enalaprilat/`, `/Sodium salt/`. */
function formOfNote(tokens: Tokens, open: OpenPhrase, inside: readonly Phrase[]): Phrase | null {
  const last = inside.at(-1);
  if (!last || ['src', 'from'].includes(tokens.at(open.next).text)) return null;
  const says = (key: keyof Conditions): boolean =>
    inside.some((phrase) => phrase.kind === 'condition' && key in phrase.conditions);
  if (inside.some(({ kind }) => kind === 'label' || kind === 'amount')) return null;
  const unexplained =
    inside.some(({ kind }) => kind === 'stranger') &&
    !(['site', 'estimated', 'method', 'solvent', 'temperature'] as const).some(says);
  return says('form') || unexplained ? condition({ form: tokens.written(open.next, last.next) }, last.next) : null;
}

/** Groups tokens into phrases, and pairs each bracket and note with its end. */
export function recognise(tokens: Tokens): Phrase[] {
  const phrases: Phrase[] = [];
  const unclosed: number[] = [];
  const close = (): void => {
    const from = unclosed.pop() as number;
    const open = phrases[from] as OpenPhrase;
    const named = open.note ? formOfNote(tokens, open, phrases.slice(from + 1)) : null;
    if (named) phrases.splice(from + 1, phrases.length, named);
    open.closedAt = phrases.length;
  };
  for (let at = 0; tokens.at(at).kind !== 'end'; ) {
    const phrase = phraseAt(tokens, at);
    at = phrase.next;
    if (phrase.kind === 'open') unclosed.push(phrases.length);
    else if (phrase.kind === 'close') {
      if (unclosed.length === 0) continue;
      close();
    }
    phrases.push(phrase);
  }
  while (unclosed.length > 0) close();
  return phrases;
}
