import type { ConsensusRow } from '../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { GroupRow, StructureRow } from '../../contracts/tables/structures.ts';
import { listed as inWords } from '../../contracts/words.ts';
import { type Answering, valuesByCid, withAnswers } from '../../science/answering.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { stopThreads } from '../../science/chemistry/pool/pool.ts';
import { groupBy } from '../../science/group.ts';
import { borrowed, ionisationsAmong } from '../../science/ionisation.ts';
import type { Properties } from '../pubchem/batch-shapes.ts';
import { contradictionIn } from './flaws.ts';
import type { CompoundReplies } from './replies.ts';

type Unanswered = Omit<StructureRow, keyof Answering | 'ionisable'>;

interface Built {
  rows: Unanswered[];
  molecules: Map<number, Molecule>;
}

/** What RDKit makes of each of these SMILES. */
export type ReadStructures = (smiles: string[]) => Promise<Map<string, Molecule>>;

const NO_PROPERTIES: Properties = { title: null, smiles: null, inchikey: null, formula: null, molecular_weight: null };
const NAMED = 10;

/**
 * The rows of `structures`, in order of CID, from checked replies, and notes on the structures that cannot be used.
 * A CID with no reply still has a row.
 */
export async function buildStructures(
  replies: CompoundReplies<'properties'>,
  heading: number[],
  listed: number[],
  read: ReadStructures,
): Promise<Built & { notes: string[] }> {
  const withValues = new Set(heading);
  const cids = [...withValues.union(new Set(listed))].sort((a, b) => a - b);
  const known = new Map(await Array.fromAsync(replies.read(cids)));
  const bySmiles = await read([...known.values()].flatMap(({ smiles }) => smiles || []));
  // The tables need their memory.
  await stopThreads();

  const molecules = new Map<number, Molecule>();
  const unusable: [cid: number, why: string][] = [];
  const rows = cids.map((cid): Unanswered => {
    const given = known.get(cid) ?? NO_PROPERTIES;
    const found = bySmiles.get(given.smiles ?? '');
    // A SMILES that cannot be read misleads nobody.
    const unreadable = found?.kind === 'unreadable';
    const contradiction = found && !unreadable ? contradictionIn(given, found) : null;
    if (contradiction) unusable.push([cid, `the SMILES ${contradiction}`]);
    if (unreadable) unusable.push([cid, found.fault ?? 'RDKit cannot read the SMILES']);
    // Nothing says which of those that disagree is right, so none is given.
    const [properties, molecule] = contradiction ? [{ ...NO_PROPERTIES, title: given.title }] : [given, found];
    if (molecule) molecules.set(cid, molecule);
    return {
      cid,
      ...properties,
      kind: molecule?.kind ?? (contradiction ? 'inconsistent' : 'unknown'),
      parent_smiles: molecule?.parent_smiles ?? null,
      parent_inchikey: molecule?.parent_inchikey ?? null,
      scaffold: molecule?.scaffold ?? null,
      split: molecule?.split ?? null,
      has_values: withValues.has(cid),
      ionising_parts: molecule?.ionising_parts ?? null,
    };
  });
  const notes = Array.from(
    Map.groupBy(unusable, ([, why]) => why),
    ([why, some]) => {
      const which = inWords(
        some.map(([cid]) => `${cid}`),
        'and',
        NAMED,
      );
      return `No structure is used for CID ${which}: ${why}.`;
    },
  );
  return { rows, molecules, notes };
}

/** The two tables about structures, once the steps are known. A compound has the groups of the one that answers for it. */
export function structureTables(
  { rows, molecules }: Built,
  steps: readonly ConsensusRow[],
  values: readonly PkaRow[],
): { structures: StructureRow[]; ionisable_groups: GroupRow[] } {
  const [stepsOf, valuesOf] = [groupBy(steps, ({ cid }) => cid), valuesByCid(values)];
  const ionisationOf = ionisationsAmong(molecules);
  const ionisable_groups: GroupRow[] = [];
  const structures = withAnswers(rows, steps, values).map((row) => {
    const cid = row.answer_cid ?? row.cid;
    const found = ionisationOf(cid, stepsOf.get(cid) ?? [], valuesOf.get(cid) ?? []);
    const { ionisable, groups } = cid === row.cid ? found : borrowed(found);
    ionisable_groups.push(...groups.map((group) => ({ cid: row.cid, ...group })));
    return { ...row, ionisable };
  });
  return { structures, ionisable_groups };
}
