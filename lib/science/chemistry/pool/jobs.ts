import { analyse, type Brief } from '../analyse.ts';
import type { RDKit } from '../rdkit.ts';

/** All that the pool's threads can do. Inputs and results are copied between threads, so they are plain data. */
export const JOBS = {
  analyse: (rdkit: RDKit, { smiles, brief }: { smiles: string; brief?: Brief | undefined }) =>
    analyse(rdkit, smiles, brief),
};

export type Job = keyof typeof JOBS;
export type InputOf<Name extends Job> = Parameters<(typeof JOBS)[Name]>[1];
export type ResultOf<Name extends Job> = ReturnType<(typeof JOBS)[Name]>;
