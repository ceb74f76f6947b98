/** An InChIKey's first block, which stereoisomers and labelled forms share. */
export function skeletonOf(inchikey: string): string {
  return inchikey.slice(0, 14);
}

/** The last letter of an InChIKey counts the protons gained or lost. */
export function neutralKey(inchikey: string): string {
  return `${inchikey.slice(0, -1)}N`;
}

export function hasNoStereo(inchikey: string): boolean {
  return inchikey.includes('-UHFFFAOY');
}
