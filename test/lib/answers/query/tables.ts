import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openDuckDb } from '../../../../lib/answers/query/duckdb.ts';
import { gzipped } from '../../../support/bucket.ts';

export const HSDB = 'Hazardous Substances Data Bank (HSDB)';
export const IUPAC = 'IUPAC Digitized pKa Dataset';

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pka-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** DuckDB over just these rows, given by table, for as long as the test lasts. */
export async function engineWith(tables = {}) {
  const engine = await openDuckDb(async (table) => (tables[table] ? [gzipped(tables[table])] : []));
  onTestFinished(() => engine.close());
  return engine;
}

export function value(row_id, cid, pka_value, more = {}) {
  const cids = cid === null ? [] : [cid];
  const text = `pKa = ${pka_value}`;
  return { row_id, cid, cids, pka_value, text, qualifier: '=', source: HSDB, clean: true, flags: [], ...more };
}

export function member(list, row_number, status, cid = null, more = {}) {
  const cid_rank = cid === null ? null : 1;
  return { list, row_number, identifier: `id-${row_number}`, status, cid, cid_rank, other_columns: {}, ...more };
}
