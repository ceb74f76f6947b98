import { whyNotAsDrawn } from './annotations.ts';
import { standardInchi } from './inchi-text.ts';
import { withHeaderLines } from './molfile.ts';
import type { RDKit } from './rdkit.ts';

export interface Written {
  notation: 'smiles' | 'inchi' | 'molfile';
  text: string;
}

/**
 * A structure's standard InChIKey, or a sentence that says why it has none. `shown` is the SMILES as given, the standard
 * InChI, or the SMILES of a molfile, which is too long to show.
 */
export type Keyed = { inchikey: string; shown: string } | { reason: string };

const NO_ATOMS = { reason: 'The structure has no atoms.' };
const NOT_SMILES = { reason: 'This is not a SMILES, which has the form CC(=O)O.' };
const UNSPECIFIED = { reason: 'The structure has no InChIKey: it has an unspecified atom or group.' };
const MALFORMED = { reason: 'The structure has no InChIKey: a layer of its InChI is malformed.' };
const STANDARD_KEY = /^[A-Z]{14}-[A-Z]{8}SA-[A-Z]$/;

/** A chain of under 1,000 atoms overflows the stack of RDKit's WebAssembly, and every later call then fails. */
const MOST_ATOMS = 500;
const HEAVY_ATOM = {
  SMILES: /\[(?!\d*H\])[^\]]*\]|Cl|Br|(?<!\[\d*)[A-Za-z*]/g,
  molfile: /^(?:[ \d.-]{30} |M {2}V30 +\d+ +)(?!H\b)[A-Za-z*]/gm,
};
const TOO_LARGE = { reason: `The structure has over ${MOST_ATOMS} atoms besides hydrogen: give its InChIKey instead.` };

/** RDKit's errors do not reach JavaScript, so the cause is found by reading again with fewer checks. */
function whyUnreadable(rdkit: RDKit, text: string, format: string): string {
  const unchecked = rdkit.get_mol(text, '{"sanitize":false,"removeHs":false}');
  if (!unchecked) return format === 'SMILES' ? smilesFault(text) : 'The molfile is damaged or incomplete.';
  unchecked.delete();
  const anyRings = rdkit.get_mol(text, '{"kekulize":false,"removeHs":false}');
  anyRings?.delete();
  return anyRings
    ? `This ${format} has aromatic atoms that make no aromatic ring: a ring's NH is written [nH].`
    : `An atom of this ${format} has more bonds than its element and charge allow.`;
}

const count = (text: string, part: string): number => text.split(part).length - 1;

function smilesFault(smiles: string): string {
  if (count(smiles, '(') !== count(smiles, ')') || count(smiles, '[') !== count(smiles, ']')) {
    return 'The brackets of this SMILES do not pair up.';
  }
  return /^(?:Cl|Br|[^A-Za-z]|[BCNOFPSIHcnos])+$/.test(smiles) && /[Cc]\d/.test(smiles) && hasOpenRing(smiles)
    ? 'A ring of this SMILES is never closed.'
    : NOT_SMILES.reason;
}

/** Whether some ring number of a SMILES lacks its partner. */
export function hasOpenRing(smiles: string): boolean {
  const open = new Set<string>();
  for (const ring of smiles.replace(/\[[^\]]*\]/g, '').match(/%\d\d|\d/g) ?? []) if (!open.delete(ring)) open.add(ring);
  return open.size > 0;
}

/** RDKit answers an InChI that it cannot hash with an empty text, and no error. */
function keyOfInchi(rdkit: RDKit, inchi: string, shown: string): Keyed {
  const inchikey = rdkit.get_inchikey_for_inchi(inchi);
  return STANDARD_KEY.test(inchikey) ? { inchikey, shown } : MALFORMED;
}

function keyOfDrawing(rdkit: RDKit, text: string, format: 'SMILES' | 'molfile'): Keyed {
  if ((text.match(HEAVY_ATOM[format])?.length ?? 0) > MOST_ATOMS) return TOO_LARGE;
  const mol = rdkit.get_mol(text);
  if (!mol) return { reason: whyUnreadable(rdkit, text, format) };
  try {
    if (mol.get_num_atoms() === 0) return NO_ATOMS;
    const inchi = mol.get_inchi();
    if (inchi === '') return UNSPECIFIED;
    return keyOfInchi(rdkit, inchi, format === 'SMILES' ? text : mol.get_smiles());
  } finally {
    mol.delete();
  }
}

export function keyOf(rdkit: RDKit, { notation, text }: Written): Keyed {
  // RDKit would take what follows a space for the structure's name, and so read half of a broken SMILES.
  if (notation === 'smiles') return /\s/.test(text) ? NOT_SMILES : keyOfDrawing(rdkit, text, 'SMILES');
  if (notation === 'inchi') {
    const checked = standardInchi(text);
    return 'reason' in checked ? checked : keyOfInchi(rdkit, checked.inchi, checked.inchi);
  }
  const reason = whyNotAsDrawn(text);
  return reason ? { reason } : keyOfDrawing(rdkit, withHeaderLines(text), 'molfile');
}
