import type { Value } from '../../list-files/list.ts';
import type { Cell, QueryResult } from './engine.ts';

/** A table by position, since a user's own headers can be blank or repeated. */
export interface Sheet {
  headers: string[];
  rows: Value[][];
}

/** What a reader of an exported table needs to know about it. */
export interface About {
  /** Lines such as `['Data from', 'the run of 2026-12-20']`. */
  facts: [label: string, text: string][];
  meanings: [column: string, meaning: string][];
  credits: string[];
}

export function sheetOf({ columns, rows }: QueryResult): Sheet {
  const headers = columns.map(({ name }) => name);
  return { headers, rows: rows.map((row) => headers.map((name) => flattened(row[name] ?? null))) };
}

function flattened(cell: Cell): Value {
  if (cell === null || typeof cell !== 'object') return cell;
  return Array.isArray(cell) && cell.every((item) => typeof item !== 'object') ? cell.join('; ') : JSON.stringify(cell);
}
