import { nullIfDamaged } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import type { OnProgress } from '../../contracts/steps.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { analyseAll } from '../../science/chemistry/pool/analyse-all.ts';
import { ANALYSIS_VERSION } from '../../science/chemistry/version.ts';
import type { Bucket } from '../store/bucket.ts';

/** Work is saved as it goes, each time it has grown by half, so that a run that dies or times out is carried on. */
const FIRST_SAVE = 2500;
const REPORT_EVERY = 500;

interface Header {
  version: string;
  runId: string;
}

/** What RDKit makes of each SMILES. That takes longer than the rest of a refresh, so it is kept between runs. */
export async function moleculesOf(
  raw: Bucket,
  runId: string,
  structures: Iterable<string>,
  onProgress: OnProgress,
): Promise<Map<string, Molecule>> {
  const wanted = new Set(structures);
  const molecules = (await savedMolecules(raw, runId, wanted).catch(nullIfDamaged)) ?? new Map<string, Molecule>();
  const missing = [...wanted].filter((smiles) => !molecules.has(smiles));
  for (let done = 0; done < missing.length; ) {
    const some = missing.slice(done, done + Math.max(FIRST_SAVE, molecules.size / 2));
    await onProgress('Reading structures', done, missing.length);
    const read = await analyseAll(some, {
      onDone: (more) => more % REPORT_EVERY === 0 && onProgress('Reading structures', done + more, missing.length),
    });
    for (const [at, smiles] of some.entries()) molecules.set(smiles, read[at] as Molecule);
    done += some.length;
    await raw.putLines(keys.molecules, [{ version: ANALYSIS_VERSION, runId } satisfies Header, ...molecules]);
  }
  return molecules;
}

/** A structure that another run found unreadable is tried again, in case the fault was RDKit's. */
async function savedMolecules(raw: Bucket, runId: string, wanted: ReadonlySet<string>): Promise<Map<string, Molecule>> {
  const molecules = new Map<string, Molecule>();
  let isOwn = false;
  for await (const line of raw.findLines<Header | [string, Molecule]>(keys.molecules)) {
    if (!Array.isArray(line)) {
      if (line.version !== ANALYSIS_VERSION) break;
      isOwn = line.runId === runId;
    } else if (wanted.has(line[0]) && (isOwn || line[1].kind !== 'unreadable')) molecules.set(...line);
  }
  return molecules;
}
