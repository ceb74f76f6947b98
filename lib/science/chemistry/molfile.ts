import { UnreadableStructure, withMol } from './graph.ts';
import type { Mol, RDKit } from './rdkit.ts';

/** A molfile opens with three lines that are often blank, and so are often lost. */
export function withHeaderLines(molfile: string): string {
  const counts = /^.*V[23]000/m.exec(molfile);
  if (!counts || molfile.slice(0, counts.index).split('\n').length === 4) return molfile;
  return `\n\n\n${counts[0].padStart(39)}${molfile.slice(counts.index + counts[0].length)}`;
}

/** Whether a drawing says what its molecule does. Coordinates alone give a double bond's geometry, and a large ring can lose it. */
export function isFaithful(rdkit: RDKit, molfile: string, mol: Mol): boolean {
  return withMol(rdkit, molfile, (drawn) => {
    drawn.remove_hs_in_place();
    return drawn.get_smiles() === mol.get_smiles();
  });
}

/** With 2D coordinates and the atoms in the SMILES' order. Null where it cannot be read, or drawn as it is. */
export function molfileOf(rdkit: RDKit, smiles: string): string | null {
  try {
    return withMol(rdkit, smiles, (mol) => {
      for (const useCoordGen of [false, true]) {
        mol.set_new_coords(useCoordGen);
        const molfile = mol.get_molblock();
        if (/[/\\@]/.test(smiles) && !isFaithful(rdkit, molfile, mol)) continue;
        // Without the chiral flag, some programs read the wedges as relative.
        return smiles.includes('@') ? molfile.replace(/^(.{12}) {2}0(.*V2000)$/m, '$1  1$2') : molfile;
      }
      return null;
    });
  } catch (error) {
    if (error instanceof UnreadableStructure) return null;
    throw error;
  }
}
