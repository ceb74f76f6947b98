import { readCompounds } from '../lib/answers/lookup/compound.ts';
import { type LookedUp, lookUp } from '../lib/answers/lookup/lookup.ts';
import type { Published } from '../lib/answers/published/published.ts';
import type { Answers } from '../lib/pipeline/pubchem/replies.ts';
import { questionFor } from '../lib/pipeline/pubchem/requests.ts';
import { ANY_AGE } from '../lib/pipeline/store/cache.ts';
import type { Place } from './places/place.ts';

/** An identifier that was resolved for a list which has since been replaced or removed is still in the cache. */
export async function fromCache(place: Place, published: Published, unknown: LookedUp): Promise<LookedUp | null> {
  const { kind, identifier } = unknown.by;
  if (kind === 'cid' || kind === 'smiles' || kind === 'inchi') return null;
  await using stores = await place.connect();
  const { heading } = await stores.control.read();
  const question = questionFor(kind, identifier);
  const [cached] = heading
    ? (await stores.cache.get<Answers['name']>(heading.realm, [question], ANY_AGE)).values()
    : [];
  const [cid, ...more] = cached?.answer?.cids ?? [];
  if (cid === undefined) return cached ? { ...unknown, asked: true } : null;
  const only = more.length === 0 && (await lookUp(published, String(cid)));
  if (only) return { ...only, basis: 'pubchem' };

  const others = [...readCompounds(published, new Set([cid, ...more])).values()];
  const compounds = others.filter(({ values }) => values.length > 0);
  return { ...unknown, basis: 'pubchem', outcome: compounds.length > 0 ? 'ambiguous' : 'none', others, compounds };
}
