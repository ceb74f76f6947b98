import { digestOf, type Edition, keysInPlace } from '../../../contracts/edition.ts';
import { keys, RESULTS } from '../../../contracts/keys.ts';
import type { Context } from '../context.ts';
import { readNote } from '../published.ts';

/** A file's new content, or null to remove it. */
export type Change = [key: string, bytes: Uint8Array | null];

/** Shows readers all the changes by one write. `settleEdition` must follow, and both can be repeated. */
export async function commitEdition(runId: string, changes: readonly Change[], context: Context): Promise<void> {
  const { control, results } = context;
  const digests = new Map(await settleEdition(runId, context));
  for (const [key, bytes] of changes) {
    const digest = bytes && digestOf(bytes);
    digests.set(key, digest);
    if (digest) await results.put(keys.incoming(digest), bytes as Uint8Array);
  }
  for (const key of await keysInPlace(results))
    if (!digests.has(key)) digests.set(key, digestOf(await results.get(key)));
  await control.held(runId);
  await results.putLines(keys.edition, [{ digests: Object.fromEntries(digests) } satisfies Edition]);
}

/** Puts the edition's files in their places, where Athena and the next run read them, and gives their digests. */
export async function settleEdition(runId: string, { control, results }: Context): Promise<[string, string | null][]> {
  const digests = Object.entries((await readNote<Edition>(results, keys.edition))?.digests ?? {});
  const incoming = await results.list(RESULTS.incoming);
  for (const [key, digest] of digests) {
    if (digest && !incoming.includes(keys.incoming(digest))) continue;
    await control.held(runId);
    await (digest ? results.put(key, await results.get(keys.incoming(digest))) : results.delete(key));
  }
  await control.held(runId);
  for (const key of incoming) await results.delete(key);
  return digests.filter(([, digest]) => digest);
}
