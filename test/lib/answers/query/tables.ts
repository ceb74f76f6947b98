import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { openDuckDb } from '../../../../lib/answers/query/duckdb.ts';

export const HSDB = 'Hazardous Substances Data Bank (HSDB)';
export const IUPAC = 'IUPAC Digitized pKa Dataset';

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pka-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeRows(path, rows) {
  writeFileSync(path, gzipSync(rows.map((row) => `${JSON.stringify(row)}\n`).join(''), { level: 1 }));
  return path;
}

/** DuckDB over these files, for as long as the test lasts. */
export async function engineOver(files) {
  const engine = await openDuckDb(files);
  onTestFinished(() => engine.close());
  return engine;
}

/** The same over rows, given by table. */
export function engineWith(tables = {}) {
  const folder = scratchFolder();
  const files = Object.entries(tables).map(([name, rows]) => [name, [writeRows(join(folder, `${name}.data`), rows)]]);
  return engineOver(Object.fromEntries(files));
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
