import { distance } from 'fastest-levenshtein';
import { BadInput } from '../../contracts/errors.ts';
import { TABLE_NAMES, TABLES } from '../../contracts/tables/index.ts';
import { listed } from '../../contracts/words.ts';
import { tablesIn } from './sql.ts';

// Both engines word the common mistakes the same way, from the declared tables.

export function unknownTable(name: string): BadInput {
  return new BadInput(`There is no table "${name}"; the tables are ${listed(TABLE_NAMES)}.`);
}

export function unknownColumn(name: string, sql: string): BadInput {
  const tables = tablesIn(sql);
  const columns = [...new Set(tables.flatMap((table) => Object.keys(TABLES[table].columns)))];
  const near = nearest(name, columns).filter((column) => column.toLowerCase() !== name.toLowerCase());
  const start = `There is no column "${name}"`;
  if (columns.includes(name)) return new BadInput(`${start} in the table or subquery where it is used.`);
  if (near.length > 0) return new BadInput(`${start}; did you mean ${listed(near, 'or')}?`);
  if (sql.includes(`"${name}"`)) return new BadInput(`${start}; if it is text, put it in single quotes.`);
  if (tables.length === 0) return new BadInput(`${start}, and the query reads none of ${listed(TABLE_NAMES, 'or')}.`);
  return new BadInput(`${start}; the columns of ${listed(tables)} are ${listed(columns)}.`);
}

/** Up to three candidates that `name` could be a misspelling or a part of, the likeliest first. */
export function nearest(name: string, candidates: readonly string[]): string[] {
  const typed = name.toLowerCase();
  const slips = typed.length > 4 ? 2 : 1;
  return candidates
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => edits <= slips || (typed.length > 2 && candidate.toLowerCase().includes(typed)))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}

/** An engine's message, which may have several lines and sentences, as the end of one sentence. */
export function asClause(message: string): string {
  const clause = message
    .trim()
    .replace(/[.!]\s+(?=[A-Z])/g, '; ')
    .replace(/\s+/g, ' ')
    .replace(/(?<=^|; )[A-Z](?=[a-z]+\b)/g, (letter) => letter.toLowerCase());
  return clause.endsWith('?') ? clause : `${clause.replace(/[.!:]+$/, '')}.`;
}
