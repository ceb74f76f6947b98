import {
  AthenaClient,
  type ColumnInfo,
  GetQueryExecutionCommand,
  type GetQueryExecutionOutput,
  GetQueryResultsCommand,
  type GetQueryResultsOutput,
  InvalidRequestException,
  type QueryExecutionStatus,
  StartQueryExecutionCommand,
  type StatementType,
  StopQueryExecutionCommand,
} from '@aws-sdk/client-athena';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, describe, expect, test } from 'vitest';
import { athenaEngine } from '../../../../lib/answers/query/athena.ts';
import { BadInput, Failure } from '../../../../lib/contracts/errors.ts';

const athena = mockClient(AthenaClient);
const inputs = (command) => athena.commandCalls(command).map(({ args }) => args[0].input);

function engine(sleep = async (_milliseconds: number): Promise<unknown> => undefined) {
  return athenaEngine(new AthenaClient({}), { workGroup: 'group', database: 'db', sleep });
}

function execution(Status: QueryExecutionStatus, StatementType: StatementType = 'DML'): GetQueryExecutionOutput {
  return { QueryExecution: { QueryExecutionId: 'q1', StatementType, Status } };
}

function page(types: Record<string, string>, rows: (string | null)[][], NextToken?: string): GetQueryResultsOutput {
  const ColumnInfo = Object.entries(types).map(([Name, Type]): ColumnInfo => ({ Name, Type, Precision: 3, Scale: 2 }));
  const Rows = rows.map((row) => ({ Data: row.map((text) => (text === null ? {} : { VarCharValue: text })) }));
  return { ResultSet: { ResultSetMetadata: { ColumnInfo }, Rows }, NextToken };
}

beforeEach(() => {
  athena.reset();
  athena.on(StartQueryExecutionCommand).resolves({ QueryExecutionId: 'q1' });
  athena.on(GetQueryExecutionCommand).resolves(execution({ State: 'SUCCEEDED' }));
  athena.on(StopQueryExecutionCommand).resolves({});
});

test('a query runs in the workgroup and database, and is polled ever more slowly up to a limit', async () => {
  const pauses = [];
  athena
    .on(GetQueryExecutionCommand)
    .callsFake(() => execution({ State: pauses.length < 9 ? ['QUEUED', 'RUNNING'][pauses.length % 2] : 'SUCCEEDED' }));
  athena.on(GetQueryResultsCommand).resolves(page({ n: 'bigint' }, [['n']]));
  const opened = engine(async (pause) => pauses.push(pause));
  expect(await opened.query('SELECT n')).toEqual({ columns: [{ name: 'n', type: 'BIGINT' }], rows: [] });
  opened.close();
  expect(inputs(StartQueryExecutionCommand)).toEqual([
    { QueryString: 'SELECT n', WorkGroup: 'group', QueryExecutionContext: { Database: 'db' } },
  ]);
  expect([pauses[0], pauses[1], pauses[8]]).toEqual([200, 300, 2000]);
  expect(inputs(StopQueryExecutionCommand)).toEqual([]);
});

test('pages are joined, and only the first row of the first is a header', async () => {
  const types = { name: 'varchar' };
  athena
    .on(GetQueryResultsCommand)
    .resolvesOnce(page(types, [['name'], ['name']], 'second'))
    .resolvesOnce(page(types, [['name'], [''], [null]]));
  expect((await engine().query('SELECT name')).rows.map(({ name }) => name)).toEqual(['name', 'name', '', null]);
  expect(inputs(GetQueryResultsCommand).map(({ NextToken }) => NextToken)).toEqual([undefined, 'second']);
});

test('SHOW has no header row to drop', async () => {
  athena.on(GetQueryExecutionCommand).resolves(execution({ State: 'SUCCEEDED' }, 'UTILITY'));
  athena.on(GetQueryResultsCommand).resolves(page({ tab_name: 'string' }, [['pka'], ['runs']]));
  expect((await engine().query('SHOW TABLES')).rows).toEqual([{ tab_name: 'pka' }, { tab_name: 'runs' }]);
});

