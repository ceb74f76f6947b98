import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { DuckDBConnection } from '@duckdb/node-api';
import { BadInput, Failure, messageOf } from '../../contracts/errors.ts';
import { TABLE_NAMES, type TableName } from '../../contracts/tables/index.ts';
import { declaredColumns } from './columns.ts';
import { connect, readJsonLines } from './duckdb-connection.ts';
import { readAsJson, readValues } from './duckdb-values.ts';
import type { QueryEngine, QueryResult } from './engine.ts';
import { asClause, unknownColumn, unknownTable } from './mistakes.ts';
import { sqlName, tablesIn } from './sql.ts';

const INTERRUPT_EVERY_MS = 10;

/** The copies hold users' lists, so they go even if a program ends without closing its engine. */
const removals = new Set<() => void>();
process.once('exit', () => {
  for (const remove of removals) remove();
});

/**
 * Every declared table as a view over gzipped JSON lines. A table's files are asked for when a query first names it,
 * and copied, since DuckDB reads only from paths, and a run may replace those. A table with no files is empty.
 */
export async function openDuckDb(filesOf: (table: TableName) => Promise<Uint8Array[]>): Promise<QueryEngine> {
  const { connection, close } = await connect();
  const copies = mkdtempSync(join(tmpdir(), 'pka-tables-'));
  const removeCopies = (): void => rmSync(copies, { recursive: true, force: true });
  removals.add(removeCopies);
  const loaded = new Set<TableName>();

  async function declare(table: TableName, files: Uint8Array[], name: string): Promise<string[]> {
    const paths = files.map((_, at) => join(copies, `${name}-${table}-${at}.gz`));
    for (const [at, path] of paths.entries()) writeFileSync(path, files[at] as Uint8Array);
    await connection.run(viewOf(table, paths));
    return paths;
  }

  // Until it is loaded, a table is a view over a file that is gone, so that no query can take it for empty.
  for (const table of TABLE_NAMES) for (const path of await declare(table, [gzipSync('')], 'unread')) rmSync(path);

  async function load(table: TableName): Promise<void> {
    await declare(table, await filesOf(table), 'copy');
    loaded.add(table);
  }

  /** A word such as "names" need not be the table, so a table's fault counts only if the query does read it. */
  async function loadAndRun(sql: string): Promise<QueryResult> {
    const faults = new Map<string, unknown>();
    for (const table of tablesIn(sql))
      if (!loaded.has(table)) await load(table).catch((error) => faults.set(table, error));
    return run(connection, sql).catch((error) => {
      const table = /unread-(\w+)-0\.gz/.exec(messageOf(error))?.[1];
      if (!table) throw explained(error, sql, copies);
      throw faults.get(table) ?? new BadInput(`The SQL must name the table ${table} to read it.`);
    });
  }

  // A connection runs one statement at a time; a second would cancel the first.
  let previous: Promise<unknown> = Promise.resolve();
  let closed = false;
  return {
    query(sql: string): Promise<QueryResult> {
      const result = previous
        .then(() => (closed ? Promise.reject() : loadAndRun(sql)))
        .catch((error) => Promise.reject(closed ? new Failure('The query was stopped.') : error));
      previous = result.catch(() => undefined);
      return result;
    },
    close(): void {
      if (closed) return;
      closed = true;
      removals.delete(removeCopies);
      removeCopies();
      // Disconnecting under a query leaves it running, and an interrupt between two of its steps is lost.
      const interrupting = setInterval(() => connection.interrupt(), INTERRUPT_EVERY_MS);
      void previous.then(() => {
        clearInterval(interrupting);
        close();
      });
    },
  };
}

function viewOf(table: TableName, paths: string[]): string {
  const columns = declaredColumns(table);
  const nulls = columns.map(({ name, type }) => `CAST(NULL AS ${type}) AS ${sqlName(name)}`);
  const select = paths.length > 0 ? `* FROM ${readJsonLines(paths, columns, 'gzip')}` : `${nulls.join(', ')} LIMIT 0`;
  return `CREATE OR REPLACE VIEW ${table} AS SELECT ${select}`;
}

async function run(connection: DuckDBConnection, sql: string): Promise<QueryResult> {
  if (/^(\s|;|--[^\n]*(\n|$)|\/\*([^*]|\*(?!\/))*\*\/)*$/.test(sql)) throw new BadInput('The SQL is empty.');
  const statements = await connection.extractStatements(sql);
  // DuckDB expands one PIVOT into several statements, so the count alone does not tell.
  if (statements.count > 1 && /;\s*[^\s;]/.test(sql)) throw new BadInput('Give one SQL statement at a time.');
  return (statements.count === 1 && (await readAsJson(connection, sql))) || readValues(connection, sql);
}

function explained(error: unknown, sql: string, copies: string): Error {
  if (error instanceof BadInput || error instanceof Failure) return error;
  const full = messageOf(error).replace(/^Failed to extract statements: /, '');
  const [, kind, message] = /^([A-Za-z ]+) Error: (.*?)(?:\n\n|\n\t|$)/s.exec(full) ?? [];
  if (kind === undefined || message === undefined || /^(internal|fatal|out of memory)$/i.test(kind)) {
    return new Failure(`DuckDB could not finish the query: ${asClause(message ?? full)}`, { cause: error });
  }
  if (message.includes(copies)) return new Failure(`A published table cannot be read: ${asClause(message)}`);

  const table = /^Table with name (.*) does not exist/.exec(message)?.[1];
  if (table !== undefined) return unknownTable(table);
  const column = /(?:Referenced column|does not have a column named) "(.*?)"/.exec(message)?.[1];
  if (column !== undefined) return unknownColumn(column, sql);
  return new BadInput(`The SQL ${kind === 'Parser' ? 'is not valid' : 'cannot be run'}: ${asClause(message)}`);
}
