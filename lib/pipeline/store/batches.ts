import { setTimeout as sleep } from 'node:timers/promises';
import {
  type AttributeValue,
  BatchGetItemCommand,
  BatchWriteItemCommand,
  type DynamoDBClient,
  type KeysAndAttributes,
  type WriteRequest,
} from '@aws-sdk/client-dynamodb';
import pMap from 'p-map';

export type Item = Record<string, AttributeValue>;

const WRITES_PER_BATCH = 25;
const READS_PER_BATCH = 100;
const CONCURRENCY = 8;
const STALLS = 10;

export function* batchesOf<Value>(values: Iterable<Value>, size: number): Generator<Value[]> {
  let batch: Value[] = [];
  for (const value of values) {
    if (batch.push(value) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** The keys must be distinct: DynamoDB rejects a whole batch for one duplicate. */
export async function writeAll(dynamo: DynamoDBClient, table: string, writes: Iterable<WriteRequest>): Promise<void> {
  const send = async (batch: WriteRequest[]): Promise<WriteRequest[]> => {
    const { UnprocessedItems } = await dynamo.send(new BatchWriteItemCommand({ RequestItems: { [table]: batch } }));
    return UnprocessedItems?.[table] ?? [];
  };
  await pMap(batchesOf(writes, WRITES_PER_BATCH), (batch) => untilDone(batch, send), { concurrency: CONCURRENCY });
}

/** Reads consistently, and gives the items that exist, in no order. The keys must be distinct. */
export async function readAll(
  dynamo: DynamoDBClient,
  table: string,
  keys: Iterable<Item>,
  projection: Omit<KeysAndAttributes, 'Keys'> = {},
): Promise<Item[]> {
  const items: Item[] = [];
  const send = async (Keys: Item[]): Promise<Item[]> => {
    const RequestItems = { [table]: { Keys, ConsistentRead: true, ...projection } };
    const { Responses, UnprocessedKeys } = await dynamo.send(new BatchGetItemCommand({ RequestItems }));
    items.push(...(Responses?.[table] ?? []));
    return UnprocessedKeys?.[table]?.Keys ?? [];
  };
  await pMap(batchesOf(keys, READS_PER_BATCH), (batch) => untilDone(batch, send), { concurrency: CONCURRENCY });
  return items;
}

/** A throttled batch comes back as a success that lists what was left undone. */
async function untilDone<Part>(batch: Part[], send: (batch: Part[]) => Promise<Part[]>): Promise<void> {
  let [left, stalls] = [batch, 0];
  for (;;) {
    const undone = await send(left);
    if (undone.length === 0) return;
    stalls = undone.length < left.length ? 0 : stalls + 1;
    if (stalls === STALLS) throw new Error(`DynamoDB left ${undone.length} items unprocessed ${STALLS} times over.`);
    left = undone;
    await sleep(Math.random() * 25 * 2 ** stalls);
  }
}
