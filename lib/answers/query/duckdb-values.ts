import {
  DuckDBArrayValue,
  type DuckDBConnection,
  DuckDBDecimalValue,
  DuckDBListValue,
  DuckDBMapValue,
  DuckDBStructValue,
  type DuckDBType,
  DuckDBUnionValue,
  type DuckDBValue,
  StatementType,
} from '@duckdb/node-api';
import { distinctNames, numberCell, resultOf } from './columns.ts';
import type { Cell, QueryResult, ResultColumn } from './engine.ts';
import { sqlName, sqlText } from './sql.ts';

/** Types whose JSON is the same as `cellOf` gives. */
const PLAIN_TYPE = /^((VARCHAR|INTEGER|BIGINT|DOUBLE|BOOLEAN)(\[\])?|MAP\(VARCHAR, VARCHAR\)|JSON)$/;
/** What JSON.parse would refuse or round. A match inside a text costs only time. */
const UNSAFE_NUMBER = /[:,[]-?(NaN|Infinity|\d{16,})[,\]}]/;

/**
 * Has DuckDB write each row as JSON, which halves the time for a whole table: its binding is slow to hand over
 * strings one by one. Gives nothing where the statement or its values need `readValues`.
 */
export async function readAsJson(connection: DuckDBConnection, sql: string): Promise<QueryResult | undefined> {
  const columns = await plainColumns(connection, sql);
  if (columns === undefined) return undefined;
  const names = columns.map(({ name }) => sqlName(name)).join(', ');
  const result = await connection.run(
    `SELECT to_json(struct_pack(${names})) FROM query(${sqlText(sql)}) AS q (${names})`,
  );
  const lines = ((await result.getColumns())[0] ?? []) as string[];
  if (lines.some((line) => UNSAFE_NUMBER.test(line))) return undefined;
  return { columns, rows: lines.map((line) => JSON.parse(line)) };
}

async function plainColumns(connection: DuckDBConnection, sql: string): Promise<ResultColumn[] | undefined> {
  const statement = await connection.prepare(sql);
  try {
    // A PRAGMA counts as a SELECT too, but cannot be a subquery.
    const isSelect = statement.statementType === StatementType.SELECT && /^\s*(SELECT|WITH|FROM)\b/i.test(sql);
    if (!isSelect || statement.parameterCount > 0) return undefined;
    const names = distinctNames(
      Array.from({ length: statement.columnCount }, (_, index) => statement.columnName(index)),
    );
    const columns = names.map((name, index) => ({ name, type: typeName(statement.columnType(index)) }));
    return columns.every(({ type }) => PLAIN_TYPE.test(type)) ? columns : undefined;
  } finally {
    statement.destroySync();
  }
}

export async function readValues(connection: DuckDBConnection, sql: string): Promise<QueryResult> {
  const result = await connection.run(sql);
  const columns = result.columnNames().map((name, index) => ({ name, type: typeName(result.columnType(index)) }));
  const readers = columns.map(({ type }) => (type === 'JSON' ? jsonCell : cellOf));
  const rows = (await result.getRows()).map((row) => readers.map((read, index) => read(row[index] ?? null)));
  return resultOf(columns, rows);
}

function typeName(type: DuckDBType): string {
  return type.alias ?? String(type);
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
