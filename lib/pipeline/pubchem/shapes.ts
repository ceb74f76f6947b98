import { parse as parseCsv } from 'csv-parse/sync';
import * as z from 'zod';
import { fieldOfColumn, TABLE_FIELDS } from '../../science/parser/rows/table.ts';
import { readJson } from './json.ts';

// Each reader takes the body of a reply, and throws unless it is whole and has the recorded shape.

const page = z.object({
  Annotations: z.object({
    Annotation: z.array(z.unknown()).min(1),
    Page: z.int().min(1).optional(),
    TotalPages: z.int().min(1).max(10_000).optional(),
  }),
});

export type Page = z.output<typeof page>['Annotations'];

export function readPage(body: string): Page {
  return readJson(page, body).Annotations;
}

const identifierList = z.object({ IdentifierList: z.object({ CID: z.array(z.int().min(0)).min(1) }) });

/** In PubChem's order. CID 0 means "not found", and is left out. */
export function readCids(body: string): number[] {
  return [...new Set(readJson(identifierList, body).IdentifierList.CID)].filter((cid) => cid !== 0);
}

const section = z.object({
  TOCHeading: z.string(),
  get Section() {
    return z.array(section).optional();
  },
});

const index = z.object({
  Record: z.object({ RecordNumber: z.int(), RecordTitle: z.string().optional(), Section: z.array(section).min(1) }),
});

export interface CompoundIndex {
  title: string | null;
  headings: string[];
}

export function readIndex(body: string, cid: number): CompoundIndex {
  const { RecordNumber, RecordTitle, Section } = readJson(index, body).Record;
  if (RecordNumber !== cid) throw new Error(`it is the index of CID ${RecordNumber}`);
  return { title: RecordTitle ?? null, headings: [...new Set(Section.flatMap(leafPaths))] };
}

function leafPaths({ TOCHeading, Section }: z.output<typeof section>): string[] {
  return Section?.length ? Section.flatMap(leafPaths).map((path) => `${TOCHeading} > ${path}`) : [TOCHeading];
}

export interface TableRecord {
  sid: number;
  cid: number;
  /** By the header's names. */
  cells: Record<string, string>;
  /** The row as it came, where it has more or fewer cells than the header, so that none can be trusted. */
  ragged: string | null;
}

const CSV = { bom: true, skip_empty_lines: true, relax_quotes: true, relax_column_count: true };

/** The known columns that IUPAC's table lacks. None where the reply is not that table at all. */
export function missingColumns(body: string): string[] {
  const [header = []] = body.includes('\n') ? parseCsv(body, { ...CSV, to: 1 }) : [];
  const missing = TABLE_FIELDS.filter((field) => !header.some((cell) => fieldOfColumn(cell) === field));
  return missing.length > TABLE_FIELDS.length - 3 ? [] : missing;
}

/** Without these, no row can be joined or read. */
export const ESSENTIAL_COLUMNS = ['sid', 'cid', 'value'];

/** Rows of IUPAC's table. The closing line break is the only sign that the last row is whole. */
export function readTable(body: string): TableRecord[] {
  if (!body.endsWith('\n')) throw new Error('it is not a CSV table that ends with a line break');
  const [header = [], ...rows] = parseCsv(body, CSV);
  const [sid, cid] = ESSENTIAL_COLUMNS.map((name) => {
    const at = header.findIndex((cell) => fieldOfColumn(cell) === name);
    if (at < 0) throw new Error(`it has no ${name} column`);
    return at;
  }) as [number, number];
  return rows.map((row) => ({
    sid: Number(row[sid]),
    cid: Number(row[cid]),
    cells: Object.fromEntries(header.map((name, at) => [name, row[at] ?? ''])),
    ragged: row.length === header.length ? null : row.join(','),
  }));
}
