import { distance } from 'fastest-levenshtein';
import { searchKey } from '../../contracts/names/synonyms.ts';
import { groupBy } from '../../science/group.ts';
import { once } from '../once.ts';
import type { Published } from '../published/published.ts';
import type { Suggestion } from '../types.ts';

const MOST_SUGGESTIONS = 5;
/** Further down PubChem's list come vendors' codes, which all lie within a slip of one another. */
const SYNONYMS_TRIED = 30;
/** A name of each of these lengths may have one slip more. */
const LENGTHS_FOR_A_SLIP = [4, 6, 20];

/** `rank` is 0 for a title, 1 for a depositor's name, and more for each synonym in turn. */
type Known = { key: string; rank: number; letters?: number } & Partial<Suggestion>;

/** Gives the names of compounds with values that a name could be a misspelling of, the likeliest first. */
export function suggester({ names, valuesNamed, structures }: Published): (name: string) => Suggestion[] {
  const byLength = once(() => {
    const known: Known[] = Array.from(valuesNamed.keys(), (key) => ({ key, rank: 1 }));
    for (const { cid, title, has_values } of structures.rows)
      if (title && has_values) known.push({ key: searchKey(title), rank: 0, name: title, cid });
    for (const [cid, ...keys] of names.all())
      for (const [at, key] of keys.slice(0, SYNONYMS_TRIED).entries())
        known.push({ key, rank: 2 + at, name: key, cid });
    return groupBy(known, ({ key }) => key.length);
  });

  return (name) => {
    const typed = searchKey(name);
    const [slips, letters] = [LENGTHS_FOR_A_SLIP.filter((length) => typed.length >= length).length, lettersOf(typed)];
    const near: (Known & { edits: number })[] = [];
    for (let length = typed.length - slips; length <= typed.length + slips; length++) {
      for (const known of byLength().get(length) ?? []) {
        known.letters ??= lettersOf(known.key);
        if (exceeds(letters & ~known.letters, slips) || exceeds(known.letters & ~letters, slips)) continue;
        const edits = distance(typed, known.key);
        if (edits <= slips) near.push({ ...known, edits });
      }
    }
    near.sort((a, b) => a.edits - b.edits || a.rank - b.rank);
    const nearest = near
      .filter(({ edits }) => edits === near[0]?.edits)
      .map((known) => ({ ...valuesNamed.get(known.key)[0], ...known }) as Known & Suggestion);
    return nearest
      .filter((one) => nearest.find(({ cid, key }) => cid === one.cid || key === one.key) === one)
      .slice(0, MOST_SUGGESTIONS)
      .map(({ name, cid }) => ({ name, cid }));
  };
}

/** A bit for each kind of character. A slip brings in one kind at most, which rules most names out at a glance. */
function lettersOf(text: string): number {
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits |= 1 << text.charCodeAt(at);
  return bits;
}

/** Whether more than so many bits are set. */
function exceeds(bits: number, most: number): boolean {
  return most === 0 ? bits !== 0 : exceeds(bits & (bits - 1), most - 1);
}
