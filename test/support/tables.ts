import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { DataFolder } from '../../infra/local/data-folder.ts';
import { Template } from '../../infra/local/template.ts';
import { keys } from '../../lib/contracts/keys.ts';

/** The rows of a published table, straight from the data folder's files. */
export function published(dataDir, table) {
  const files = (
    DataFolder.find(dataDir)?.s3.list(new Template().resources.resultsBucket, keys.tableFolder(table)) ?? []
  ).map(({ path }) => path);
  const lines = files.sort().flatMap((file) => gunzipSync(readFileSync(file)).toString().split('\n'));
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

export const byRowId = (rows) => rows.toSorted((a, b) => (a.row_id < b.row_id ? -1 : 1));

/** The tables that hold data, without what differs between two runs with the same result. */
export function dataOf(dataDir) {
  const timeless = (table) =>
    published(dataDir, table)
      .map(({ answered_at, run_id, ...row }) => JSON.stringify(row))
      .sort();
  const tables = [
    'pka',
    'rejects',
    'pka_consensus',
    'pka_set_aside',
    'structures',
    'ionisable_groups',
    'names',
    'changes',
    'compounds',
    'compound_index',
  ];
  return Object.fromEntries(tables.map((table) => [table, timeless(table)]));
}
