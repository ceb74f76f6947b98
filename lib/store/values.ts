import { type DynamoDBClient, paginateQuery, type WriteRequest } from '@aws-sdk/client-dynamodb';
import type { PkaRow } from '../contracts/tables/pka.ts';
import { type Item, writeAll } from './batches.ts';
import { aliasesOf, compoundOf, fromItem, toItem } from './row-items.ts';

/** A write to DynamoDB, in a form that can be staged as JSON. Doing one twice does no harm. */
export type ValueWrite =
  | { op: 'put'; row: PkaRow }
  | { op: 'delete'; compound: string; rowId: string }
  | { op: 'link' | 'unlink'; alias: string; compound: string };

/** The writes that take DynamoDB from `before` to `after`. `touched` are the ids of the rows that differ. */
export function writesFor(before: PkaRow[], after: PkaRow[], touched: ReadonlySet<string>): ValueWrite[] {
  const put = after.filter(({ row_id }) => touched.has(row_id));
  const partitions = new Map(put.map((row) => [row.row_id, compoundOf(row)]));
  const gone = before.filter((row) => touched.has(row.row_id) && partitions.get(row.row_id) !== compoundOf(row));
  const [linksBefore, linksAfter] = [linksOf(before), linksOf(after)];
  const link = (op: 'link' | 'unlink', pair: string): ValueWrite => ({ op, ...JSON.parse(pair) });
  return [
    ...put.map((row): ValueWrite => ({ op: 'put', row })),
    ...Array.from(linksAfter.difference(linksBefore), (pair) => link('link', pair)),
    ...Array.from(linksBefore.difference(linksAfter), (pair) => link('unlink', pair)),
    ...gone.map((row): ValueWrite => ({ op: 'delete', compound: compoundOf(row), rowId: row.row_id })),
  ];
}

function linksOf(rows: PkaRow[]): Set<string> {
  return new Set(
    rows.flatMap((row) => aliasesOf(row).map((alias) => JSON.stringify({ alias, compound: compoundOf(row) }))),
  );
}

/** The rows of `pka` in DynamoDB, one item each, with a second table that finds them by name or by a further CID. */
export class Values {
  readonly #dynamo: DynamoDBClient;
  readonly #values: string;
  readonly #aliases: string;

  constructor(dynamo: DynamoDBClient, valuesTable: string, aliasesTable: string) {
    this.#dynamo = dynamo;
    this.#values = valuesTable;
    this.#aliases = aliasesTable;
  }

  async apply(writes: readonly ValueWrite[]): Promise<void> {
    const ofAliases = (write: ValueWrite): boolean => 'alias' in write;
    await Promise.all([
      writeAll(this.#dynamo, this.#values, writes.filter((write) => !ofAliases(write)).map(toRequest)),
      writeAll(this.#dynamo, this.#aliases, writes.filter(ofAliases).map(toRequest)),
    ]);
  }

  async rowsOf(compound: string): Promise<PkaRow[]> {
    return (await this.#query(this.#values, 'compound', compound)).map(fromItem);
  }

  async compoundsFor(alias: string): Promise<string[]> {
    return (await this.#query(this.#aliases, 'alias', alias)).map(({ compound }) => String(compound?.S));
  }

  async #query(TableName: string, key: string, value: string): Promise<Item[]> {
    const pages = paginateQuery(
      { client: this.#dynamo },
      {
        TableName,
        KeyConditionExpression: '#key = :value',
        ExpressionAttributeNames: { '#key': key },
        ExpressionAttributeValues: { ':value': { S: value } },
        ConsistentRead: true,
      },
    );
    return (await Array.fromAsync(pages)).flatMap(({ Items }) => Items ?? []);
  }
}

function toRequest(write: ValueWrite): WriteRequest {
  if (write.op === 'put') return { PutRequest: { Item: toItem(write.row) } };
  const compound = { S: write.compound };
  if (write.op === 'delete') return { DeleteRequest: { Key: { compound, row_id: { S: write.rowId } } } };
  const Key = { alias: { S: write.alias }, compound };
  return write.op === 'link' ? { PutRequest: { Item: Key } } : { DeleteRequest: { Key } };
}