test('temperature_c is given back as temperature_C', async () => {
  athena.on(GetQueryResultsCommand).resolves(page({ temperature_c: 'double' }, [['temperature_c'], ['25.0']]));
  expect((await engine().query('SELECT * FROM pka')).rows).toEqual([{ temperature_C: 25 }]);
});

test.each([
  ['x', 'integer', '-3', 'INTEGER', -3],
  ['x', 'bigint', '9007199254740993', 'BIGINT', '9007199254740993'],
  ['x', 'double', '5.8E-10', 'DOUBLE', 5.8e-10],
  ['x', 'double', 'NaN', 'DOUBLE', 'NaN'],
  ['x', 'decimal', '4.76', 'DECIMAL(3,2)', 4.76],
  ['x', 'boolean', 'false', 'BOOLEAN', false],
  ['x', 'varchar', '007', 'VARCHAR', '007'],
  ['x', 'date', '2026-03-01', 'DATE', '2026-03-01'],
  ['x', 'json', '{"Name":"a, b=c"}', 'JSON', { Name: 'a, b=c' }],
  ['cids', 'array', '[176, 175]', 'BIGINT[]', [176, 175]],
  ['cids', 'array', '[]', 'BIGINT[]', []],
  ['row_ids', 'array', '[12, 34]', 'VARCHAR[]', ['12', '34']],
  ['x', 'array', '[4.76, null, 1.0E-5]', 'DOUBLE[]', [4.76, null, 1e-5]],
  ['x', 'array', '[007, 2,4-D]', 'VARCHAR[]', ['007', '2,4-D']],
  ['x', 'array', '[[1, 2], [3]]', 'VARCHAR', '[[1, 2], [3]]'],
  ['x', 'map', '{}', 'MAP(VARCHAR, VARCHAR)', {}],
  [
    'x',
    'map',
    '{Name, full=acid, acetic, Note=a=b, EC=}',
    'MAP(VARCHAR, VARCHAR)',
    { 'Name, full': 'acid, acetic', Note: 'a=b', EC: '' },
  ],
])('column %s of type %s reads %s as %s', async (name, athenaType, text, type, cell) => {
  athena.on(GetQueryResultsCommand).resolves(page({ [name]: athenaType }, [[name], [text], [null]]));
  expect(await engine().query('SELECT')).toEqual({
    columns: [{ name, type }],
    rows: [{ [name]: cell }, { [name]: null }],
  });
});

describe('errors', () => {
  test.each([
    [
      2,
      "TABLE_NOT_FOUND: line 1:15: Table 'awsdatacatalog.db.pkas' does not exist",
      BadInput,
      /^There is no table "pkas"; the tables are pka, /,
    ],
    [
      2,
      "COLUMN_NOT_FOUND: line 1:8: Column 'p.nme' cannot be resolved or requester is not authorized to access requested resources",
      BadInput,
      /^There is no column "nme"; did you mean name\?$/,
    ],
    [
      2,
      "FUNCTION_NOT_FOUND: line 1:8: Function 'len' not registered",
      BadInput,
      /^The SQL cannot be run: line 1:8: Function 'len' not registered\.$/,
    ],
    [
      2,
      'Access denied when writing output to url: s3://results/q1.csv',
      Failure,
      /^Athena query q1 failed: access denied/,
    ],
    [2, 'HIVE_CURSOR_ERROR: Unexpected end of input stream', Failure, /^Athena query q1 failed: HIVE_CURSOR_ERROR/],
    [1, 'Internal error.\nTry again.', Failure, /^Athena query q1 failed: internal error; try again\.$/],
  ])('a failure of category %i is explained: %s', async (ErrorCategory, ErrorMessage, kind, message) => {
    athena
      .on(GetQueryExecutionCommand)
      .resolves(execution({ State: 'FAILED', AthenaError: { ErrorCategory, ErrorMessage } }));
    const error = await engine()
      .query('SELECT p.nme FROM pka p')
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(kind);
    expect(error.message).toMatch(message);
  });

  test('a cancelled query says why', async () => {
    athena
      .on(GetQueryExecutionCommand)
      .resolves(execution({ State: 'CANCELLED', StateChangeReason: 'Bytes scanned limit was exceeded' }));
    await expect(engine().query('SELECT 1')).rejects.toEqual(
      new Failure('Athena query q1 was cancelled: bytes scanned limit was exceeded.'),
    );
  });

  test.each([
    [
      "line 1:1: mismatched input 'SELEC'. Expecting: 'ALTER', 'ANALYZE'",
      new BadInput("The SQL is not valid: line 1:1: mismatched input 'SELEC'."),
    ],
    ['WorkGroup group is not found.', new Failure('Athena refused the query: WorkGroup group is not found.')],
  ])('a refusal to start is explained: %s', async (message, expected) => {
    athena.on(StartQueryExecutionCommand).rejects(new InvalidRequestException({ message, $metadata: {} }));
    await expect(engine().query('SELEC 1')).rejects.toMatchObject({ name: expected.name, message: expected.message });
  });
});

