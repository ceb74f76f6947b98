import type { StructureRow } from '../../contracts/tables/structures.ts';
import { parentFirst } from '../../science/answering.ts';
import { groupBy } from '../../science/group.ts';
import { once } from '../once.ts';

/** An InChIKey's first block, which stereoisomers and labelled forms share. */
export function skeletonOf(inchikey: string): string {
  return inchikey.slice(0, 14);
}

/** The last letter of an InChIKey counts the protons gained or lost. */
export function neutralKey(inchikey: string): string {
  return `${inchikey.slice(0, -1)}N`;
}

export function hasNoStereo(inchikey: string): boolean {
  return inchikey.includes('-UHFFFAOY');
}

/** The rows of `structures`, by each way that one is looked for. */
export class Structures {
  readonly rows: readonly StructureRow[];
  readonly #byCid: Map<number, StructureRow>;
  readonly #byKey = once(() => groupBy(this.rows, (row) => row.inchikey));
  readonly #bySkeleton = once(() => groupBy(this.rows, (row) => skeletonOf(row.parent_inchikey ?? '')));

  constructor(rows: readonly StructureRow[]) {
    this.rows = rows;
    this.#byCid = new Map(rows.map((row) => [row.cid, row]));
  }

  of(cid: number): StructureRow | undefined {
    return this.#byCid.get(cid);
  }

  withKey(inchikey: string): StructureRow[] {
    return this.#byKey().get(inchikey) ?? [];
  }

  /** The parent and its salts, the parent first. */
  withParent(inchikey: string): StructureRow[] {
    return parentFirst(this.withSkeleton(inchikey).filter((row) => row.parent_inchikey === inchikey));
  }

  /** Those whose parent has the same atoms and bonds, whatever their arrangement in space. */
  withSkeleton(inchikey: string): StructureRow[] {
    return this.#bySkeleton().get(skeletonOf(inchikey)) ?? [];
  }
}
