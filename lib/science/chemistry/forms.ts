import type { Group, Molecule } from './molecule.ts';
import { chargeOf, withProtons } from './smiles.ts';

/** The range of pH in which a group matters, to a regulator and to a living thing. */
export const [FROM_PH, TO_PH] = [2, 12];

/** The parent as it is at one charge of its ladder. Null where that cannot be drawn by moving protons alone. */
export function formOf({ aqueous_smiles, groups }: Molecule, charge: number): string | null {
  if (!aqueous_smiles) return null;
  const added = new Map<number, number>();
  for (const group of groups) {
    const protons = Number(group.charge <= charge) - Number(group.acid_base === 'acidic');
    if (protons === 0) continue;
    if (typeof group.atom !== 'number') return null;
    added.set(group.atom, (added.get(group.atom) ?? 0) + protons);
  }
  return withProtons(aqueous_smiles, added);
}

export interface Transition {
  acid_smiles: string | null;
  base_smiles: string | null;
  atom: number | null;
}

/** A group's atom, and the forms before and after it loses its proton: all three, or none. */
export function transitionOf(parent: Molecule | null, group: Group | null): Transition {
  const [acid_smiles, base_smiles] = [0, 1].map((lost) => parent && group && formOf(parent, group.charge - lost));
  return acid_smiles && base_smiles && chargeOf(acid_smiles) === group?.charge
    ? { acid_smiles, base_smiles, atom: group.atom ?? null }
    : { acid_smiles: null, base_smiles: null, atom: null };
}
