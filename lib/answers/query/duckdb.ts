import type { DuckDBConnection } from '@duckdb/node-api';
import { BadInput, Failure, messageOf } from '../../contracts/errors.ts';
import { TABLE_NAMES, type TableName } from '../../contracts/tables/index.ts';
import { declaredColumns } from './columns.ts';
import { damageIn } from './damage.ts';
import { connect, readJsonLines } from './duckdb-connection.ts';
import { readAsJson, readValues } from './duckdb-values.ts';
import type { QueryEngine, QueryResult } from './engine.ts';
import { asClause, unknownColumn, unknownTable } from './mistakes.ts';
import { sqlName, tablesIn } from './sql.ts';

const INTERRUPT_EVERY_MS = 10;

/** Every declared table as a view over its gzip JSONL files. A table with no files is empty. */
export async function openDuckDb(files: Partial<Record<TableName, string[]>>): Promise<QueryEngine> {
  const views = TABLE_NAMES.map((table) => createView(table, files[table] ?? []));
  const { connection, close } = await connect();
  try {
    await connection.run(views.join(';\n'));
  } catch (error) {
    close();
    throw unreadable(messageOf(error), error);
  }

  const paths = Object.values(files).flat();
  const checks = new Map<TableName, Promise<Failure | undefined>>();

  /** Only the tables that a query names are checked, each once, and while the query runs. */
  async function checked(sql: string): Promise<QueryResult> {
    const named = tablesIn(sql);
    for (const table of named) if (!checks.has(table)) checks.set(table, damageIn(files[table] ?? []));
    const result = run(connection, sql);
    const [damage] = await Promise.all([Promise.all(named.map((table) => checks.get(table))), result.catch(() => {})]);
    const first = damage.find(Boolean);
    if (first) throw first;
    return result;
  }

  // A connection runs one statement at a time; a second would cancel the first.
  let previous: Promise<unknown> = Promise.resolve();
  let closed = false;
  return {
    query(sql: string): Promise<QueryResult> {
      const result = previous
        .then(() => (closed ? Promise.reject() : checked(sql)))
        .catch((error) =>
          Promise.reject(closed ? new Failure('The query was stopped.') : explained(error, sql, paths)),
        );
      previous = result.catch(() => undefined);
      return result;
    },
    close(): void {
      if (closed) return;
      closed = true;
      // Disconnecting under a query leaves it running, and an interrupt between two of its steps is lost.
      const interrupting = setInterval(() => connection.interrupt(), INTERRUPT_EVERY_MS);
      void previous.then(() => {
        clearInterval(interrupting);
        close();
      });
    },
  };
}

function createView(table: TableName, paths: string[]): string {
  const columns = declaredColumns(table);
  const nulls = columns.map(({ name, type }) => `CAST(NULL AS ${type}) AS ${sqlName(name)}`);
  const select = paths.length > 0 ? `* FROM ${readJsonLines(paths, columns, 'gzip')}` : `${nulls.join(', ')} LIMIT 0`;
  return `CREATE VIEW ${table} AS SELECT ${select}`;
}

async function run(connection: DuckDBConnection, sql: string): Promise<QueryResult> {
  if (/^(\s|;|--[^\n]*(\n|$)|\/\*([^*]|\*(?!\/))*\*\/)*$/.test(sql)) throw new BadInput('The SQL is empty.');
  const statements = await connection.extractStatements(sql);
  // DuckDB expands one PIVOT into several statements, so the count alone does not tell.
  if (statements.count > 1 && /;\s*[^\s;]/.test(sql)) throw new BadInput('Give one SQL statement at a time.');
  return (statements.count === 1 && (await readAsJson(connection, sql))) || readValues(connection, sql);
}

function explained(error: unknown, sql: string, tablePaths: string[]): Error {
  if (error instanceof BadInput || error instanceof Failure) return error;
  const full = messageOf(error).replace(/^Failed to extract statements: /, '');
  const [, kind, message] = /^([A-Za-z ]+) Error: (.*?)(?:\n\n|\n\t|$)/s.exec(full) ?? [];
  if (kind === undefined || message === undefined || /^(internal|fatal|out of memory)$/i.test(kind)) {
    return new Failure(`DuckDB could not finish the query: ${asClause(message ?? full)}`, { cause: error });
  }
  if (/gzip/i.test(kind === 'IO' ? message : '') || tablePaths.some((path) => message.includes(path))) {
    return unreadable(message, error);
  }

  const table = /^Table with name (.*) does not exist/.exec(message)?.[1];
  if (table !== undefined) return unknownTable(table);
  const column = /(?:Referenced column|does not have a column named) "(.*?)"/.exec(message)?.[1];
  if (column !== undefined) return unknownColumn(column, sql);
  return new BadInput(`The SQL ${kind === 'Parser' ? 'is not valid' : 'cannot be run'}: ${asClause(message)}`);
}

function unreadable(message: string, cause: unknown): Failure {
  return new Failure(`A published table cannot be read: ${asClause(message)}`, { cause });
}
