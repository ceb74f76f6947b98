import consensus from './consensus.ts';
import matching from './matching.ts';
import pacing from './pacing.ts';

/** The code in which a slip gives a wrong number or a block, each with the quick tests that must notice one. */
export const AREAS = { consensus, matching, pacing };

export const chosenArea = () => process.env.PKA_MUTATION_AREA;
