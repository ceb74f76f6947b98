import { END, type Token } from './tokenise.ts';

/** The slash of `water/ethanol` joins two words, and that of `2.2/6.1` two numbers. One after a value starts a note. */
function mayOpen(before: Token, slash: Token, after: Token): boolean {
  if (slash.spaced) return after.kind === 'word' || (!after.spaced && after.kind !== 'end');
  return after.kind === 'word' && (before.kind !== 'word' || before.text === 'c');
}

function mayClose(slash: Token, after: Token): boolean {
  return after.kind === 'symbol' || (after.spaced && !(slash.spaced && after.kind === 'number'));
}

/** Marks the slashes of HSDB's notes, as in `pKa = 8.1 /Hydrochloride/`, and leaves those of `water/ethanol`. */
export function markNotes(tokens: Token[]): Token[] {
  let open: Token | null = null;
  /** A slash with a space before it and a word against it starts a note even if nothing ends that note. */
  let certain = false;
  for (let at = 0; at < tokens.length; at++) {
    const slash = tokens[at] as Token;
    if (slash.text !== '/') continue;
    const after = tokens[at + 1] ?? END;
    if (open && mayClose(slash, after)) {
      open.role = 'noteOpen';
      slash.role = 'noteClose';
      open = null;
    } else if ((!open || slash.spaced) && mayOpen(tokens[at - 1] ?? END, slash, after)) {
      open = slash;
      certain = slash.spaced && !after.spaced && after.kind === 'word';
    }
  }
  if (open && certain) open.role = 'noteOpen';
  return tokens;
}
