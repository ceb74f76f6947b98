import { BatchGetItemCommand, BatchWriteItemCommand, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { expect, test } from 'vitest';
import { readAll, writeAll } from '../../../../lib/pipeline/store/batches.ts';
import { fromItem, nameKey, toItem } from '../../../../lib/pipeline/store/row-items.ts';
import { writesFor } from '../../../../lib/pipeline/store/values.ts';
import { fromPage } from '../../../../lib/science/index.ts';
import { range, textEntry } from '../../../support/content.ts';

const dynamo = new DynamoDBClient({});
const mock = mockClient(dynamo);
const keys = range(130).map((n) => ({ key: { N: `${n}` } }));
const [row] = fromPage([textEntry(1, 'pKa1 = 4.5 at 25 °C', { LinkedRecords: { CID: [1, 2] } })]).rows;

test('unprocessed writes are sent again until each has been made once', async () => {
  const made = [];
  mock.on(BatchWriteItemCommand).callsFake(({ RequestItems: { t } }) => {
    expect(t.length).toBeLessThanOrEqual(25);
    made.push(...t.slice(0, 10).map(({ PutRequest }) => PutRequest.Item));
    return { UnprocessedItems: t.length > 10 ? { t: t.slice(10) } : {} };
  });
  await writeAll(
    dynamo,
    't',
    keys.map((Item) => ({ PutRequest: { Item } })),
  );
  expect(made.toSorted((a, b) => a.key.N - b.key.N)).toEqual(keys);
});

test('unprocessed reads are asked for again, so they never look like missing items', async () => {
  mock.on(BatchGetItemCommand).callsFake(({ RequestItems: { t } }) => ({
    Responses: { t: t.Keys.slice(0, 40) },
    UnprocessedKeys: t.Keys.length > 40 ? { t: { Keys: t.Keys.slice(40) } } : {},
  }));
  expect(await readAll(dynamo, 't', keys)).toHaveLength(130);
});

test.each([0, -2.03, 5.8e-10, 1e20, 1e-300, 1e300])(
  'a row with the reported value %d comes back from its item unchanged',
  (reported_value) => {
    const item = toItem({ ...row, reported_value });
    expect(fromItem(item)).toEqual({ ...row, reported_value });
    expect('S' in item.reported_value).toBe(reported_value === 1e-300 || reported_value === 1e300);
  },
);

test('a row that moves to another compound leaves its old partition, and its aliases follow', () => {
  const moved = { ...row, cid: 3, cids: [3] };
  expect(writesFor([row], [moved], new Set([row.row_id]))).toEqual([
    { op: 'put', row: moved },
    { op: 'link', alias: 'name:compound 1', compound: 'cid:3' },
    { op: 'unlink', alias: 'cid:2', compound: 'cid:1' },
    { op: 'unlink', alias: 'name:compound 1', compound: 'cid:1' },
    { op: 'delete', compound: 'cid:1', rowId: row.row_id },
  ]);
});

test('a name is found whatever its case and spacing, and however long it is', () => {
  expect(nameKey(' Acetic   ACID ')).toBe(nameKey('acetic acid'));
  expect(nameKey('é'.repeat(1500)).length).toBeLessThan(100);
});
