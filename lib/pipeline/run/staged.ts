import { keys } from '../../contracts/keys.ts';
import type { Bucket } from '../store/bucket.ts';
import type { Pending } from '../store/control.ts';

/** With these, a query such as `training-set` can be put to an earlier run. */
const SNAPSHOT_TABLES = ['pka', 'pka_consensus', 'pka_set_aside', 'structures', 'rejects'] as const;

type Destination = [name: string, key: string];

/** Where each staged file is published, in order. `pka` comes late, since the next run compares itself with that. */
export function destinationsOf(pending: Pending): Destination[] {
  const { runId } = pending;
  const tables = ['names', 'structures', 'rejects', 'pka_set_aside', 'pka_consensus', 'pka'] as const;
  const all: Destination[] = [
    ...SNAPSHOT_TABLES.map((table): Destination => [table, keys.snapshot(runId, table)]),
    ['changes', keys.table('changes', runId)],
    ['name_index', keys.nameIndex],
    ...tables.map((table): Destination => [table, keys.table(table)]),
    ['publication', keys.publication],
  ];
  return all.filter(([name]) => name in linesOf(pending));
}

/** The first release staged these files, and knew the lengths of some. */
function linesOf({ lines, counts }: Pending): Record<string, number | null> {
  const { pka_rows: pka, reject_rows: rejects, consensus_rows: pka_consensus } = counts;
  return lines ?? { pka, rejects, pka_consensus, changes: null, writes: null };
}

/** Every staged file by name. Throws `Damaged` unless each is there and whole, so call it before any write. */
export async function verifiedFiles(raw: Bucket, pending: Pending): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const [name, lines] of Object.entries(linesOf(pending)))
    files.set(name, await raw.getVerified(keys.staged(pending.runId, name), lines));
  return files;
}

/** Writes tables where no reader looks, and gives the number of lines in each. */
export async function stage(
  raw: Bucket,
  runId: string,
  tables: Record<string, Iterable<unknown>>,
): Promise<Record<string, number>> {
  const counts = Object.entries(tables).map(async ([name, lines]) => [
    name,
    await raw.putLines(keys.staged(runId, name), lines),
  ]);
  return Object.fromEntries(await Promise.all(counts));
}
