import { type Token, tokenise } from '../tokenise.ts';
import { type Role, VOCABULARY } from './roles.ts';
import { respell } from './spelling.ts';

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

/** What may be written against a pK, as its subscript: `pKCOOH`, `pKaDMSO`, `pKcalc`. */
const SUBSCRIPTS = new Set<Role | undefined>(['site', 'solvent', 'water', 'acidic', 'basic', 'estimate', 'measured']);

function joinsLabel(word: string, label: string): boolean {
  const role = word.startsWith(label) ? TERMS.next?.get(word.slice(label.length))?.term?.role : undefined;
  // `pKaof` has lost a space, but `pKas` is no "pK as".
  return SUBSCRIPTS.has(role) || (label !== 'pk' && (role === 'link' || role === 'at'));
}

/** Parts a label from a word that is written against it. */
function partLabel(token: Token): Token[] | null {
  const cut =
    token.text.startsWith('pk') && ['pk', 'pka', 'pkb'].find((label) => joinsLabel(token.text, label))?.length;
  if (!cut) return null;
  return [
    { ...token, text: token.text.slice(0, cut), end: token.start + cut },
    { ...token, text: token.text.slice(cut), start: token.start + cut, spaced: false },
  ];
}

/** Looks for known words in the unknown ones. */
function mend(tokens: readonly Token[]): Token[] {
  const mended: Token[] = [];
  for (const token of tokens) {
    const unknown = token.kind === 'word' && token.text.length > 3 && !TERMS.next?.has(token.text);
    if (unknown) token.text = respell(token.text);
    const parts = unknown && partLabel(token);
    if (parts) mended.push(...parts);
    else mended.push(token);
  }
  return mended;
}

/** Gives each known term its role, and makes one token of a term of several. The longest term wins. */
export function lookUpTerms(written: readonly Token[]): Token[] {
  const tokens = mend(written);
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
