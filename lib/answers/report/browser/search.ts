import { distance } from 'fastest-levenshtein';
import { searchKey, slipsIn } from '../../../contracts/names/synonyms.ts';
import type { Hit } from '../views/rows.ts';

export interface Found<Item> {
  hits: Hit<Item>[];
  /** Whether any has the very name that was typed. */
  exact: boolean;
  /** Whether they are only spelt like it. */
  misspelt?: boolean;
}

type Keyed<Item> = { item: Item; names: string[]; keys: string[] };
type Graded<Item> = Hit<Item> & { grade: number; place: number };

/** Part of a registry number is another number, so these match only from their start. */
const NUMBER = /^\d+(-\d*)*$/;
/** An InChIKey, or its first block, which finds every stereoisomer. */
const INCHIKEY = /^(?:inchikey=)?([a-z]{14}(?:-[a-z]{0,10}){0,2})$/;
/** How well a name matches, best first. */
const [EXACT, PREFIX, WORDS, NONE] = [0, 1, 2, 3];

/**
 * A search over items' names, of which the first is the title. Exact matches come first, then names that start with
 * the text, then names that hold all its words. Within each, titles come first, then names by their place.
 * Where nothing matches, the names that are spelt most like the text do.
 */
export function searcher<Item>(
  items: readonly Item[],
  namesOf: (item: Item) => string[],
  inchikeysOf: (item: Item) => string[],
): (text: string) => Found<Item> {
  let keyed: Keyed<Item>[] | undefined;
  return (text) => {
    const key = searchKey(text.trim());
    if (key === '') return { hits: items.map((item) => ({ item })), exact: true };
    const block = INCHIKEY.exec(key)?.[1]?.toUpperCase();
    const drawn = items.flatMap((item) => {
      const place = block ? inchikeysOf(item).findIndex((inchikey) => inchikey.startsWith(block)) : -1;
      return place < 0 ? [] : { item, as: inchikeysOf(item)[place], place };
    });
    if (drawn.length > 0) return { hits: drawn.sort((a, b) => a.place - b.place), exact: true };

    keyed ??= items.map((item) => {
      const names = namesOf(item);
      return { item, names, keys: names.map(searchKey) };
    });
    const words = NUMBER.test(key) ? null : key.split(' ');
    const gradeOf = (name: string): number => {
      if (name.startsWith(key)) return name === key ? EXACT : PREFIX;
      return words?.every((word) => name.includes(word)) ? WORDS : NONE;
    };

    const graded = bestNames(keyed, gradeOf, NONE);
    if (graded.length === 0 && words) return { hits: speltLike(key, keyed), exact: false, misspelt: true };
    // Past an exact match a synonym's place says little, and the items' own order says more.
    const rank = ({ grade, place }: Graded<Item>): number => (grade === EXACT ? place : Math.min(place, 1));
    graded.sort((a, b) => a.grade - b.grade || rank(a) - rank(b));
    return { hits: graded, exact: graded[0]?.grade === EXACT };
  };
}

/** Each item with its best name, where that is better than `limit`. */
function bestNames<Item>(
  keyed: readonly Keyed<Item>[],
  gradeOf: (key: string) => number,
  limit: number,
): Graded<Item>[] {
  return keyed.flatMap(({ item, names, keys }) => {
    const grades = keys.map(gradeOf);
    const grade = Math.min(...grades);
    const place = grades.indexOf(grade);
    return grade < limit ? { item, as: place > 0 ? names[place] : undefined, grade, place } : [];
  });
}

function speltLike<Item>(typed: string, keyed: readonly Keyed<Item>[]): Hit<Item>[] {
  const limit = slipsIn(typed) + 1;
  const editsTo = (key: string): number => (Math.abs(key.length - typed.length) < limit ? distance(typed, key) : limit);
  return bestNames(keyed, editsTo, limit).sort((a, b) => a.grade - b.grade || a.place - b.place);
}
