import {
  DuckDBArrayValue,
  DuckDBDecimalValue,
  DuckDBListValue,
  DuckDBMapValue,
  type DuckDBMaterializedResult,
  DuckDBStructValue,
  DuckDBUnionValue,
  type DuckDBValue,
} from '@duckdb/node-api';
import { numberCell, resultOf } from './columns.ts';
import type { Cell, QueryResult } from './engine.ts';

export async function readResult(result: DuckDBMaterializedResult): Promise<QueryResult> {
  const names = result.columnNames();
  const columns = result
    .columnTypes()
    .map((type, index) => ({ name: names[index] as string, type: type.alias ?? String(type) }));
  const readers = columns.map(({ type }) => (type === 'JSON' ? jsonCell : cellOf));
  const rows = (await result.getRows()).map((row) => readers.map((read, index) => read(row[index] ?? null)));
  return resultOf(columns, rows);
}

function jsonCell(value: DuckDBValue): Cell {
  return value === null ? null : JSON.parse(String(value));
}

function cellOf(value: DuckDBValue): Cell {
  if (typeof value === 'number' || typeof value === 'bigint') return numberCell(value);
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof DuckDBListValue || value instanceof DuckDBArrayValue) return value.items.map(cellOf);
  if (value instanceof DuckDBDecimalValue) return Number(String(value));
  if (value instanceof DuckDBUnionValue) return cellOf(value.value);
  if (value instanceof DuckDBMapValue) {
    return Object.fromEntries(value.entries.map((entry) => [String(entry.key), cellOf(entry.value)]));
  }
  if (value instanceof DuckDBStructValue) {
    return Object.fromEntries(Object.entries(value.entries).map(([key, field]) => [key, cellOf(field)]));
  }
  return String(value);
}
