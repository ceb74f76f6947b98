import { type Token, tokenise } from '../tokenise.ts';
import { CONDITIONS } from './conditions.ts';
import { GRAMMAR } from './grammar.ts';
import { OTHERS } from './others.ts';

const VOCABULARY = { ...GRAMMAR, ...CONDITIONS, ...OTHERS };

export type Role = keyof typeof VOCABULARY | 'noteOpen' | 'noteClose';

interface Branch {
  term: { role: Role; text: string } | null;
  next: Map<string, Branch> | null;
}

/** Every way to write a term: an abbreviation is known with and without its full stops. */
function spellings(term: string): string[] {
  return /[a-z]\./.test(term) ? [term, term.replace(/\.$/, ''), term.replace(/\.(?= |$)/g, '')] : [term];
}

/** The terms as a tree of their tokens. */
function plant(): Branch {
  const root: Branch = { term: null, next: null };
  for (const [role, terms] of Object.entries(VOCABULARY) as [Role, string][]) {
    for (const text of terms.split(/\|(?:\n +)?/).flatMap(spellings)) {
      let branch = root;
      for (const token of tokenise(text)) {
        branch.next ??= new Map();
        const next = branch.next.get(token.text) ?? { term: null, next: null };
        branch.next.set(token.text, next);
        branch = next;
      }
      branch.term = { role, text };
    }
  }
  return root;
}

const TERMS = plant();

/** Gives each known term its role, and makes one token of a term of several. The longest term wins. */
export function lookUpTerms(tokens: readonly Token[]): Token[] {
  const terms: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const first = tokens[at] as Token;
    let branch: Branch | undefined = TERMS;
    for (let ahead = at; ahead < tokens.length; ahead++) {
      const token = tokens[ahead] as Token;
      branch = branch.next?.get(token.text);
      if (!branch) break;
      if (!branch.term) continue;
      if (ahead > at) first.kind = 'word';
      first.role = branch.term.role;
      first.text = branch.term.text;
      first.end = token.end;
      at = ahead;
    }
    terms.push(first);
  }
  return terms;
}
