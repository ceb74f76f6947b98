// The handlers as Lambda calls them, against mocked AWS clients.
import { gunzipSync, gzipSync } from 'node:zlib';
import { BatchWriteItemCommand, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { GetObjectCommand, ListObjectsV2Command, NoSuchKey, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import * as sfn from '@aws-sdk/client-sfn';
import { DynamoDBDocumentClient, GetCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { STORE_VARIABLES } from '../../lib/contracts/environment.ts';
import { keys } from '../../lib/contracts/keys.ts';
import { DAY } from '../../lib/contracts/limits.ts';
import { newHarvest } from '../../lib/pipeline/heading/harvest.ts';
import { RELEASE } from '../../lib/pipeline/run/run.ts';
import { textEntry } from '../support/content.ts';
import { standIn } from '../support/stand-in.ts';

const pubchem = await standIn();
for (const [store, variable] of Object.entries(STORE_VARIABLES)) vi.stubEnv(variable, store);
const settings = {
  PKA_ORIGIN: pubchem.origin,
  PKA_RATE: '5',
  POWERTOOLS_DEV: 'true',
  POWERTOOLS_METRICS_DISABLED: 'false',
};
for (const [variable, value] of Object.entries(settings)) vi.stubEnv(variable, value);
const printed = [];
for (const method of ['log', 'info', 'warn', 'error'])
  vi.spyOn(console, method).mockImplementation((line) => printed.push(JSON.parse(line)));

const [s3, dynamo, documents, states] = [S3Client, DynamoDBClient, DynamoDBDocumentClient, sfn.SFNClient].map(
  (client) => mockClient(client),
);
const lambda = { functionName: 'f', awsRequestId: 'r', getRemainingTimeInMillis: () => 900_000 };
const call = async (name, event) => (await import(`../../functions/${name}.ts`)).handler(event, lambda);
const inputs = (mock, command) => mock.commandCalls(command).map(({ args }) => args[0].input);

const objects = new Map();
const store = (key, value) => objects.set(key, gzipSync(`${JSON.stringify(value)}\n`));
const stored = (key) =>
  gunzipSync(objects.get(key))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const control = (state) => documents.on(GetCommand, { Key: { key: 'pipeline' } }).resolves({ Item: state });

beforeEach(() => {
  for (const mock of [s3, dynamo, documents, states]) mock.reset().resolves({});
  objects.clear();
  pubchem.reset();
  printed.length = 0;
  s3.on(PutObjectCommand).callsFake(({ Key, Body }) => objects.set(Key, Body));
  s3.on(ListObjectsV2Command).callsFake(({ Prefix }) => ({
    Contents: [...objects.keys()].filter((Key) => Key.startsWith(Prefix)).map((Key) => ({ Key })),
  }));
  s3.on(GetObjectCommand).callsFake(({ Key }) => {
    if (!objects.has(Key)) throw new NoSuchKey({ message: Key, $metadata: {} });
    return { Body: { transformToByteArray: async () => objects.get(Key) } };
  });
  documents.on(UpdateCommand).resolves({ Attributes: {} });
});

afterAll(() => pubchem[Symbol.dispose]());

describe('the fetcher', () => {
  const message = { Records: [{ body: JSON.stringify({ runId: 'run', step: 1, chunk: 0, taskToken: 'token' }) }] };
  const timedOut = new sfn.TaskTimedOut({ message: 'closed', $metadata: {} });
  const round = (rate = 1000) =>
    store(keys.round('run', 1), {
      realm: 'loopback',
      rate,
      probe: false,
      chunks: [[{ kind: 'page', harvest: 'h', page: 1 }]],
    });

  test('stores the raw reply, counts the request, and answers the token', async () => {
    round();
    await call('fetcher', message);
    expect(stored(keys.page('h', 1))).toMatchObject([{ Annotations: { Page: 1, TotalPages: 2 } }]);
    expect(inputs(states, sfn.SendTaskSuccessCommand)).toEqual([{ taskToken: 'token', output: '{}' }]);
    expect(printed).toContainEqual(expect.objectContaining({ Requests: 1, Refusals: 0 }));
  });

  test("keeps a look-up's answer in the cache, and only its ledger in the bucket", async () => {
    store(keys.round('run', 1), { realm: 'loopback', rate: 1000, chunks: [[{ kind: 'name', text: 'water' }]] });
    await call('fetcher', message);
    expect(inputs(dynamo, BatchWriteItemCommand)).toMatchObject([{ RequestItems: { cacheTable: [{}] } }]);
    expect(inputs(s3, PutObjectCommand)).toMatchObject([{ Key: expect.stringContaining(keys.ledgers('run', 1, 0)) }]);
  });

  test('does not ask again when a message is delivered again', async () => {
    round();
    await call('fetcher', message);
    await call('fetcher', message);
    expect(pubchem.visits).toHaveLength(1);
  });

  test('drops a message whose task has ended, with no request', async () => {
    round();
    states.on(sfn.SendTaskHeartbeatCommand).rejects(timedOut);
    await call('fetcher', message);
    expect(pubchem.visits).toEqual([]);
  });

  test('acknowledges a message whose callback came too late', async () => {
    round();
    states.on(sfn.SendTaskSuccessCommand).rejects(timedOut);
    await expect(call('fetcher', message)).resolves.toBeUndefined();
  });

  test('sends nothing if it cannot reach the gate, and reports that through the token', async () => {
    round();
    documents.on(UpdateCommand).rejects(new Error('DynamoDB is down'));
    await call('fetcher', message);
    expect([pubchem.visits, inputs(states, sfn.SendTaskFailureCommand)]).toMatchObject([
      [],
      [{ cause: 'DynamoDB is down' }],
    ]);
  });

  test('halts the other fetchers if it cannot store what it got', async () => {
    round();
    s3.on(PutObjectCommand).rejects(new Error('S3 is down'));
    await call('fetcher', message);
    expect(inputs(documents, UpdateCommand).at(-1).ExpressionAttributeValues[':halt'].cause).toMatch(/S3 is down/);
  });

  test('throws for a message that it cannot read, which leads to the dead-letter queue', async () => {
    await expect(call('fetcher', { Records: [{ body: '{"runId": 7}' }] })).rejects.toThrow(/runId/);
  });
});

describe('the planner', () => {
  const arn = (machine, runId) => `arn:aws:states:us-east-1:1:execution:${machine}:${runId}`;
  const begin = () =>
    call('planner', { task: 'begin', runId: 'new', state: { runId: 'new', executionArn: arn('m', 'new'), input: {} } });
  const unknown = new sfn.ExecutionDoesNotExist({ message: '', $metadata: {} });

  test.each([
    ['is running', 'm', 0, (mock) => mock.resolves({ status: 'RUNNING' }), false],
    ['is too new to be known', 'm', 0, (mock) => mock.rejects(unknown), false],
    ['was aborted', 'm', 0, (mock) => mock.resolves({ status: 'ABORTED' }), true],
    ['is long forgotten', 'm', 100 * DAY, (mock) => mock.rejects(unknown), true],
    ['belonged to a replaced state machine', 'earlier', 0, (mock) => mock.rejects(new Error('denied')), true],
  ])('where the holder of the lock %s, takes it: %4$s', async (_, machine, age, describes, takes) => {
    control({ holder: { runId: 'old', executionArn: arn(machine, 'old'), since: Date.now() - age } });
    describes(states.on(sfn.DescribeExecutionCommand));
    if (takes) expect(await begin()).toEqual({ runId: 'new', step: 0, next: 'plan' });
    else await expect(begin()).rejects.toThrow(/Run old has been in progress/);
    expect(objects.size > 0).toBe(takes);
  });

  test("sets another server's block aside, and takes up its own server's", async () => {
    const [real, own] = ['real', 'own'].map((cause) => ({ kind: 'block', cause, notBefore: 1 }));
    control({ realm: 'pubchem', parkedHalts: { loopback: own } });
    documents.on(GetCommand, { Key: { key: 'gate' } }).resolves({ Item: { halt: real } });
    await begin();
    const values = Object.assign(
      {},
      ...inputs(documents, UpdateCommand).map((update) => update.ExpressionAttributeValues),
    );
    expect(values).toMatchObject({ ':parkedHalts': { pubchem: real }, ':halt': own, ':realm': 'loopback' });
  });

  test('refuses data of a newer format', async () => {
    control({ format: 2 });
    await expect(begin()).rejects.toThrow(/format 2/);
  });
});

describe('the parser', () => {
  const event = (task) => ({ task, runId: 'run', state: { runId: 'run', step: 3 } });

  test('stages rows and rejects, warns of each reject, and then writes the rows to DynamoDB', async () => {
    store(keys.runState('run', 3), {
      runId: 'run',
      step: 3,
      release: RELEASE,
      input: {},
      realm: 'loopback',
      compounds: { heading: [1], inferred: [], batchings: [], identified: true },
      harvest: { ...newHarvest('h', 'loopback', 0), pages: 1, totalPages: 1 },
    });
    store(keys.page('h', 1), { Annotations: { Annotation: [textEntry(1, ['pKa3 = -2.03', '-1.34'])] } });
    await call('parser', event('parse'));
    expect(stored(keys.staged('run', 'rejects'))).toMatchObject([{ text: '-1.34', reason: 'no_label' }]);
    expect(printed).toMatchObject([{ level: 'WARN', run_id: 'run', text: '-1.34' }]);

    control({ holder: { runId: 'run' } });
    await call('parser', event('combine'));
    control({
      holder: { runId: 'run' },
      pending: inputs(documents, UpdateCommand).at(-1).ExpressionAttributeValues[':pending'],
    });
    await call('parser', event('store'));
    expect(inputs(dynamo, BatchWriteItemCommand)[0].RequestItems.valuesTable).toMatchObject([
      { PutRequest: { Item: { compound: { S: 'cid:1' }, pka_value: { N: '-2.03' }, format: { N: '1' } } } },
    ]);
  });

  test.each([
    ['parser', 'store'],
    ['publisher', 'publish-heading'],
  ])("and the rest write nothing once the lock is another run's (%s)", async (name, task) => {
    control({ holder: { runId: 'other' }, pending: { runId: 'run' } });
    await expect(call(name, event(task))).rejects.toThrow(/no longer has the run lock/);
    expect([objects.size, dynamo.calls().length]).toEqual([0, 0]);
  });
});

test.each([
  ['the last success', { lastSuccessAt: Date.now() - 3 * DAY }, 3],
  ['its first look, where no run has succeeded', {}, 20],
])('the watchdog reports the days since %s', async (_, state, days) => {
  control(state);
  documents.on(UpdateCommand).resolves({ Attributes: { firstAt: Date.now() - 20 * DAY } });
  await call('watchdog', {});
  expect(printed).toMatchObject([{ DaysSinceSuccess: expect.closeTo(days, 1) }]);
});
