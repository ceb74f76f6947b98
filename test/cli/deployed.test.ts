// The commands with --stack, against mocked AWS clients. The replies are typed by the SDK in deployed-replies.ts.

import { spawnSync } from 'node:child_process';
import { globSync, readFileSync, truncateSync } from 'node:fs';
import {
  AthenaClient,
  GetQueryExecutionCommand,
  GetQueryResultsCommand,
  StartQueryExecutionCommand,
} from '@aws-sdk/client-athena';
import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { GetObjectCommand, ListObjectsV2Command, NoSuchKey, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { DescribeExecutionCommand, SFNClient, StartExecutionCommand, StopExecutionCommand } from '@aws-sdk/client-sfn';
import { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, expect, test, vi } from 'vitest';
import { annotateCommand } from '../../cli/commands/annotate.ts';
import { lookup } from '../../cli/commands/lookup.ts';
import { query } from '../../cli/commands/query.ts';
import { report } from '../../cli/commands/report.ts';
import { run } from '../../cli/commands/run.ts';
import { status } from '../../cli/commands/status.ts';
import { explain } from '../../cli/explain.ts';
import { open } from '../../lib/answers/index.ts';
import { digestOf } from '../../lib/contracts/edition.ts';
import { parseInput } from '../../lib/contracts/input.ts';
import { keys } from '../../lib/contracts/keys.ts';
import { consensus, fromPage } from '../../lib/science/index.ts';
import { engineWith } from '../lib/answers/query/tables.ts';
import { gzipped, objectsOf } from '../support/bucket.ts';
import { textEntry } from '../support/content.ts';
import { scratch } from '../support/scratch.ts';
import * as replies from './deployed-replies.ts';

const clients = [CloudFormationClient, S3Client, SFNClient, AthenaClient, DynamoDBClient, DynamoDBDocumentClient];
const mocks = clients.map((client) => mockClient(client));
const [cloudFormation, s3, sfn, athena] = mocks;
const inputs = (mock, command) => mock.commandCalls(command).map(({ args }) => args[0].input);
const STACK = { stack: 'Lab' };
const { rows } = fromPage([textEntry(176, 'pKa = 4.76 at 25 °C', { Name: 'Acetic acid' })]);
let out;

beforeEach(() => {
  for (const mock of mocks) mock.reset().resolves({});
  out = '';
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
    out += text;
  });
  vi.spyOn(process.stderr, 'write').mockImplementation(() => {});
  cloudFormation.on(DescribeStacksCommand, { StackName: 'Lab' }).resolves(replies.stack);
  sfn.on(StartExecutionCommand).resolves(replies.started);
  const cache = scratch();
  vi.stubEnv('PKA_CACHE_DIR', cache.path);
  return () => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
    cache[Symbol.dispose]();
  };
});

const publishes = (row) =>
  s3.on(GetObjectCommand).resolves({ Body: { transformToByteArray: async () => gzipped([row]) } });

/** Gives the keys that were sent in full. */
function bucketHolds(objects) {
  const sent = [];
  s3.on(ListObjectsV2Command).callsFake(({ Prefix }) => ({
    Contents: [...objects.keys()].filter((Key) => Key.startsWith(Prefix)).map((Key) => ({ Key })),
  }));
  s3.on(GetObjectCommand, { Bucket: 'results' }).callsFake(({ Key, IfNoneMatch }) => {
    if (!objects.has(Key)) throw new NoSuchKey({ message: Key, $metadata: {} });
    const ETag = `"${digestOf(objects.get(Key))}"`;
    if (IfNoneMatch === ETag) throw Object.assign(new Error('304'), { $metadata: { httpStatusCode: 304 } });
    sent.push(Key);
    return { ETag, Body: { transformToByteArray: async () => objects.get(Key) } };
  });
  return sent;
}

/** As the first release published them. */
const older = () => objectsOf({ pka: rows, pka_consensus: consensus(rows) });

