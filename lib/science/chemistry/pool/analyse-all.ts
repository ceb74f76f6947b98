import type { Brief } from '../analyse.ts';
import { type Molecule, withoutParent } from '../molecule.ts';
import type { Outcome } from './batch.ts';
import { runOne } from './gather.ts';
import { type OnDone, runAll } from './pool.ts';

interface Options {
  /** In the order of the SMILES. */
  briefs?: readonly (Brief | undefined)[];
  onDone?: OnDone | undefined;
}

/** What `analyse` makes of each SMILES, in order. One that RDKit fails on is `unreadable`, with its `fault`. */
export async function analyseAll(smiles: readonly string[], { briefs, onDone }: Options = {}): Promise<Molecule[]> {
  const inputs = smiles.map((one, at) => ({ smiles: one, brief: briefs?.[at] }));
  return (await runAll('analyse', inputs, onDone)).map(asMolecule);
}

export async function analyseOne(smiles: string, brief?: Brief): Promise<Molecule> {
  return asMolecule(await runOne('analyse', { smiles, brief }));
}

function asMolecule(outcome: Outcome<Molecule>): Molecule {
  return 'result' in outcome ? outcome.result : { ...withoutParent('unreadable'), fault: outcome.fault };
}
