import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BadInput } from '../../lib/contracts/errors.ts';
import { keys, RESULTS } from '../../lib/contracts/keys.ts';
import { TABLE_NAMES, type TableName } from '../../lib/contracts/tables/index.ts';
import { listed } from '../../lib/contracts/words.ts';
import type { Place } from './types.ts';

const RUNS_NAMED = 5;

/** The tables as one run published them. They are copied here and read by DuckDB, even from a deployed stack. */
export async function snapshotAt(place: Place, runId: string, sql: string): Promise<Pick<Place, 'engine'>> {
  const files = await place.files();
  const stored = await files.list(RESULTS.snapshots);
  const tables = TABLE_NAMES.filter((table) => stored.includes(keys.snapshot(runId, table)));
  if (tables.length === 0) {
    const runs = [...new Set(stored.map((key) => key.slice(RESULTS.snapshots.length).split('/')[0] ?? ''))].sort();
    const help = runs.length > 0 ? `the latest are ${listed(runs.slice(-RUNS_NAMED))}` : 'no run has published yet';
    throw new BadInput(`There is no snapshot of a run "${runId}"; ${help}.`);
  }
  // A table that the snapshot lacks must not pass for an empty one.
  const read = Array.from(sql.matchAll(/\b(?:from|join)\s+"?(\w+)/gi), ([, name = '']) => name.toLowerCase());
  const absent = TABLE_NAMES.find((table) => read.includes(table) && !tables.includes(table));
  if (absent) throw new BadInput(`The snapshot of run ${runId} has no table ${absent}, only ${listed(tables)}.`);

  const folder = mkdtempSync(join(tmpdir(), 'pka-snapshot-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const paths: Partial<Record<TableName, string[]>> = {};
  for (const [table, key] of [
    ...tables.map((name) => [name, keys.snapshot(runId, name)] as const),
    ['runs', keys.table('runs', runId)] as const,
  ]) {
    const [bytes, path] = [await files.find(key), join(folder, `${table}.jsonl.gz`)];
    if (!bytes) continue;
    writeFileSync(path, bytes);
    paths[table] = [path];
  }
  return { engine: async () => (await import('../../lib/answers/query/duckdb.ts')).openDuckDb(paths) };
}
