import { Damaged } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import { searchKey } from '../../contracts/names/synonyms.ts';
import type { ConsensusRow, SetAsideRow } from '../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { StructureRow } from '../../contracts/tables/structures.ts';
import type { Published } from '../published/published.ts';

/** All that the tables hold on one compound. */
export interface Compound {
  /** Null for an entry that PubChem links to no compound. */
  cid: number | null;
  title: string;
  structure: StructureRow | null;
  steps: ConsensusRow[];
  /** Its own rows of `pka`, and those of other forms that its steps rest on, in order of value. */
  values: PkaRow[];
  setAside: SetAsideRow[];
}

export function hasValues({ values }: Compound): boolean {
  return values.length > 0;
}

/** PubChem's title, or a depositor's name where PubChem has only the number. */
export function titleOf(cid: number, known: StructureRow | undefined, name: string | null | undefined): string {
  return known?.title?.replace(/^CID \d+$/, '') || (name ?? `CID ${cid}`);
}

/** Every CID gets one, even if nothing is known of it. */
export function readCompound(published: Published, cid: number): Compound {
  const [steps, setAside, linked] = [published.steps.get(cid), published.setAside.get(cid), published.values.get(cid)];
  const values = new Map(linked.map((row) => [row.row_id, row]));
  const inSteps = steps.flatMap((step) => [...step.row_ids, ...step.outlier_row_ids]);
  for (const id of [...inSteps, ...setAside.map((row) => row.row_id)]) {
    if (values.has(id)) continue;
    const [row] = published.valuesWithId.get(id);
    // An earlier release's run that was killed can have left one table ahead of another.
    if (!row) throw new Damaged(keys.table('pka'), `it lacks the row ${id}, which the steps of CID ${cid} rest on`);
    // An entry with no CID was matched by its name, and so are its values that are in no step.
    const namesakes = row.cid === null ? published.valuesNamed.get(searchKey(row.name ?? '')) : [];
    for (const one of [row, ...namesakes.filter(({ cid, name }) => cid === null && name === row.name)])
      values.set(one.row_id, one);
  }
  const known = published.structures.of(cid);
  const title = titleOf(cid, known, steps[0]?.name ?? linked[0]?.name);
  const structure = known ? { ...known, ...published.answerOf(cid) } : null;
  return { cid, title, structure, steps, values: byValue([...values.values()]), setAside };
}

/** With another compound's values too. */
export function withValuesOf(compound: Compound, other: Compound): Compound {
  const values = new Map([...compound.values, ...other.values].map((row) => [row.row_id, row]));
  const setAside = new Map([...other.setAside, ...compound.setAside].map((row) => [row.row_id, row]));
  return { ...compound, values: byValue([...values.values()]), setAside: [...setAside.values()] };
}

export function unlinkedCompound(rows: PkaRow[]): Compound {
  const title = rows[0]?.name ?? 'Unnamed';
  return { cid: null, title, structure: null, steps: [], values: byValue(rows), setAside: [] };
}

function byValue(rows: PkaRow[]): PkaRow[] {
  return rows.sort((a, b) => a.pka_value - b.pka_value);
}
