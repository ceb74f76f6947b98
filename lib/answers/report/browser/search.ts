import { searchKey } from '../../../contracts/names/synonyms.ts';
import type { Hit } from '../views/rows.ts';

export interface Found<Item> {
  hits: Hit<Item>[];
  /** Whether any has the very name that was typed. */
  exact: boolean;
}

/** Part of a registry number is another number, so these match only from their start. */
const NUMBER = /^\d+(-\d*)*$/;
/** How well a name matches, best first. */
const [EXACT, PREFIX, WORDS, NONE] = [0, 1, 2, 3];

/**
 * A search over items' names, of which the first is the title. Exact matches come first, then names that start with
 * the text, then names that hold all its words. Within each, titles come first, then names by their place.
 */
export function searcher<Item>(
  items: readonly Item[],
  namesOf: (item: Item) => string[],
): (text: string) => Found<Item> {
  let keyed: { item: Item; names: string[]; keys: string[] }[] | undefined;
  return (text) => {
    const key = searchKey(text.trim());
    if (key === '') return { hits: items.map((item) => ({ item })), exact: true };
    keyed ??= items.map((item) => {
      const names = namesOf(item);
      return { item, names, keys: names.map(searchKey) };
    });
    const words = NUMBER.test(key) ? null : key.split(' ');
    const gradeOf = (name: string): number => {
      if (name.startsWith(key)) return name === key ? EXACT : PREFIX;
      return words?.every((word) => name.includes(word)) ? WORDS : NONE;
    };

    const graded = keyed.flatMap(({ item, names, keys }) => {
      const grades = keys.map(gradeOf);
      const grade = Math.min(...grades);
      const place = grades.indexOf(grade);
      return grade < NONE ? { item, as: place > 0 ? names[place] : undefined, grade, place } : [];
    });
    // Past an exact match a synonym's place says little, and the items' own order says more.
    const rank = ({ grade, place }: (typeof graded)[number]): number => (grade === EXACT ? place : Math.min(place, 1));
    graded.sort((a, b) => a.grade - b.grade || rank(a) - rank(b));
    return { hits: graded, exact: graded[0]?.grade === EXACT };
  };
}
