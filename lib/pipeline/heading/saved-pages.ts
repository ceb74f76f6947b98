import { gunzipSync } from 'node:zlib';
import { BadInput, messageOf } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import { decode } from '../../list-files/formats/decode.ts';
import { readPage, readTable } from '../pubchem/shapes.ts';
import type { Bucket } from '../store/bucket.ts';
import type { Harvest } from './harvest.ts';

export const MAX_SAVED_BYTES = 128 * 1024 * 1024;

export interface SavedFile {
  name: string;
  bytes: Uint8Array;
}

export interface SavedPages {
  /** The text of each distinct page, in the heading's order. */
  pages: string[];
  totalPages: number;
  table: { csv: string; rows: number } | null;
}

/** Reads pages of the heading that a user saved, and IUPAC's table if its CSV is among them. */
export function readSavedPages(files: readonly SavedFile[]): SavedPages {
  const pages = new Map<number, string>();
  const totals = new Set<number>();
  let table: SavedPages['table'] = null;
  for (const { name, bytes } of files) {
    try {
      const text = textOf(bytes);
      if (/^[^\n{[<]*(\b|_)sid\b/i.test(text)) {
        if (table) throw new Error('only one table can be given');
        const csv = text.endsWith('\n') ? text : `${text}\n`;
        table = { csv, rows: readTable(csv).length };
        continue;
      }
      const { Page = 1, TotalPages = 1 } = readPage(text);
      if (pages.has(Page) && pages.get(Page) !== text) throw new Error(`another file is page ${Page} too`);
      pages.set(Page, text);
      totals.add(TotalPages);
    } catch (error) {
      throw new BadInput(`${name} cannot be used as a saved page of the heading: ${messageOf(error)}.`);
    }
  }
  if (pages.size === 0) throw new BadInput('None of the files is a page of the heading.');
  if (totals.size > 1) {
    throw new BadInput(`The pages are from different downloads: their TotalPages are ${[...totals].join(' and ')}.`);
  }
  const ordered = [...pages].sort(([a], [b]) => a - b).map(([, text]) => text);
  return { pages: ordered, totalPages: Math.max(...totals), table };
}

function textOf(saved: Uint8Array): string {
  const zipped = saved[0] === 0x1f && saved[1] === 0x8b;
  return decode(zipped ? gunzipSync(saved, { maxOutputLength: MAX_SAVED_BYTES }) : Buffer.from(saved)).text;
}

/** Stores them as the replies of `harvest`, from where they go the way of fetched ones. */
export async function storeSavedPages(raw: Bucket, harvest: Harvest, saved: SavedPages): Promise<Harvest> {
  for (const [at, text] of saved.pages.entries()) await raw.putText(keys.page(harvest.id, at + 1), text);
  const stored = { ...harvest, pages: saved.pages.length, totalPages: saved.totalPages };
  if (!saved.table) return stored;
  await raw.putText(keys.tablePart(harvest.id, 1), saved.table.csv);
  return {
    ...stored,
    table: { ...harvest.table, parts: [{ start: 1, rows: saved.table.rows }], ended: true },
  };
}
