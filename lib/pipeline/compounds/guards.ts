import { kindOfSynonym, searchKey } from '../../contracts/names/synonyms.ts';
import type { ConsensusRow } from '../../contracts/tables/consensus.ts';
import type { StructureRow } from '../../contracts/tables/structures.ts';
import { figure } from '../../contracts/words.ts';
import { count, fallen, type Tally } from '../heading/tally.ts';

// What stands between replies that each look sound and tables that have lost their structures, charges or names.

const [ALL, DESCRIBED, NAMED] = ['compounds with values', 'compounds with a SMILES', 'compounds with synonyms'];
const TITLED = 'compounds with a title and synonyms';
const [PARENT, CHARGE, TITLE] = ['a usable structure', 'a charge on a step', 'a title'];
const [CAS, EC, OWN] = ['a CAS number', 'an EC number', 'their title among them'];

/**
 * The least shares that are believed with nothing to compare them with. In the recorded data over four in five have each,
 * except that one in five has a CAS number.
 */
const LEAST: Record<string, number> = {
  [PARENT]: 1 / 2,
  [CHARGE]: 1 / 2,
  [TITLE]: 1 / 2,
  [OWN]: 1 / 5,
  [CAS]: 1 / 100,
};
/** With fewer compounds than this, a share can be low by chance. */
export const FEWEST = 100;

export function tallyOfStructures(structures: readonly StructureRow[], steps: readonly ConsensusRow[]): Tally {
  const tally: Tally = new Map();
  const charged = new Set(steps.flatMap(({ cid, charge }) => (charge === null ? [] : cid)));
  for (const { cid, has_values, kind, title, parent_smiles } of structures) {
    if (has_values && kind !== 'unknown')
      count(tally, DESCRIBED, held({ [PARENT]: parent_smiles, [CHARGE]: charged.has(cid), [TITLE]: title }));
  }
  return tally;
}

export function countNames(tally: Tally, synonyms: readonly string[], title: string | null): void {
  const kinds = new Set(synonyms.map(kindOfSynonym));
  count(tally, NAMED, held({ [CAS]: kinds.has('cas'), [EC]: kinds.has('ec') }));
  if (title === null) return;
  const key = searchKey(title);
  count(tally, TITLED, held({ [OWN]: synonyms.some((name) => searchKey(name) === key) }));
}

/** With how many of the compounds are in each of the other tallies. */
export function wholeTally(compounds: number, structures: Tally, names: Tally): Tally {
  const filled = new Map([
    ['a SMILES', structures.get(DESCRIBED)?.total ?? 0],
    ['synonyms', names.get(NAMED)?.total ?? 0],
  ]);
  return new Map([[ALL, { total: compounds, filled }], ...structures, ...names]);
}

function held(facts: Record<string, unknown>): string[] {
  return Object.keys(facts).filter((name) => facts[name]);
}

/** Each large fall since the published tables, as a clause. Where those had few, what is wrong on its face. */
export function findingsOn(after: Tally, before: Tally): string[] {
  const fields = { [DESCRIBED]: [PARENT, CHARGE, TITLE], [NAMED]: [CAS], [TITLED]: [OWN] };
  return [...after].flatMap(([group, counts]) => {
    const earlier = before.get(group);
    const falls = earlier ? fallen(earlier, counts, false).map((fall) => `of the ${group}, those with ${fall}`) : [];
    if (counts.total < FEWEST || (earlier && earlier.total * 2 > counts.total)) return falls;
    const lows = (fields[group] ?? []).flatMap((field) => {
      const filled = counts.filled.get(field) ?? 0;
      const low = filled < counts.total * (LEAST[field] ?? 0);
      return low ? [`of ${figure(counts.total)} ${group}, only ${figure(filled)} have ${field}`] : [];
    });
    return [...falls, ...lows];
  });
}
