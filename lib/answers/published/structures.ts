import type { StructureRow } from '../../contracts/tables/structures.ts';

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
  #byKey: Map<string | null, StructureRow[]> | undefined;
  #bySkeleton: Map<string, StructureRow[]> | undefined;

  constructor(rows: Iterable<StructureRow>) {
    this.rows = [...rows];
    this.#byCid = new Map(this.rows.map((row) => [row.cid, row]));
  }

  of(cid: number): StructureRow | undefined {
    return this.#byCid.get(cid);
  }

  withKey(inchikey: string): StructureRow[] {
    this.#byKey ??= Map.groupBy(this.rows, (row) => row.inchikey);
    return this.#byKey.get(inchikey) ?? [];
  }

  /** The parent and its salts, the parent first. */
  withParent(inchikey: string): StructureRow[] {
    return this.withSkeleton(inchikey)
      .filter((row) => row.parent_inchikey === inchikey)
      .sort((a, b) => Number(a.kind !== 'single') - Number(b.kind !== 'single') || a.cid - b.cid);
  }

  /** Those whose parent has the same atoms and bonds, whatever their arrangement in space. */
  withSkeleton(inchikey: string): StructureRow[] {
    this.#bySkeleton ??= Map.groupBy(this.rows, (row) => skeletonOf(row.parent_inchikey ?? ''));
    return this.#bySkeleton.get(skeletonOf(inchikey)) ?? [];
  }
}
