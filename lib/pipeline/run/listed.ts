import { keys } from '../../contracts/keys.ts';
import type { CompoundRow } from '../../contracts/tables/lists.ts';
import type { FactKind } from '../compounds/stored-replies.ts';
import type { Context } from './context.ts';
import { present, type Run } from './run.ts';

/**
 * Keeps `run.listed` as it will be once the named lists hold these CIDs. The other lists are read once in a run, and
 * the named ones never, so that running a damaged list again mends it.
 */
export async function relist(run: Run, { results }: Context, names: string[], cids: number[] = []): Promise<void> {
  const changed = Object.fromEntries(names.map((name) => [keys.table('compounds', name), cids]));
  for (const key of run.listed ? [] : await results.list(keys.tableFolder('compounds'))) {
    if (key in changed) continue;
    const found = new Set<number>();
    for await (const { cid } of results.findLines<CompoundRow>(key)) if (cid !== null) found.add(cid);
    changed[key] = [...found];
  }
  run.listed = { ...run.listed, ...changed };
}

export function listedCids({ listed }: Run): number[] {
  return Object.values(listed ?? {}).flat();
}

/** Structures are gathered for the lists' compounds too, and synonyms only for those with values. */
export function wantedCids(kind: FactKind, run: Run): number[] {
  return [...present(run.compounds, 'compounds').heading, ...(kind === 'properties' ? listedCids(run) : [])];
}
