import { hash } from 'node:crypto';
import pMap from 'p-map';
import { digestOf } from '../../contracts/edition.ts';
import { keys } from '../../contracts/keys.ts';
import { fromPage } from '../../science/index.ts';
import { readPage, readTable, type TableRecord } from '../pubchem/shapes.ts';
import type { Bucket } from '../store/bucket.ts';

/** One complete set of replies to the heading. Once saved as a manifest, it is all that the parser needs. */
export interface Harvest {
  id: string;
  realm: string;
  fetchedAt: number;
  /** Stored pages, numbered from 1. */
  pages: number;
  /** The heading's `TotalPages`. It is higher than `pages` only where a user saved some of them. */
  totalPages: number;
  /** Times that the fetch began again because the heading changed under it. */
  restarts: number;
  /** Why the fetch before the last restart could not finish, if a page failed. */
  pageFailure?: string;
  /** While fetching: the number of entries on each page, and how often short ones were asked for again. */
  sizes?: { entries: number[]; refetches: number };
  table: {
    /** Downloads of the table as a whole, in order. */
    parts: { start: number; rows: number }[];
    /** Whose row the parts end with. */
    last: { sid: number; cid: number } | null;
    /** Whether the parts are known to reach the table's end. */
    ended: boolean;
    /** How many CIDs were asked for one by one. */
    byCid: number;
    /** The pointers whose rows could not be had, and why. */
    failure: { sids: number[]; cause: string; misshapen?: true } | null;
    /** While fetching: the pointers to ask for by CID, because the parts have not covered them. */
    missing: { sid: number; cid: number | null }[];
  };
}

/** A line of the object at `keys.tableByCid`. */
export interface CidReply {
  cid: number;
  csv: string;
}

export function newHarvest(id: string, realm: string, fetchedAt: number): Harvest {
  const table = { parts: [], last: null, ended: false, byCid: 0, failure: null, missing: [] };
  return { id, realm, fetchedAt, pages: 0, totalPages: 0, restarts: 0, table };
}

/** An entry can come twice if the heading shifts while it is being fetched. It counts once. */
export async function* parsedPages(
  raw: Bucket,
  harvest: Harvest,
): AsyncGenerator<ReturnType<typeof fromPage> & { entries: unknown[] }> {
  const seen = new Set<string>();
  function isNew(entry: unknown): boolean {
    const digest = hash('sha256', JSON.stringify(entry));
    return seen.size < seen.add(digest).size;
  }
  for (let page = 1; page <= harvest.pages; page++) {
    const { Annotation } = readPage(await raw.getText(keys.page(harvest.id, page)));
    const entries = Annotation.filter(isNew);
    yield { ...fromPage(entries), entries };
  }
}

/** The same for harvests with the same replies. */
export async function digestOfHarvest(raw: Bucket, { id, pages, totalPages, table }: Harvest): Promise<string> {
  const replies = [
    ...Array.from({ length: pages }, (_, at) => keys.page(id, at + 1)),
    ...table.parts.map(({ start }) => keys.tablePart(id, start)),
    ...(table.byCid > 0 ? [keys.tableByCid(id)] : []),
  ];
  const digests = await pMap(replies, async (key) => digestOf(await raw.get(key)), { concurrency: 4 });
  return hash('sha256', JSON.stringify([totalPages, table, digests]));
}

export async function partRecords(raw: Bucket, { id, table }: Harvest): Promise<TableRecord[]> {
  const parts = await Array.fromAsync(table.parts, async ({ start }) =>
    readTable(await raw.getText(keys.tablePart(id, start))),
  );
  return parts.flat();
}

/** Where a CID was asked for alone, that reply stands in place of whatever the parts hold for it. */
export async function tableRecords(raw: Bucket, harvest: Harvest): Promise<TableRecord[]> {
  const replies = harvest.table.byCid > 0 ? await raw.getLines<CidReply>(keys.tableByCid(harvest.id)) : [];
  const asked = new Set(replies.map(({ cid }) => cid));
  const others = (await partRecords(raw, harvest)).filter(({ cid }) => !asked.has(cid));
  return [...others, ...replies.flatMap(({ csv }) => readTable(csv))];
}
