/**
 * Names the analysis, so that a `Molecule` that an older one made is not used again. It is a digest of the analysis's
 * source and RDKit's version; a test fails, and gives the new digest, whenever either changes.
 */
export const ANALYSIS_VERSION = '374ba6fbd03e';
