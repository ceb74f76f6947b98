import { resultOf } from './columns.ts';
import type { Cell, QueryResult } from './engine.ts';

const PACKED = 'other_columns';

/** Gives each of the user's own columns a column again, for a spreadsheet. */
export function withOwnColumns(result: QueryResult): QueryResult {
  const packed = result.rows.map((row) => row[PACKED] ?? {});
  const isMap = (cell: Cell): boolean => typeof cell === 'object' && !Array.isArray(cell);
  const headers = [...new Set(packed.every(isMap) ? packed.flatMap((cells) => Object.keys(cells)) : [])];
  if (headers.length === 0) return result;

  const others = result.columns.filter(({ name }) => name !== PACKED);
  const rows = result.rows.map((row) => {
    const own = new Map<string, Cell>(Object.entries(row[PACKED] ?? {}));
    return [...others.map(({ name }) => row[name] ?? null), ...headers.map((header) => own.get(header) ?? null)];
  });
  return resultOf([...others, ...headers.map((name) => ({ name, type: 'VARCHAR' }))], rows);
}
