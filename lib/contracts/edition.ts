import { createHash } from 'node:crypto';
import { keys, RESULTS } from './keys.ts';
import type { TableName } from './tables/index.ts';

/**
 * Which files belong together. S3 replaces one object at a time, so the new files are first put under
 * `RESULTS.incoming`, then this one object is replaced, and only then do they take their places. Whoever finds a file
 * whose digest is not the one named here finds the right one under `RESULTS.incoming`.
 */
export interface Edition {
  /** By key. Null marks a list that is removed, and whose file may still be there. */
  digests: Record<string, string | null>;
}

/** The records of runs. They gain a file with each run, whether or not it publishes, and are in no edition. */
export const LOGS: readonly TableName[] = ['runs', 'requests', 'changes'];

export function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The files that an edition would name. Earlier releases wrote none, so for their data this stands in. */
export async function keysInPlace(bucket: { list(prefix: string): Promise<string[]> }): Promise<string[]> {
  const [tables, index] = await Promise.all([bucket.list(RESULTS.tables), bucket.list(RESULTS.index)]);
  return [
    ...tables.filter((key) => key.endsWith('.gz') && !LOGS.some((log) => key.startsWith(keys.tableFolder(log)))),
    ...index.filter((key) => key === keys.nameIndex || key === keys.publication),
  ];
}
