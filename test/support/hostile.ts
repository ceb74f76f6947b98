// Structures that RDKit cannot get through.

/** A C++ exception. */
export const THROWS = 'CCb1=C(ON1)';
/** A trap: its stack overflows. */
export const TRAPS = `c1ccc2${'cncc'.repeat(90)}c2c1`;
/** Writing its InChI does not end. */
export const HANGS = `NCC1CC2CC1C3C2${'C1CC2CC1C3C2'.repeat(66)}CCC3`;
/** Each small ring doubles the ways round the large one. */
export const SWELLS = `O9${'c1ccc(nc1)'.repeat(24)}C9`;
