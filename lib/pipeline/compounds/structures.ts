import type { OnProgress } from '../../contracts/steps.ts';
import type { StructureRow } from '../../contracts/tables/structures.ts';
import type { Answering } from '../../science/answering.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import type { Properties } from '../pubchem/batch-shapes.ts';
import type { Bucket } from '../store/bucket.ts';
import { moleculesOf } from './molecules.ts';
import { CompoundReplies } from './replies.ts';

type Unanswered = Omit<StructureRow, keyof Answering>;

const NO_PROPERTIES: Properties = { title: null, smiles: null, inchikey: null, formula: null, molecular_weight: null };

/** The rows of `structures`, in order of CID, from the stored replies. A CID with no reply still has a row. */
export async function buildStructures(
  raw: Bucket,
  realm: string,
  heading: number[],
  listed: number[],
  onProgress: OnProgress,
): Promise<{ rows: Unanswered[]; molecules: Map<number, Molecule> }> {
  const withValues = new Set(heading);
  const cids = [...withValues.union(new Set(listed))].sort((a, b) => a - b);
  const replies = await CompoundReplies.open(raw, realm, 'properties');
  const known = new Map(await Array.fromAsync(replies.read(cids)));
  const structures = known.values().flatMap(({ smiles }) => (smiles ? [smiles] : []));
  const bySmiles = await moleculesOf(raw, structures, onProgress);

  const molecules = new Map<number, Molecule>();
  const rows = cids.map((cid): Unanswered => {
    const properties = known.get(cid) ?? NO_PROPERTIES;
    const molecule = bySmiles.get(properties.smiles ?? '');
    if (molecule) molecules.set(cid, molecule);
    return {
      cid,
      ...properties,
      kind: molecule?.kind ?? 'unknown',
      parent_smiles: molecule?.parent_smiles ?? null,
      parent_inchikey: molecule?.parent_inchikey ?? null,
      scaffold: molecule?.scaffold ?? null,
      split: molecule?.split ?? null,
      has_values: withValues.has(cid),
    };
  });
  return { rows, molecules };
}
