import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { FORMAT } from '../../contracts/format.ts';
import { type PkaRow, pka } from '../../contracts/tables/pka.ts';
import type { Item } from './batches.ts';
import { itemKey } from './items.ts';

const COLUMNS = Object.entries(pka.columns);

/** DynamoDB allows 400 KB an item, names included. */
const MAX_ROW_BYTES = 380_000;

type Owner = Pick<PkaRow, 'cid' | 'anid' | 'datum_id'>;

/** The partition of a row: its first CID, or its entry where it has none. */
export function compoundOf({ cid, anid, datum_id }: Owner): string {
  return cid === null ? `entry:${anid ?? datum_id}` : cidKey(cid);
}

export function cidKey(cid: number): string {
  return `cid:${cid}`;
}

export function nameKey(name: string): string {
  return itemKey(`name:${name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase()}`);
}

/** The other keys that lead to a row's partition. */
export function aliasesOf({ cid, cids, name }: PkaRow): string[] {
  return [...cids.filter((other) => other !== cid).map(cidKey), ...(name ? [nameKey(name)] : [])];
}

export function fitsAnItem(row: PkaRow): boolean {
  return Buffer.byteLength(JSON.stringify(row)) <= MAX_ROW_BYTES;
}

/** One attribute for each column that is not null. */
export function toItem(row: PkaRow): Item {
  const item: Item = { compound: { S: compoundOf(row) }, format: { N: String(FORMAT) } };
  for (const [name, value] of Object.entries(row)) if (value !== null) item[name] = toAttribute(value);
  return item;
}

export function fromItem(item: Item): PkaRow {
  const cells = COLUMNS.map(([name, { type }]) => {
    const attribute = item[name];
    return [name, attribute ? fromAttribute(attribute, /int|double/.test(type)) : null];
  });
  return Object.fromEntries(cells);
}

/** The SDK's marshaller throws beyond ±9e15 and DynamoDB beyond 1e±126, but a reported K can be anything. */
function toAttribute(value: string | number | boolean | (string | number)[]): AttributeValue {
  if (typeof value === 'string') return { S: value };
  if (typeof value === 'boolean') return { BOOL: value };
  if (Array.isArray(value)) return { L: value.map(toAttribute) };
  return value === 0 || Math.abs(Math.log10(Math.abs(value))) < 100 ? { N: String(value) } : { S: String(value) };
}

function fromAttribute({ S, N, BOOL, L }: AttributeValue, numeric: boolean): unknown {
  if (L) return L.map((member) => fromAttribute(member, numeric));
  return numeric ? Number(N ?? S) : (S ?? BOOL);
}
