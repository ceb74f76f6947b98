import type { RejectRow } from '../../../contracts/tables/pka.ts';
import { groupBy } from '../../../science/group.ts';
import { type Compound, unlinkedCompound } from '../../lookup/compound.ts';
import type { Match, Matcher } from '../../lookup/match.ts';
import type { Published } from '../../published/published.ts';

/** One CID, or one name that PubChem links to no CID, with what `lookup` says of it. */
export interface Entry extends Compound, Pick<Match, 'answer' | 'loan'> {
  /** Null for a name with no CID. */
  match: Match | null;
  isomers: Compound[];
  /** The values that were reported under this CID or name. */
  own: Compound['values'];
  rejects: RejectRow[];
}

/** The best-measured first. A value counts for each CID that it is linked to. */
export async function entriesOf(published: Published, matcher: Matcher): Promise<Entry[]> {
  const { values, valuesNamed, steps } = published;
  const rejects = groupBy(await published.rejects(), ({ cid, name }) => cid ?? name);
  const withoutCid = [...valuesNamed.keys()].flatMap((key) => valuesNamed.get(key).filter(({ cid }) => cid === null));
  const unlinked = groupBy(withoutCid, ({ name }) => name);
  const ids = [...new Set([...values.keys(), ...steps.keys(), ...unlinked.keys(), ...rejects.keys()])];
  const entries = ids.flatMap((id): Entry[] => {
    const bare = { match: null, answer: null, loan: null, isomers: [], rejects: rejects.get(id) ?? [] };
    if (typeof id === 'number') {
      const match = matcher.follow({ cid: id, ground: 'cid' });
      const { named, answer, loan } = match;
      const own = named.values.filter(({ cids }) => cids.includes(id));
      return [{ ...named, ...bare, match, answer, loan, isomers: matcher.isomersOf(match), own }];
    }
    const entry = unlinkedCompound(unlinked.get(id) ?? []);
    return id === null ? [] : [{ ...entry, ...bare, title: id, own: entry.values }];
  });
  const last = Number.MAX_SAFE_INTEGER;
  return entries.sort((a, b) => b.own.length - a.own.length || (a.cid ?? last) - (b.cid ?? last));
}
