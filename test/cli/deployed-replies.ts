// AWS's replies for the tests of --stack. Unlike other tests, this file is type-checked, against the SDK's own types.
import type { GetQueryExecutionOutput, GetQueryResultsOutput } from '@aws-sdk/client-athena';
import type { DescribeStacksOutput } from '@aws-sdk/client-cloudformation';
import type { DescribeExecutionOutput, ExecutionStatus, StartExecutionOutput } from '@aws-sdk/client-sfn';
import type { Cell, QueryResult } from '../../lib/answers/query/engine.ts';
import { RESOURCES_OUTPUT, type StackResources } from '../../lib/contracts/environment.ts';
import type { RunRow } from '../../lib/contracts/tables/runs.ts';

export const resources: StackResources = {
  ...{ rawBucket: 'raw', resultsBucket: 'results', workGroup: 'group', database: 'db' },
  ...{ valuesTable: 'values', aliasesTable: 'aliases', cacheTable: 'cache', controlTable: 'control' },
  stateMachineArn: 'arn:aws:states:us-east-1:111122223333:stateMachine:machine',
};

export const stack: DescribeStacksOutput = {
  Stacks: [
    {
      StackName: 'Lab',
      CreationTime: new Date(0),
      StackStatus: 'CREATE_COMPLETE',
      Outputs: [
        { OutputKey: 'Other', OutputValue: 'x' },
        { Description: RESOURCES_OUTPUT, OutputValue: JSON.stringify(resources) },
      ],
    },
  ],
};

export const started: StartExecutionOutput = {
  executionArn: 'arn:aws:states:us-east-1:111122223333:execution:machine:run',
  startDate: new Date(0),
};

export function execution(status: ExecutionStatus, error?: string, cause?: string): DescribeExecutionOutput {
  return { ...started, stateMachineArn: resources.stateMachineArn, status, error, cause };
}

export const runRow: RunRow = {
  ...{ run_id: 'run', started_at: '2026-01-04T06:17:00.000Z', finished_at: '2026-01-04T06:18:05.000Z' },
  ...{ outcome: 'succeeded', cause: null, notes: [], origin: 'https://pubchem.ncbi.nlm.nih.gov', heading: 'fetched' },
  ...{ lists: [], requests: 16, refusals: 0, entries: 1, pka_rows: 1, reject_rows: 0, consensus_rows: 1 },
  ...{ added: 1, removed: 0, changed: 0, list_rows: null, resolved: null, ambiguous: null, not_found: null },
  ...{ invalid: null, empty: null, failed: null },
};

export const querySucceeded: GetQueryExecutionOutput = {
  QueryExecution: { StatementType: 'DML', SubstatementType: 'SELECT', Status: { State: 'SUCCEEDED' } },
};

/** Athena sends the header as a row, every cell as text, and nothing for a null. */
export function queryResults({ columns, rows }: QueryResult): GetQueryResultsOutput {
  const text = (cell: Cell | undefined): { VarCharValue?: string } =>
    cell === null ? {} : { VarCharValue: typeof cell === 'object' ? JSON.stringify(cell) : String(cell) };
  const cells = [
    columns.map(({ name }) => name.toLowerCase()),
    ...rows.map((row) => columns.map(({ name }) => row[name])),
  ];
  const typeOf = (type: string): string => (type === 'HUGEINT' ? 'bigint' : type.toLowerCase().replace(/\(.*/, ''));
  return {
    ResultSet: {
      ResultSetMetadata: {
        ColumnInfo: columns.map(({ name, type }) => ({ Name: name.toLowerCase(), Type: typeOf(type) })),
      },
      Rows: cells.map((row) => ({ Data: row.map(text) })),
    },
  };
}
