import { isDeepStrictEqual } from 'node:util';
import { type DynamoDBClient, paginateScan, type ScanCommandOutput, type WriteRequest } from '@aws-sdk/client-dynamodb';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import { writeAll } from './batches.ts';
import { aliasesOf, compoundOf, fromItem, toItem } from './row-items.ts';

/** A write to DynamoDB, in a form that can be staged as JSON. Doing one twice does no harm. */
export type ValueWrite =
  | { op: 'put'; row: PkaRow }
  | { op: 'delete'; compound: string; rowId: string }
  | { op: 'link' | 'unlink'; alias: string; compound: string };

/** The writes that take DynamoDB from `before` to `after`. `touched` are the ids of the rows that differ. */
export function writesFor(before: PkaRow[], after: PkaRow[], touched: ReadonlySet<string>): ValueWrite[] {
  if (touched.size === 0) return [];
  const put = after.filter(({ row_id }) => touched.has(row_id));
  const partitions = new Map(put.map((row) => [row.row_id, compoundOf(row)]));
  const gone = before.filter((row) => touched.has(row.row_id) && partitions.get(row.row_id) !== compoundOf(row));
  return [
    ...put.map((row): ValueWrite => ({ op: 'put', row })),
    ...linkWrites(linksOf(before), linksOf(after)),
    ...gone.map((row): ValueWrite => ({ op: 'delete', compound: compoundOf(row), rowId: row.row_id })),
  ];
}

export function itemsFor(rows: PkaRow[]): number {
  return rows.length + linksOf(rows).size;
}

function linkWrites(before: ReadonlySet<string>, after: ReadonlySet<string>): ValueWrite[] {
  const link = (op: 'link' | 'unlink', pair: string): ValueWrite => ({ op, ...JSON.parse(pair) });
  return [
    ...Array.from(after.difference(before), (pair) => link('link', pair)),
    ...Array.from(before.difference(after), (pair) => link('unlink', pair)),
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

  /** The items of both tables. Counting costs a fraction of reading, and shows most lost writes. */
  async countItems(): Promise<number> {
    const pages = [this.#values, this.#aliases].map((table) =>
      Array.fromAsync(this.#scan(table, 'COUNT'), ({ Count = 0 }) => Count),
    );
    return (await Promise.all(pages)).flat().reduce((sum, count) => sum + count, 0);
  }

  /** The writes that take DynamoDB to `rows` from whatever it holds, found by reading every item. */
  async writesToMatch(rows: PkaRow[]): Promise<ValueWrite[]> {
    const absent = new Map(rows.map((row) => [`${compoundOf(row)} ${row.row_id}`, row]));
    const stale: ValueWrite[] = [];
    for await (const { Items = [] } of this.#scan(this.#values)) {
      for (const item of Items) {
        const [compound, rowId] = [String(item.compound?.S), String(item.row_id?.S)];
        const row = absent.get(`${compound} ${rowId}`);
        // Only our own items carry a format.
        if (!row && item.format) stale.push({ op: 'delete', compound, rowId });
        else if (row && isDeepStrictEqual(fromItem(item), row)) absent.delete(`${compound} ${rowId}`);
      }
    }
    const stored = new Set<string>();
    for await (const { Items = [] } of this.#scan(this.#aliases))
      for (const { alias, compound } of Items) stored.add(JSON.stringify({ alias: alias?.S, compound: compound?.S }));
    const puts = Array.from(absent.values(), (row): ValueWrite => ({ op: 'put', row }));
    return [...puts, ...linkWrites(stored, linksOf(rows)), ...stale];
  }

  #scan(TableName: string, Select?: 'COUNT'): AsyncIterable<ScanCommandOutput> {
    return paginateScan({ client: this.#dynamo }, { TableName, Select, ConsistentRead: true });
  }
}

function toRequest(write: ValueWrite): WriteRequest {
  if (write.op === 'put') return { PutRequest: { Item: toItem(write.row) } };
  const compound = { S: write.compound };
  if (write.op === 'delete') return { DeleteRequest: { Key: { compound, row_id: { S: write.rowId } } } };
  const Key = { alias: { S: write.alias }, compound };
  return write.op === 'link' ? { PutRequest: { Item: Key } } : { DeleteRequest: { Key } };
}
