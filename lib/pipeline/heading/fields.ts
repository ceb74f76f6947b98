import { isObject, textOrNull } from '../../science/parser/rows/entry.ts';
import { fieldOfColumn } from '../../science/parser/rows/table.ts';
import type { TableRecord } from '../pubchem/shapes.ts';
import { count, type Tally } from './tally.ts';

// The shape that PubChem's replies are known to have.

/** The fields of an entry that reach the tables. */
const READ = new Set([
  ...['SourceName', 'SourceID', 'Name', 'URL', 'LicenseURL', 'ANID', 'LinkedRecords.CID'],
  ...['Name', 'Reference', 'ExtendedReference.Citation'].map((field) => `Data.${field}`),
  ...['PCLID', 'DOI', 'PMID'].map((field) => `Data.ExtendedReference.Matched.${field}`),
  ...['StringWithMarkup.String', 'Number', 'Unit', 'ExternalTableName'].map((field) => `Data.Value.${field}`),
]);

const PUBLICATION = ['Title', 'Author', 'Name', 'Volume', 'Issue', 'Page', 'Date'];

/** Those that are on record too, with all that they hold, and are of no use here. */
const PASSED_OVER = new Set([
  ...['Description', 'LicenseNote', 'IsToxnet', 'LinkedRecords.RefChemID', 'LinkedRecords.SID'],
  ...['TOCHeading', 'Description', 'URL', 'Value.StringWithMarkup.Markup'].map((field) => `Data.${field}`),
  ...['DOI', 'PMID', ...PUBLICATION.map((part) => `Publication${part}`)].map(
    (field) => `Data.ExtendedReference.${field}`,
  ),
  ...['Citation', 'PMCID'].map((field) => `Data.ExtendedReference.Matched.${field}`),
]);
const COLUMNS_PASSED_OVER = /^(gid|pka_?type_?description)$/i;

/** One of these that holds no list or object is malformed, which makes it a reject and no new field. */
const HOLDERS = new Set(['Data', 'Data.Value']);

/** Deeper than any known field. */
const DEEPEST = 6;

/** The name under which the table's rows are tallied, beside the depositors' entries. */
export const TABLE = "IUPAC's table";

export const columnField = (name: string): string => `the column ${name}`;

export function isRead(field: string): boolean {
  return READ.has(field) || (field.startsWith(columnField('')) && !field.endsWith('"'));
}

export function countEntry(tally: Tally, entry: unknown): void {
  if (!isObject(entry)) return;
  const filled = new Set<string>();
  (function visit(value: unknown, path: string, depth: number): void {
    if (PASSED_OVER.has(path)) return;
    if (depth < 2 * DEEPEST && Array.isArray(value)) for (const member of value) visit(member, path, depth + 1);
    else if (depth < 2 * DEEPEST && isObject(value))
      for (const key in value) visit(value[key], path ? `${path}.${key}` : key, depth + 1);
    else if (value !== null && value !== '' && !HOLDERS.has(path)) filled.add(path);
  })(entry, '', 0);
  count(tally, textOrNull(entry.SourceName) ?? 'unknown', filled);
}

/** A known column is counted under its meaning, however it is spelled; an unknown one under its header in quotes. */
export function countRecords(tally: Tally, records: readonly TableRecord[]): void {
  const fields = new Map<string, string | null>();
  for (const { cells } of records) {
    const filled: string[] = [];
    for (const header in cells) {
      if (!fields.has(header))
        fields.set(
          header,
          COLUMNS_PASSED_OVER.test(header) ? null : columnField(fieldOfColumn(header) ?? `"${header}"`),
        );
      const field = fields.get(header);
      if (field && cells[header]?.trim()) filled.push(field);
    }
    count(tally, TABLE, filled);
  }
  const filled = tally.get(TABLE)?.filled;
  for (const field of fields.values()) if (field && filled && !filled.has(field)) filled.set(field, 0);
}
