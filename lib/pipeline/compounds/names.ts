import { kindOfSynonym, searchKey } from '../../contracts/names/synonyms.ts';
import type { IndexedNames, NameRow } from '../../contracts/tables/structures.ts';
import type { Tally } from '../heading/tally.ts';
import { countNames } from './guards.ts';
import type { CompoundReplies } from './replies.ts';

export interface Names {
  rows(): Iterable<NameRow>;
  /** A quarter of the table's size, which is what lets a look-up read it whole. */
  index(): Iterable<IndexedNames>;
  /** For the guards. */
  tally: Tally;
}

export async function buildNames(
  replies: CompoundReplies<'synonyms'>,
  cids: readonly number[],
  titles: ReadonlyMap<number, string | null>,
): Promise<Names> {
  // One text for each compound takes a third of the memory of a million short ones.
  const packed = new Map<number, string>();
  const tally: Tally = new Map();
  for await (const [cid, synonyms] of replies.read(cids)) {
    packed.set(cid, JSON.stringify(synonyms));
    countNames(tally, synonyms, titles.get(cid) ?? null);
  }
  const compounds = (): IteratorObject<[number, string[]]> =>
    cids
      .values()
      .filter((cid) => packed.has(cid))
      .map((cid) => [cid, JSON.parse(packed.get(cid) as string)]);

  return {
    tally,
    rows: () =>
      compounds().flatMap(([cid, synonyms]) =>
        synonyms.map((name, at) => ({ cid, name: name.toWellFormed(), kind: kindOfSynonym(name), rank: at + 1 })),
      ),
    index: () => compounds().map(([cid, synonyms]) => [cid, ...new Set(synonyms.map(searchKey))]),
  };
}
