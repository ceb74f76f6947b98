import { gzipSync } from 'node:zlib';
import type { Source } from '../../lib/answers/reader.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { keys, RESULTS } from '../../lib/contracts/keys.ts';
import { STEP_OF_VALUE } from '../../lib/contracts/queries/named-query.ts';
import { TABLE_NAMES } from '../../lib/contracts/tables/index.ts';
import { listed } from '../../lib/contracts/words.ts';
import type { Place } from './types.ts';

const RUNS_NAMED = 5;

/** The tables as one run published them. They are read by DuckDB, even from a deployed stack. */
export async function snapshotAt(place: Place, runId: string, sql: string, isNamed: boolean): Promise<Source> {
  const { files, sample } = place.source();
  const stored = await files.list(RESULTS.snapshots);
  const tables = TABLE_NAMES.filter((table) => stored.includes(keys.snapshot(runId, table)));
  if (tables.length === 0) {
    const runs = [...new Set(stored.map((key) => key.slice(RESULTS.snapshots.length).split('/')[0] ?? ''))].sort();
    const help = runs.length > 0 ? `the latest are ${listed(runs.slice(-RUNS_NAMED))}` : 'no run has published yet';
    throw new BadInput(`There is no snapshot of a run "${runId}"; ${help}.`);
  }
  // A table that the snapshot lacks must not pass for an empty one.
  // A named query only adds columns by an outer join, and does without them in the first release's snapshots.
  const needed = isNamed ? sql.replace(STEP_OF_VALUE, '').replace('LEFT JOIN structures', '') : sql;
  const read = Array.from(needed.matchAll(/\b(?:from|join)\s+"?(\w+)/gi), ([, name = '']) => name.toLowerCase());
  const absent = TABLE_NAMES.find((table) => read.includes(table) && !tables.includes(table));
  if (absent) throw new BadInput(`The snapshot of run ${runId} has no table ${absent}, only ${listed(tables)}.`);

  const places = new Map(TABLE_NAMES.map((table) => [keys.table(table), keys.snapshot(runId, table)]));
  places.set(keys.table('runs'), keys.table('runs', runId));
  return {
    sample,
    files: {
      list: async (prefix) => [...places.keys()].filter((key) => key.startsWith(prefix)),
      find: async (key) => (places.has(key) ? ((await files.find(String(places.get(key)))) ?? gzipSync('')) : null),
    },
  };
}
