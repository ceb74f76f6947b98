import {
  AthenaClient,
  GetQueryExecutionCommand,
  GetQueryResultsCommand,
  StartQueryExecutionCommand,
} from '@aws-sdk/client-athena';
import { mockClient } from 'aws-sdk-client-mock';
import { expect, test } from 'vitest';
import { athenaEngine } from '../../../../lib/answers/query/athena.ts';
import { buildReport } from '../../../../lib/answers/report/index.ts';
import { readerOver, sourceWith } from '../../../support/bucket.ts';
import { CATALOGUE } from './compounds.ts';
import { pacedRequests } from './fixture.ts';

/** A result as Athena sends one: lower-case names, a header row, and every value as text. */
function asAthena({ columns, rows }) {
  const ColumnInfo = columns.map(({ name, type }) => ({
    Name: name.toLowerCase(),
    Type: type.replace('HUGEINT', 'BIGINT').toLowerCase(),
  }));
  const datum = (cell, type) =>
    cell === null ? {} : { VarCharValue: type === 'JSON' ? JSON.stringify(cell) : String(cell) };
  const header = { Data: ColumnInfo.map(({ Name }) => ({ VarCharValue: Name })) };
  const data = rows.map((row) => ({ Data: columns.map(({ name, type }) => datum(row[name], type)) }));
  return { ResultSet: { ResultSetMetadata: { ColumnInfo }, Rows: [header, ...data] } };
}

test("the page is the same when every answer comes in Athena's form", async () => {
  const source = sourceWith({ ...CATALOGUE, requests: pacedRequests('busy', 200) });
  const local = await readerOver(source).engine();
  const athena = mockClient(AthenaClient);
  athena.on(StartQueryExecutionCommand).callsFake(({ QueryString }) => ({ QueryExecutionId: QueryString }));
  athena
    .on(GetQueryExecutionCommand)
    .resolves({ QueryExecution: { StatementType: 'DML', Status: { State: 'SUCCEEDED' } } });
  athena
    .on(GetQueryResultsCommand)
    .callsFake(async ({ QueryExecutionId }) => asAthena(await local.query(QueryExecutionId)));
  const deployed = athenaEngine(new AthenaClient({}), { workGroup: 'group', database: 'db' });

  const options = { generatedAt: new Date(0), list: 'stock' };
  const stack = { tables: readerOver(source).tables, engine: async () => deployed };
  expect(await buildReport(stack, options)).toBe(await buildReport(readerOver(source), options));
});
