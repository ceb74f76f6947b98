import { Damaged } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import type { OnProgress } from '../../contracts/steps.ts';
import { ANALYSIS_VERSION, analyse } from '../../science/chemistry/analyse.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { loadRDKit } from '../../science/chemistry/rdkit.ts';
import type { Bucket } from '../store/bucket.ts';

/** Work is saved as it goes, each time it has grown by half, so that a run that dies or times out is carried on. */
const FIRST_SAVE = 2500;
const REPORT_EVERY = 500;

/** What RDKit makes of each SMILES. That takes longer than the rest of a refresh, so it is kept between runs. */
export async function moleculesOf(
  raw: Bucket,
  structures: Iterable<string>,
  onProgress: OnProgress,
): Promise<Map<string, Molecule>> {
  const wanted = new Set(structures);
  const molecules = await savedMolecules(raw, wanted);
  const missing = [...wanted].filter((smiles) => !molecules.has(smiles));
  for (let done = 0; done < missing.length; ) {
    const rdkit = await loadRDKit();
    for (const smiles of missing.slice(done, done + Math.max(FIRST_SAVE, molecules.size / 2))) {
      if (done++ % REPORT_EVERY === 0) await onProgress('Reading structures', done - 1, missing.length);
      molecules.set(smiles, analyse(rdkit, smiles));
    }
    await raw.putLines(keys.molecules, [ANALYSIS_VERSION, ...molecules]);
  }
  return molecules;
}

/** A structure that was unreadable is tried again, in case the fault was RDKit's. */
async function savedMolecules(raw: Bucket, wanted: ReadonlySet<string>): Promise<Map<string, Molecule>> {
  const molecules = new Map<string, Molecule>();
  try {
    for await (const line of raw.findLines<typeof ANALYSIS_VERSION | [string, Molecule]>(keys.molecules)) {
      if (!Array.isArray(line) && line !== ANALYSIS_VERSION) break;
      if (Array.isArray(line) && wanted.has(line[0]) && line[1].kind !== 'unreadable') molecules.set(...line);
    }
  } catch (error) {
    if (!(error instanceof Damaged)) throw error;
    molecules.clear();
  }
  return molecules;
}
