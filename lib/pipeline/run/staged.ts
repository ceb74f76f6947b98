import { keys } from '../../contracts/keys.ts';
import type { TableName } from '../../contracts/tables/index.ts';
import type { Bucket } from '../store/bucket.ts';
import type { Pending } from '../store/control.ts';

const TABLES: TableName[] = [
  'names',
  'ionisable_groups',
  'structures',
  'rejects',
  'pka_set_aside',
  'pka_consensus',
  'pka',
];

/** Where each staged file is published. */
export const PLACES: ReadonlyMap<string, string> = new Map([
  ['name_index', keys.nameIndex],
  ...TABLES.map((table): [string, string] => [table, keys.table(table)]),
  ['publication', keys.publication],
]);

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

export type Tables = Record<string, Iterable<unknown>>;

/** Both by the name of each file. */
export interface Staged {
  lines: Record<string, number>;
  digests: Record<string, string>;
}

/** Writes tables where no reader looks. */
export async function stage(raw: Bucket, runId: string, tables: Tables): Promise<Staged> {
  const staged: Staged = { lines: {}, digests: {} };
  const writes = Object.entries(tables).map(async ([name, rows]) => {
    const { lines, digest } = await raw.putLines(keys.staged(runId, name), rows);
    [staged.lines[name], staged.digests[name]] = [lines, digest];
  });
  await Promise.all(writes);
  return staged;
}

/** The tables that are published together with a list, and the names that they are staged under. */
export const WITH_LIST = { structures: 'list_structures', ionisable_groups: 'list_groups' } as const;
