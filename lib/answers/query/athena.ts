import { setTimeout as wait } from 'node:timers/promises';
import {
  type AthenaClient,
  type ColumnInfo,
  GetQueryExecutionCommand,
  GetQueryResultsCommand,
  type QueryExecution,
  type QueryExecutionStatus,
  type Row,
  StartQueryExecutionCommand,
  StopQueryExecutionCommand,
} from '@aws-sdk/client-athena';
import { BadInput, Failure, messageOf } from '../../contracts/errors.ts';
import { typedResult } from './athena-values.ts';
import type { QueryEngine, QueryResult } from './engine.ts';
import { asClause, unknownColumn, unknownTable } from './mistakes.ts';

export interface AthenaOptions {
  workGroup: string;
  database: string;
  sleep?: (milliseconds: number) => Promise<unknown>;
}

const FIRST_POLL_MS = 200;
const SLOWEST_POLL_MS = 2000;
/** The most that GetQueryResults allows. */
const PAGE_ROWS = 1000;
/** `AthenaError.ErrorCategory` where the fault is the caller's. */
const USER_ERROR = 2;
/** A run replaces its tables within seconds of each other, so a second attempt may meet the next one. */
const ATTEMPTS = 3;
/** A statement that failed may have written a part of its rows, and is not repeated. */
const WRITES = /\b(insert|merge)\s+into\b|\bunload\s*\(|\bcreate\s+table\b/i;
const DENIED = /denied|not authorized|permission/i;

/**
 * Runs SQL in a workgroup that sets its own output location. Errors of credentials, permission and network are
 * thrown as the SDK throws them. After `close`, a pending `query` rejects once Athena has been told to stop it.
 */
export function athenaEngine(client: AthenaClient, { workGroup, database, sleep = wait }: AthenaOptions): QueryEngine {
  /** Unfinished queries by id, each with its request to stop once that is sent. */
  const running = new Map<string, Promise<unknown> | undefined>();
  let closed = false;

  async function stop(id: string): Promise<void> {
    if (!running.has(id)) return;
    // Nobody is left to tell if this fails, and Athena's own time limit then ends the query.
    const stopping =
      running.get(id) ?? client.send(new StopQueryExecutionCommand({ QueryExecutionId: id })).catch(() => undefined);
    running.set(id, stopping);
    await stopping;
    running.delete(id);
  }

  function checkOpen(): void {
    if (closed) throw new Failure('The query was stopped.');
  }

  async function start(sql: string): Promise<string> {
    checkOpen();
    if (sql.trim() === '') throw new BadInput('The SQL is empty.');
    const input = { QueryString: sql, WorkGroup: workGroup, QueryExecutionContext: { Database: database } };
    try {
      const { QueryExecutionId: id } = await client.send(new StartQueryExecutionCommand(input));
      if (id === undefined) throw new Failure('Athena gave the query no id.');
      return id;
    } catch (error) {
      throw refusal(error);
    }
  }

  async function finished(id: string): Promise<QueryExecution> {
    running.set(id, undefined);
    try {
      for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 1.5, SLOWEST_POLL_MS)) {
        checkOpen();
        const { QueryExecution: execution } = await client.send(new GetQueryExecutionCommand({ QueryExecutionId: id }));
        if (execution && ['SUCCEEDED', 'FAILED', 'CANCELLED'].includes(execution.Status?.State ?? '')) {
          running.delete(id);
          return execution;
        }
        await sleep(pause);
      }
    } finally {
      await stop(id);
    }
  }

  async function results(id: string, hasHeader: boolean): Promise<QueryResult> {
    const rows: Row[] = [];
    let columns: ColumnInfo[] | undefined;
    let NextToken: string | undefined;
    do {
      checkOpen();
      const page = await client.send(
        new GetQueryResultsCommand({ QueryExecutionId: id, MaxResults: PAGE_ROWS, NextToken }),
      );
      columns ??= page.ResultSet?.ResultSetMetadata?.ColumnInfo;
      rows.push(...(page.ResultSet?.Rows ?? []));
      NextToken = page.NextToken;
    } while (NextToken);
    columns ??= [];
    return typedResult(columns, hasHeader && isHeader(rows[0], columns) ? rows.slice(1) : rows);
  }

  return {
    async query(sql: string): Promise<QueryResult> {
      for (let attempt = 1; ; attempt++) {
        const id = await start(sql);
        const { Status: status = {}, StatementType: statement = 'DML' } = await finished(id);
        // A SELECT's first page starts with the column names; SHOW and DESCRIBE have no such row.
        if (status.State === 'SUCCEEDED') return results(id, statement === 'DML');
        if (attempt === ATTEMPTS || !metReplacedFile(status) || WRITES.test(sql)) throw explained(status, sql, id);
        await sleep(attempt * SLOWEST_POLL_MS);
      }
    },
    close(): void {
      closed = true;
      for (const id of running.keys()) void stop(id);
    },
  };
}

function isHeader(row: Row | undefined, columns: ColumnInfo[]): boolean {
  return columns.every(({ Name }, index) => row?.Data?.[index]?.VarCharValue?.toLowerCase() === Name?.toLowerCase());
}

/** Athena parses a query before it accepts it. */
function refusal(error: unknown): unknown {
  if (!(error instanceof Error) || error.name !== 'InvalidRequestException') return error;
  const message = messageOf(error);
  const malformed = 'AthenaErrorCode' in error && error.AthenaErrorCode === 'MALFORMED_QUERY';
  return malformed || /^line \d+:\d+/.test(message)
    ? new BadInput(`The SQL is not valid: ${asClause(message.replace(/\.? Expecting: .*/s, ''))}`)
    : new Failure(`Athena refused the query: ${asClause(message)}`, { cause: error });
}

function reasonOf({ AthenaError, StateChangeReason }: QueryExecutionStatus): string {
  return AthenaError?.ErrorMessage ?? StateChangeReason ?? 'it gave no reason';
}

/** How a query fails when a run publishes a table under it. */
function metReplacedFile(status: QueryExecutionStatus): boolean {
  const reason = reasonOf(status);
  return /^HIVE_(FILESYSTEM_ERROR|CURSOR_ERROR|CANNOT_OPEN_SPLIT)/.test(reason) && !DENIED.test(reason);
}

function explained(status: QueryExecutionStatus, sql: string, id: string): Error {
  const { State, AthenaError } = status;
  const reason = reasonOf(status);
  if (State === 'CANCELLED') return new Failure(`Athena query ${id} was cancelled: ${asClause(reason)}`);
  const table = /Table '?(?:[^\s'.]+\.)*([^\s'.]+)'? does not exist/.exec(reason)?.[1];
  if (table !== undefined) return unknownTable(table);
  const column = /Column '(?:[^'.]+\.)*([^']+)' cannot be resolved/.exec(reason)?.[1];
  if (column !== undefined) return unknownColumn(column, sql);
  // Athena also counts a missing permission and an unreadable file as the user's errors.
  const inSql = AthenaError?.ErrorCategory === USER_ERROR && !reason.startsWith('HIVE_') && !DENIED.test(reason);
  return inSql
    ? new BadInput(`The SQL cannot be run: ${asClause(reason.replace(/^[A-Z_]+: /, ''))}`)
    : new Failure(`Athena query ${id} failed: ${asClause(reason)}`);
}
