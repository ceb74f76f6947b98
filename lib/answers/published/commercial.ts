import { LICENCES } from '../../contracts/queries/licences.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { GroupRow, StructureRow } from '../../contracts/tables/structures.ts';
import { valuesByCid } from '../../science/answering.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { analyseAll } from '../../science/chemistry/pool/analyse-all.ts';
import { consensusWithSetAside } from '../../science/consensus/consensus.ts';
import { groupBy } from '../../science/group.ts';
import { ionisationsAmong } from '../../science/ionisation.ts';
import { briefOf } from '../lookup/parents.ts';
import { inferredCidsIn } from './inferred.ts';
import { indexed, type Published } from './published.ts';
import { TableFile } from './table-file.ts';

const SOURCES = LICENCES.filter(({ commercialUse }) => commercialUse).map(({ source }) => source);

export function isCommercial({ source }: { source: string | null }): boolean {
  return source !== null && SOURCES.includes(source);
}

/** What a run would publish if only the depositors that allow commercial use had given values, with all structures kept. */
export async function commercialPart(whole: Published): Promise<Published> {
  const values = SOURCES.flatMap(whole.valuesFrom);
  const inferredCids = inferredCidsIn(whole, values);
  const molecules = await moleculesOf(whole, values, inferredCids.values());
  const { steps, setAside } = consensusWithSetAside(values, { molecules, inferredCids });

  const [ionisationOf, linked] = [ionisationsAmong(molecules), valuesByCid(values)];
  const measured = new Map(
    Array.from(
      groupBy(steps, ({ cid }) => cid),
      ([cid, own]) => [cid, ionisationOf(cid, own, linked.get(cid) ?? [])],
    ),
  );
  // What other values had a say in is left out, as in an earlier release's data, and is worked out when it is asked for.
  const rows = whole.structures.all().map(({ answer_cid, answer_as, ionisable, ...row }) => ({
    ...row,
    ionisable: row.has_values || answer_cid !== null ? measured.get(row.cid)?.ionisable : ionisable,
  }));
  const tables = indexed({
    pka: TableFile.of(values),
    consensus: TableFile.of(steps),
    setAside: TableFile.of(setAside),
    drawn: TableFile.of(rows as StructureRow[]),
  });
  function groupsOf(cid: number): GroupRow[] {
    const own = measured.get(cid)?.groups.map((group) => ({ cid, ...group }));
    return own ?? (tables.structures.of(cid)?.ionisable === undefined ? [] : whole.groups.get(cid));
  }
  return {
    ...whole,
    ...tables,
    groups: { get: groupsOf },
    rejects: async () => (await whole.rejects()).filter(isCommercial),
  };
}

/** The tables hold less of a structure than the consensus needs, so RDKit reads it again. */
async function moleculesOf(
  { structures }: Published,
  values: readonly PkaRow[],
  inferred: Iterable<number>,
): Promise<Map<number, Molecule>> {
  const cids = new Set([...values.flatMap(({ cid }) => cid ?? []), ...inferred]);
  const rows = [...cids].flatMap((cid) => structures.of(cid) ?? []).filter(({ smiles }) => smiles);
  const molecules = await analyseAll(
    rows.map(({ smiles }) => smiles as string),
    { briefs: rows.map(briefOf) },
  );
  return new Map(rows.map(({ cid }, at) => [cid, molecules[at] as Molecule]));
}
