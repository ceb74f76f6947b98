import { analyse, type Brief } from '../analyse.ts';
import { keyOf } from '../keys.ts';
import { molfileOf } from '../molfile.ts';
import type { RDKit } from '../rdkit.ts';
import { sketchesOf } from '../sketch.ts';

/** All that the pool's threads can do. Inputs and results are copied between threads, so they are plain data. */
export const JOBS = {
  analyse: (rdkit: RDKit, { smiles, brief }: { smiles: string; brief?: Brief | undefined }) =>
    analyse(rdkit, smiles, brief),
  key: keyOf,
  hashInchi: (rdkit: RDKit, inchi: string) => rdkit.get_inchikey_for_inchi(inchi),
  molfile: molfileOf,
  sketches: sketchesOf,
};

export type Job = keyof typeof JOBS;
export type InputOf<Name extends Job> = Parameters<(typeof JOBS)[Name]>[1];
export type ResultOf<Name extends Job> = ReturnType<(typeof JOBS)[Name]>;