/** An Athena that answers with what DuckDB finds in these tables, as text. */
async function athenaOver(tables) {
  const engine = await engineWith(tables);
  const results = [];
  athena
    .on(StartQueryExecutionCommand)
    .callsFake(({ QueryString }) => ({ QueryExecutionId: `${results.push(engine.query(QueryString)) - 1}` }));
  athena.on(GetQueryExecutionCommand).resolves(replies.querySucceeded);
  athena
    .on(GetQueryResultsCommand)
    .callsFake(async ({ QueryExecutionId }) => replies.queryResults(await results[QueryExecutionId]));
}

test('run uploads the list, starts an execution with a valid input, follows it, and sums it up', async () => {
  using folder = scratch();
  sfn.on(DescribeExecutionCommand).resolvesOnce(replies.execution('RUNNING')).resolves(replies.execution('SUCCEEDED'));
  publishes(replies.runRow);
  await run({ ...STACK, compounds: folder.file('My list.csv', 'CAS\n64-19-7\n'), index: true, rate: 2 });

  const [{ Bucket, Key, Body }] = inputs(s3, PutObjectCommand);
  const [{ stateMachineArn, input }] = inputs(sfn, StartExecutionCommand);
  expect([Bucket, Body.toString(), stateMachineArn]).toEqual([
    'raw',
    'CAS\n64-19-7\n',
    replies.resources.stateMachineArn,
  ]);
  expect(parseInput(JSON.parse(input))).toEqual({ rate: 2, lists: [{ name: 'My-list', key: Key, index: true }] });
  expect(out).toMatch(/succeeded after 1 min 5 s and 16 requests\.[\s\S]*lookup .* --stack Lab/);
});

test("an incomplete run is a failure with the run's cause, and bad input is told apart", async () => {
  sfn.on(DescribeExecutionCommand).resolves(replies.execution('FAILED', 'RunIncomplete', 'No table.'));
  publishes({ ...replies.runRow, outcome: 'incomplete', cause: 'No table.' });
  expect(await run(STACK).catch(explain)).toEqual({ sentence: 'No table.', exitCode: 1 });

  sfn
    .on(DescribeExecutionCommand)
    .resolves(
      replies.execution('FAILED', 'BadInput', '{"errorType":"BadInput","errorMessage":"No such list.","trace":[]}'),
    );
  s3.on(GetObjectCommand).rejects({ name: 'NoSuchKey' });
  expect(await run({ ...STACK, list: 'gone' }).catch(explain)).toEqual({ sentence: 'No such list.', exitCode: 2 });
});

test('Ctrl-C stops the execution, and --detach leaves it running', async () => {
  await run({ ...STACK, detach: true });
  expect([out, inputs(sfn, DescribeExecutionCommand)]).toEqual([expect.stringMatching(/^Started run/), []]);

  sfn.on(DescribeExecutionCommand).callsFake(async () => {
    process.listeners('SIGINT').at(-1)();
    return replies.execution('RUNNING');
  });
  await expect(run(STACK)).rejects.toThrow(/was stopped/);
  expect(inputs(sfn, StopExecutionCommand)).toMatchObject([{ executionArn: replies.started.executionArn }]);
});

test("query, status and report go through the stack's workgroup", async () => {
  using folder = scratch();
  await athenaOver({ pka: rows, runs: [{ ...replies.runRow, notes: ['one, and the same'] }] });
  const digests = Object.fromEntries([...older()].map(([key, bytes]) => [key, digestOf(bytes)]));
  bucketHolds(older().set(keys.edition, gzipped([{ digests }])));
  await query({ ...STACK, format: 'json' }, 'SELECT cid, temperature_C FROM pka');
  await status({ ...STACK, json: true });
  await report({ ...STACK, out: folder.at('report.html') });

  expect(out.split(/(?<=^\])\n/m).map((text) => JSON.parse(text))).toEqual([
    [{ cid: 176, temperature_C: 25 }],
    [{ ...replies.runRow, notes: ['one, and the same'] }],
  ]);
  expect(readFileSync(folder.at('report.html'), 'utf8')).toContain('Acetic acid');
  expect(inputs(athena, StartQueryExecutionCommand)[0]).toMatchObject({
    WorkGroup: 'group',
    QueryExecutionContext: { Database: 'db' },
  });
  await query(STACK, 'list-consensus');
  expect(inputs(athena, StartQueryExecutionCommand).at(-1).QueryString).toContain('answer_cid');
});

