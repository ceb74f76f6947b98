import type { FiledStep, FiledStructure, Tables, Value } from './tables.ts';

/** All that the tables hold about one CID, or about one name that PubChem links to no CID. */
export interface Entry {
  cid: number | null;
  structure: FiledStructure | null;
  values: Value[];
  steps: FiledStep[];
  rejects: Tables['rejects'];
}

/** The best-measured first. A value counts for each CID that it is linked to. */
export function entriesOf({ values, steps, rejects, structures }: Tables): Entry[] {
  const structureOf = new Map(structures.map((structure) => [structure.cid, structure]));
  const entries = new Map<number | string | null, Entry>();
  function entryOf(cid: number | null, name: string | null): Entry {
    const structure = (cid !== null && structureOf.get(cid)) || null;
    const entry = entries.get(cid ?? name) ?? { cid, structure, values: [], steps: [], rejects: [] };
    entries.set(cid ?? name, entry);
    return entry;
  }

  for (const value of values) {
    for (const cid of new Set([value.cid, ...value.cids])) entryOf(cid, value.name).values.push(value);
  }
  for (const step of steps) entryOf(step.cid, null).steps.push(step);
  for (const reject of rejects) {
    if ((reject.cid ?? reject.name) !== null) entryOf(reject.cid, reject.name).rejects.push(reject);
  }
  const last = Number.MAX_SAFE_INTEGER;
  return [...entries.values()].sort((a, b) => b.values.length - a.values.length || (a.cid ?? last) - (b.cid ?? last));
}

/** Who speaks for a parent, best first. A salt whose counter-ion ionises too never does: its values may be that ion's. */
const SPEAKERS: ((entry: Entry) => boolean)[] = [
  ({ structure, steps }) => structure?.kind === 'single' && steps.length > 0,
  ({ steps }) => steps.length > 0 && !steps.some(({ flags }) => flags?.includes('ionisable_counter_ion')),
  ({ structure }) => structure?.kind === 'single',
];

/** For each parent's InChIKey, the place of the entry that has its values. */
export function parentPlaces(entries: readonly Entry[]): Map<string, number> {
  const places = new Map<string, number>();
  for (const speaks of SPEAKERS) {
    for (const [place, entry] of entries.entries()) {
      const parent = entry.structure?.parent_inchikey;
      if (parent && !places.has(parent) && speaks(entry)) places.set(parent, place);
    }
  }
  return places;
}
