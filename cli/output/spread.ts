import { resultOf } from '../../lib/answers/query/columns.ts';
import type { Cell, QueryEngine, QueryResult } from '../../lib/answers/query/engine.ts';
import { BadInput } from '../../lib/contracts/errors.ts';

const PACKED = 'other_columns';

const ORDERS = `SELECT list, CAST(column_order AS JSON) AS headers FROM compounds
WHERE column_order IS NOT NULL ORDER BY list`;

/** Gives each of the user's own columns a column again, in their file's order, for a spreadsheet. */
export async function withOwnColumns(result: QueryResult, engine: QueryEngine): Promise<QueryResult> {
  const packed = result.rows.map((row) => row[PACKED] ?? {});
  const isMap = (cell: Cell): boolean => typeof cell === 'object' && !Array.isArray(cell);
  const present = new Set(packed.every(isMap) ? packed.flatMap((cells) => Object.keys(cells)) : []);
  if (present.size === 0) return result;
  const ordered = (await headersInOrder(result, engine)).filter((header) => present.has(header));
  const headers = [...new Set([...ordered, ...present])];

  const others = result.columns.filter(({ name }) => name !== PACKED);
  const rows = result.rows.map((row) => {
    const own = new Map<string, Cell>(Object.entries(row[PACKED] ?? {}));
    return [...others.map(({ name }) => row[name] ?? null), ...headers.map((header) => own.get(header) ?? null)];
  });
  return resultOf([...others, ...headers.map((name) => ({ name, type: 'VARCHAR' }))], rows);
}

/** A map cannot carry the order: Athena sorts its keys, and JavaScript puts a key such as "2024" first. */
async function headersInOrder({ rows }: QueryResult, engine: QueryEngine): Promise<string[]> {
  const lists = new Set(rows.map(({ list }) => list));
  try {
    const orders = (await engine.query(ORDERS)).rows;
    const shown = orders.filter(({ list = null }) => lists.has(list) || lists.has(undefined));
    return shown.flatMap(({ headers }) => headers as string[]);
  } catch (error) {
    // A stack that an earlier release deployed has no such column.
    if (error instanceof BadInput) return [];
    throw error;
  }
}
