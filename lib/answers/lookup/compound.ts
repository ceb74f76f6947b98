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

/** Reads the compounds in one pass over each table. Every CID gets one, even if nothing is known of it. */
export function readCompounds(published: Published, cids: ReadonlySet<number>): Map<number, Compound> {
  const { pka, consensus, structures } = published;
  const wanted = (cid: number): boolean => cids.has(cid);
  const steps = Map.groupBy(consensus.where('cid', wanted), ({ cid }) => cid);
  const setAside = Map.groupBy(published.setAside.where('cid', wanted), ({ cid }) => cid);
  const idsOf = (cid: number): string[] => [
    ...(steps.get(cid) ?? []).flatMap((step) => [...step.row_ids, ...step.outlier_row_ids]),
    ...(setAside.get(cid) ?? []).map(({ row_id }) => row_id),
  ];

  const rows = new Map<string, PkaRow>();
  const own = new Map<number, PkaRow[]>(Array.from(cids, (cid) => [cid, []]));
  for (const row of pka.where('cids', (linked) => linked.length === 0 || linked.some(wanted))) {
    rows.set(row.row_id, row);
    for (const cid of row.cids) own.get(cid)?.push(row);
  }
  const unlinked = Map.groupBy(
    rows.values().filter(({ cid }) => cid === null),
    ({ name }) => name,
  );
  const borrowed = new Set(cids.values().flatMap(idsOf)).difference(rows);
  if (borrowed.size > 0) for (const row of pka.where('row_id', (id) => borrowed.has(id))) rows.set(row.row_id, row);

  return new Map(
    Array.from(own, ([cid, linked]) => {
      const used = idsOf(cid).flatMap((id) => rows.get(id) ?? []);
      const inferred = used.flatMap((row) => (row.cid === null ? (unlinked.get(row.name) ?? []) : []));
      const values = byValue([...new Set([...linked, ...used, ...inferred])]);
      const structure = structures.of(cid) ?? null;
      // PubChem's title for a compound that it has no name for is its number.
      const named = structure?.title?.replace(/^CID \d+$/, '') || null;
      const title = named ?? steps.get(cid)?.[0]?.name ?? linked[0]?.name ?? `CID ${cid}`;
      return [cid, { cid, title, structure, steps: steps.get(cid) ?? [], values, setAside: setAside.get(cid) ?? [] }];
    }),
  );
}

export function unlinkedCompound(rows: PkaRow[]): Compound {
  return {
    cid: null,
    title: rows[0]?.name ?? 'Unnamed',
    structure: null,
    steps: [],
    values: byValue(rows),
    setAside: [],
  };
}

function byValue(rows: PkaRow[]): PkaRow[] {
  return rows.sort((a, b) => a.pka_value - b.pka_value);
}
