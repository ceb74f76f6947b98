// The gate's conditions, evaluated by dynalite in memory.
import { once } from 'node:events';
import { CreateTableCommand, DescribeTableCommand, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DeleteCommand, DynamoDBDocumentClient, PutCommand } from '@aws-sdk/lib-dynamodb';
import dynalite from 'dynalite';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { DynamoGate } from '../../../../lib/pipeline/store/gate.ts';

const TableName = 'control';
const server = dynalite({ createTableMs: 0 });
await once(server.listen(0, '127.0.0.1'), 'listening');
const dynamo = new DynamoDBClient({ endpoint: `http://127.0.0.1:${server.address().port}`, maxAttempts: 1 });
const documents = DynamoDBDocumentClient.from(dynamo);
await dynamo.send(
  new CreateTableCommand({
    TableName,
    KeySchema: [{ AttributeName: 'key', KeyType: 'HASH' }],
    AttributeDefinitions: [{ AttributeName: 'key', AttributeType: 'S' }],
    BillingMode: 'PAY_PER_REQUEST',
  }),
);
await vi.waitUntil(
  async () => (await dynamo.send(new DescribeTableCommand({ TableName }))).Table.TableStatus === 'ACTIVE',
);

let gate;

beforeEach(async () => {
  await documents.send(new DeleteCommand({ TableName, Key: { key: 'gate' } }));
  gate = new DynamoGate(documents, TableName);
});

afterAll(() => {
  dynamo.destroy();
  server.close();
});

const lease = (owner, freeAt) => ({ owner, freeAt });
const [block, outage] = ['block', 'outage'].map((kind) => (notBefore) => ({ kind, cause: 'why', notBefore }));

test('a new gate has five unused slots, no halt and no slowdown, and is read consistently', async () => {
  using send = vi.spyOn(documents, 'send');
  expect(await gate.read()).toEqual({ leases: Array(5).fill(undefined), halt: null, slowdown: { factor: 1, at: 0 } });
  expect(send.mock.calls[0][0].input).toMatchObject({ Key: { key: 'gate' }, ConsistentRead: true });
});

test.each([
  ['takes a slot that was given back', lease(null, 1), lease(null, 1), lease('me', 9), true],
  ["takes over a silent holder's slot", lease('other', 1), lease('other', 1), lease('me', 9), true],
  ['repeats a renewal whose reply was lost', lease('me', 9), lease('me', 1), lease('me', 9), true],
  ['gives back a slot after such a renewal', lease('me', 9), lease('me', 1), lease(null, 2), true],
  ['cannot take an unused slot that another took first', lease('other', 1), undefined, lease('me', 9), false],
  ['cannot take a slot whose holder has renewed it', lease('other', 2), lease('other', 1), lease('me', 9), false],
  ['cannot take a slot that was used since it looked', lease(null, 2), lease(null, 1), lease('me', 9), false],
  ['cannot renew a slot that it has lost', lease('heir', 1), lease('me', 1), lease('me', 9), false],
  ['cannot give back a slot that it has lost', lease('heir', 5), lease('me', 1), lease(null, 2), false],
  ['cannot shorten the rest that its heir left', lease(null, 5), lease('me', 1), lease(null, 2), false],
])('a fetcher %s', async (_, stored, expected, next, succeeds) => {
  await documents.send(new PutCommand({ TableName, Item: { key: 'gate', slot4: stored } }));
  const answer = await gate.swap(4, expected, next);
  const state = await gate.read();
  expect(state.leases).toEqual([...Array(4), succeeds ? next : stored]);
  expect(answer).toEqual(succeeds ? state : null);
});

test("a renewal learns of a halt and of another slot's slowdown", async () => {
  const slowdown = { factor: 4, at: 7 };
  await gate.swap(0, undefined, lease('other', 1), { slowdown });
  await gate.halt(block(3));
  expect(await gate.swap(1, undefined, lease('me', 1))).toMatchObject({ halt: block(3), slowdown });
});

test.each([
  ['a longer block replaces a block', block(1), block(2), true],
  ['a shorter block does not', block(2), block(1), false],
  ['a longer outage replaces an outage', outage(1), outage(2), true],
  ['a shorter outage does not', outage(2), outage(1), false],
  ['any block replaces an outage', outage(2), block(1), true],
  ['no outage replaces a block', block(1), outage(2), false],
])('%s', async (_, first, second, replaces) => {
  await gate.halt(first);
  await gate.halt(second);
  expect((await gate.read()).halt).toEqual(replaces ? second : first);
});

test('reopening ends a halt at the given speed, and leaves the leases', async () => {
  await gate.swap(0, undefined, lease('other', 1));
  await gate.halt(block(3));
  await gate.reopen({ factor: 2, at: 7 });
  const { leases, ...rest } = await gate.read();
  expect([leases[0], rest]).toEqual([lease('other', 1), { halt: null, slowdown: { factor: 2, at: 7 } }]);
});

test('progress adds up what the slots settle, as far as the total', async () => {
  expect(await gate.progress()).toBeNull();
  await gate.setProgress({ label: 'Work', done: 1, total: 5 });
  await gate.swap(0, undefined, lease('a', 1), { settled: 2 });
  expect(await gate.progress()).toEqual({ label: 'Work', done: 3, total: 5 });
  await gate.swap(1, undefined, lease('b', 1), { settled: 9 });
  expect((await gate.progress()).done).toBe(5);
});
