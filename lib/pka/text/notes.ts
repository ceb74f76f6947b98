import { END, type Token } from './tokenise.ts';

/** Marks the slashes of HSDB's notes, as in `pKa = 8.1 /Hydrochloride/`, and leaves those of `water/ethanol`. */
export function markNotes(tokens: Token[]): Token[] {
  let open: Token | null = null;
  let certain = false;
  for (let at = 0; at < tokens.length; at++) {
    const slash = tokens[at] as Token;
    if (slash.text !== '/') continue;
    const before = tokens[at - 1] ?? END;
    const after = tokens[at + 1] ?? END;
    const touchesText = !after.spaced && after.kind !== 'symbol';
    if (open && !touchesText && !(slash.spaced && after.kind === 'number')) {
      open.role = 'noteOpen';
      slash.role = 'noteClose';
      open = null;
    } else if (slash.spaced ? touchesText || after.kind === 'word' : before.kind !== 'word' && after.kind === 'word') {
      if (open && certain && !slash.spaced) continue;
      open = slash;
      certain = slash.spaced && touchesText && after.kind === 'word';
    } else if (!open && !slash.spaced && before.text === 'c' && after.kind === 'word') {
      open = slash;
      certain = false;
    }
  }
  if (open && certain) open.role = 'noteOpen';
  return tokens;
}