test("lookup, annotate and a snapshot read the stack's bucket, with no query", async () => {
  using folder = scratch();
  bucketHolds(older().set(keys.snapshot('old'), gzipped(rows)));
  await lookup({ ...STACK, json: true }, '176');
  expect(JSON.parse(out)).toMatchObject({ values: rows, consensus: [{ cid: 176, pka_value: 4.76 }] });

  await annotateCommand({ ...STACK, out: folder.at('out.json'), ph: 7.4 }, folder.file('in.csv', 'Name\nacetic acid'));
  expect(JSON.parse(readFileSync(folder.at('out.json'), 'utf8'))).toMatchObject([{ pka_cid: 176, pka_1: 4.76 }]);

  await query({ ...STACK, snapshot: 'old', format: 'csv' }, 'SELECT cid FROM pka');
  expect([out.endsWith('cid\n176\n'), athena.calls()]).toEqual([true, []]);
  await expect(query({ ...STACK, snapshot: 'old' }, 'training-set')).rejects.toThrow(/has no table pka_consensus/);
  await query({ ...STACK, snapshot: 'old', format: 'csv', param: ['cid=176'] }, 'compound');
  expect(out).toMatch(/\nAcetic acid,4\.76,.*\n$/);
});

test("an earlier release's stack, whose Athena lacks the newer columns, still answers named queries and the report", async () => {
  using folder = scratch();
  bucketHolds(older());
  await query({ ...STACK, format: 'json', param: ['min=4'] }, 'pka-between');
  await report({ ...STACK, out: folder.at('report.html') });
  expect([JSON.parse(out), athena.calls()]).toMatchObject([[{ cid: 176, pka_value: 4.76 }], []]);
  expect(readFileSync(folder.at('report.html'), 'utf8')).toContain('Acetic acid');
});

test("an earlier release's files are fetched again only if they have changed, or their copy is damaged", async () => {
  const objects = older();
  const sent = bucketHolds(objects);
  async function fetched() {
    const data = await open(STACK);
    expect((await data.lookup(176)).values).toHaveLength(1);
    return sent.splice(0);
  }
  expect([(await fetched()).length, await fetched()]).toEqual([3, []]);
  objects.set(keys.table('rejects'), gzipped([{ reason: 'new' }]));
  expect(await fetched()).toEqual([keys.table('rejects')]);
  for (const path of globSync(`${process.env.PKA_CACHE_DIR}/*/*`)) truncateSync(path, 80);
  expect(await fetched()).toHaveLength(3);

  vi.stubEnv('PKA_CACHE_DIR', `${import.meta.filename}/cannot-be-made`);
  expect(await fetched()).toHaveLength(3);
});

test.each([
  [
    { name: 'ValidationError', message: 'Stack with id Lab does not exist' },
    /^There is no stack named "Lab" in us-east-1/,
    2,
  ],
  [{ name: 'CredentialsProviderError', message: 'Could not load credentials' }, /^No usable AWS credentials/, 1],
  [{ name: 'ExpiredToken', message: 'expired' }, /sign in again/, 1],
  [{ name: 'AccessDenied', message: 'not authorized' }, /lacks a permission/, 1],
  [{ code: 'ENOTFOUND', message: 'getaddrinfo' }, /^AWS cannot be reached/, 1],
])('%j becomes one sentence', async (error, sentence, exitCode) => {
  cloudFormation.reset().rejects(error);
  expect(await status(STACK).catch(explain)).toEqual({ sentence: expect.stringMatching(sentence), exitCode });
});

test("the mocked replies have the SDK's own types", () => {
  expect(
    spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'test/cli'], { encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stdout: '' });
});