describe('a query is stopped, once,', () => {
  beforeEach(() => {
    athena.on(GetQueryExecutionCommand).resolves(execution({ State: 'RUNNING' }));
  });

  test('when the engine is closed while it runs', async () => {
    const opened = engine(async () => opened.close());
    await expect(opened.query('SELECT 1')).rejects.toThrow('The query was stopped.');
    expect(inputs(StopQueryExecutionCommand)).toEqual([{ QueryExecutionId: 'q1' }]);
  });

  test('when the engine is closed before Athena has named it', async () => {
    const opened = engine();
    const pending = opened.query('SELECT 1');
    opened.close();
    await expect(pending).rejects.toThrow('The query was stopped.');
    expect(inputs(StopQueryExecutionCommand)).toHaveLength(1);
  });

  test('when polling fails, and that error is the one reported', async () => {
    athena.on(GetQueryExecutionCommand).rejects(new Error('socket hang up'));
    athena.on(StopQueryExecutionCommand).rejects(new Error('still down'));
    await expect(engine().query('SELECT 1')).rejects.toThrow('socket hang up');
    expect(inputs(StopQueryExecutionCommand)).toHaveLength(1);
  });
});

describe('a query that fails on a file', () => {
  const failed = (StateChangeReason) => execution({ State: 'FAILED', StateChangeReason });

  test.each(['HIVE_FILESYSTEM_ERROR', 'HIVE_CURSOR_ERROR', 'HIVE_CANNOT_OPEN_SPLIT'])(
    'with %s, as when a run replaces the table, is run again',
    async (code) => {
      athena
        .on(GetQueryExecutionCommand)
        .resolvesOnce(failed(`${code}: x`))
        .resolves(execution({ State: 'SUCCEEDED' }));
      athena.on(GetQueryResultsCommand).resolves(page({ n: 'bigint' }, [['n'], ['7']]));
      expect((await engine().query('SELECT n')).rows).toEqual([{ n: 7 }]);
    },
  );

  test.each([
    ['SELECT n', 'HIVE_CURSOR_ERROR: x', 3],
    ['SELECT n', 'HIVE_CANNOT_OPEN_SPLIT: Access Denied', 1],
    ['INSERT INTO mine SELECT n', 'HIVE_CURSOR_ERROR: x', 1],
  ])('is given up: %s with %s, at attempt %i', async (sql, reason, attempts) => {
    athena.on(GetQueryExecutionCommand).resolves(failed(reason));
    await expect(engine().query(sql)).rejects.toThrow(Failure);
    expect(inputs(StartQueryExecutionCommand)).toHaveLength(attempts);
  });
});
