import { searchKey } from '../../../contracts/names/synonyms.ts';
import { stepValue } from '../../../contracts/tables/consensus.ts';
import type { Listing, Place, Places, Step } from '../model.ts';
import type { Entry } from './entries.ts';

export function listingsOf(entries: readonly Entry[], places: Places, synonyms: Map<number, string[]>): Listing[] {
  return entries.map(({ cid, own, rejects, answer, loan, ...entry }) => {
    const given = [...own, ...rejects].flatMap(({ name }) => name ?? []).sort((a, b) => a.length - b.length);
    const [title = entry.title, ...names] = distinctNames([
      entry.title === `CID ${cid}` ? given[0] : entry.title,
      ...((cid !== null && synonyms.get(cid)) || []),
      ...given,
    ]);
    const numbers = own.flatMap(({ pka_value, qualifier }) => ('<>'.includes(qualifier) ? [] : pka_value));
    const range: Listing['range'] = numbers.length > 0 ? [numbers[0] as number, numbers.at(-1) as number] : null;
    const steps = answer?.steps ?? [];
    const lender = loan && steps.length > 0 ? { place: places.get(answer?.cid) as Place, as: loan } : undefined;
    const inchikeys = [
      ...new Set([entry.structure?.inchikey, entry.structure?.parent_inchikey].flatMap((key) => key ?? [])),
    ];
    const sites = steps.map(({ site }) => site ?? null);
    return {
      cid,
      title,
      names,
      inchikeys,
      pkas: steps.map(stepValue),
      sites,
      caveat: caveatOf(steps),
      n: own.length,
      range,
      lender,
    };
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
