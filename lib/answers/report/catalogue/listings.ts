import { searchKey } from '../../../contracts/names/synonyms.ts';
import { stepValue } from '../../../contracts/tables/consensus.ts';
import type { Listing, Place, Step } from '../model.ts';
import { type Entry, parentPlaces } from './entries.ts';
import type { Tables } from './tables.ts';

export function listingsOf(entries: readonly Entry[], synonyms: Tables['synonyms']): Listing[] {
  const parents = parentPlaces(entries);
  const withSteps = new Map<number | null, Place>(
    entries.flatMap(({ cid, steps }, place) => (steps.length > 0 ? [[cid, place]] : [])),
  );

  // A consensus is filed under an entry's first CID, and the entry's other CIDs share it.
  function lenderOf({ structure, values }: Entry): Listing['lender'] {
    const parent = parents.get(structure?.parent_inchikey ?? '');
    if (parent !== undefined && entries[parent]?.steps.length) return { place: parent, as: 'parent' };
    const [first] = values.flatMap(({ cid }) => withSteps.get(cid) ?? []);
    return first === undefined ? undefined : { place: first, as: 'same_entry' };
  }

  return entries.map((entry) => {
    const { cid, structure, values, steps, rejects } = entry;
    const lender = steps.length > 0 ? undefined : lenderOf(entry);
    const given = [...values, ...rejects].flatMap(({ name }) => name ?? []).sort((a, b) => a.length - b.length);
    const [title = cid === null ? 'Unnamed' : `CID ${cid}`, ...names] = distinctNames([
      structure?.title ?? given[0],
      ...((cid !== null && synonyms.get(cid)) || []),
      ...given,
    ]);
    const numbers = values.flatMap(({ pka_value, qualifier }) => ('<>'.includes(qualifier) ? [] : pka_value));
    const range: Listing['range'] = numbers.length > 0 ? [numbers[0] as number, numbers.at(-1) as number] : null;
    const shown = lender ? (entries[lender.place] as Entry).steps : steps;
    return { cid, title, names, pkas: shown.map(stepValue), caveat: caveatOf(shown), n: values.length, range, lender };
  });
}

function caveatOf(steps: readonly Step[]): Listing['caveat'] {
  if (steps.some(({ confidence }) => confidence === 'low')) return 'low_confidence';
  return steps.some(({ complete }) => complete === false) ? 'incomplete' : undefined;
}

/** The first spelling of each. */
function distinctNames(names: readonly (string | null | undefined)[]): string[] {
  const spellings = new Map<string, string>();
  for (const name of new Set(names)) {
    if (!name) continue;
    const key = searchKey(name);
    if (key !== '' && !spellings.has(key)) spellings.set(key, name);
  }
  return [...spellings.values()];
}
