import { distance } from 'fastest-levenshtein';
import { searchKey } from '../../contracts/names/synonyms.ts';
import type { Published } from '../published/published.ts';

const MOST_SUGGESTIONS = 5;
/** Further down PubChem's list come vendors' codes, which all lie within a slip of one another. */
const SYNONYMS_TRIED = 30;

export interface Suggestion {
  name: string;
  cid: number | null;
}

/** Names of compounds with values that this one could be a misspelling of, the likeliest first. */
export function suggestionsFor({ names, pka, structures }: Published, name: string): Suggestion[] {
  const typed = searchKey(name);
  const slips = typed.length < 4 ? 0 : typed.length < 6 ? 1 : typed.length < 20 ? 2 : 3;
  const editsTo = (key: string): number =>
    Math.abs(key.length - typed.length) > slips ? Number.POSITIVE_INFINITY : distance(typed, key);
  const near: (Suggestion & { edits: number; rank: number })[] = [];
  function consider(key: string, suggestion: Suggestion, rank: number): void {
    const edits = editsTo(key);
    if (edits <= slips) near.push({ ...suggestion, edits, rank });
  }

  for (const { cid, title, has_values } of structures.rows)
    if (title && has_values) consider(searchKey(title), { name: title, cid }, 0);
  for (const { name, cid } of pka.where('name', (one) => one !== null && editsTo(searchKey(one)) <= slips))
    consider(searchKey(name as string), { name: name as string, cid }, 1);
  for (const [cid, ...keys] of names.all())
    for (const [at, key] of keys.slice(0, SYNONYMS_TRIED).entries()) consider(key, { name: key, cid }, 2 + at);

  near.sort((a, b) => a.edits - b.edits || a.rank - b.rank);
  const nearest = near.filter(({ edits }) => edits === near[0]?.edits);
  const first = (at: number): boolean =>
    nearest.findIndex(
      ({ cid, name }) => cid === nearest[at]?.cid || searchKey(name) === searchKey(nearest[at]?.name ?? ''),
    ) === at;
  return nearest
    .slice(0, 100)
    .filter((_, at) => first(at))
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name, cid }) => ({ name, cid }));
}
