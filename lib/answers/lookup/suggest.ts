import { distance } from 'fastest-levenshtein';
import { searchKey, slipsIn } from '../../contracts/names/synonyms.ts';
import { groupBy } from '../../science/group.ts';
import { once } from '../once.ts';
import type { Published } from '../published/published.ts';
import type { Suggestion } from '../types.ts';

const MOST_SUGGESTIONS = 5;
/** Further down PubChem's list come vendors' codes, which all lie within a slip of one another. */
const SYNONYMS_TRIED = 30;

/** `rank` is 0 for a title, 1 for a depositor's name, and more for each synonym in turn, which also has its `cid`. */
type Known = { key: string; rank: number; letters: number; cid: number | null };

/** Gives the names of compounds with values that a name could be a misspelling of, the likeliest first. */
export function suggester({ names, valuesNamed, structures }: Published): (name: string) => Suggestion[] {
  function byLength(wanted: (length: number) => boolean): Map<number, Known[]> {
    const known: Known[] = [];
    const add = (key: string, rank: number, cid: number | null = null): unknown =>
      wanted(key.length) && known.push({ key, rank, letters: lettersOf(key), cid });
    for (const key of structures.titled.keys()) add(key, 0);
    for (const key of valuesNamed.keys()) add(key, 1);
    for (const line of names.each())
      for (let at = 1; at < line.length && at <= SYNONYMS_TRIED; at++) add(line[at] as string, 1 + at, line[0]);
    return groupBy(known, ({ key }) => key.length);
  }
  // A command asks once, and so needs only the names of about that length.
  const everyLength = once(() => byLength(() => true));
  let asked = 0;

  function spellingsOf({ key, rank, cid }: Known): Suggestion[] {
    if (rank > 1) return [{ name: key, cid }];
    if (rank === 1) return valuesNamed.get(key).map(({ name, cid }) => ({ name: name as string, cid }));
    return structures.titled
      .get(key)
      .flatMap(({ title, cid, has_values }) => (has_values ? { name: `${title}`, cid } : []));
  }

  return (name) => {
    const typed = searchKey(name);
    const [slips, letters] = [slipsIn(typed), lettersOf(typed)];
    const candidates = asked++ > 0 ? everyLength() : byLength((length) => Math.abs(length - typed.length) <= slips);
    const near: (Suggestion & { key: string; rank: number; edits: number })[] = [];
    for (let length = typed.length - slips; length <= typed.length + slips; length++) {
      for (const known of candidates.get(length) ?? []) {
        if (exceeds(letters & ~known.letters, slips) || exceeds(known.letters & ~letters, slips)) continue;
        const edits = distance(typed, known.key);
        const [spelling] = edits <= slips ? spellingsOf(known) : [];
        if (spelling) near.push({ ...known, ...spelling, edits });
      }
    }
    near.sort((a, b) => a.edits - b.edits || a.rank - b.rank);
    const nearest = near.filter(({ edits }) => edits === near[0]?.edits);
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
