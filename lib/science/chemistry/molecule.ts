/** `salt` stands for anything whose parent differs from it: hydrates, solvates and charged forms too. */
export type MoleculeKind = 'single' | 'salt' | 'mixture' | 'metal_complex' | 'unreadable';

export type Split = 'train' | 'valid' | 'test';

/** A proton that the parent can lose. `typical` only says which reported values can be this step's; it is never published. */
export interface Group {
  site: string;
  acid_base: 'acidic' | 'basic';
  /** The molecule's net charge before it loses this proton. */
  charge: number;
  typical: number;
  /** About one standard deviation of real values around `typical`. */
  width: number;
  /** The atom of `aqueous_smiles` that holds the proton. Null where none does, as where hydroxide is added instead. */
  atom?: number | null;
  /** Whether an unlike group could as well be the one to lose a proton at this charge. */
  is_contested?: boolean;
  /** How far it and the next group push each other's steps apart. Null if there is none, or the two are alike by symmetry. */
  coupling?: number | null;
}

/** What a structure says about a compound. Plain JSON, so that it can be kept between runs. */
export interface Molecule {
  kind: MoleculeKind;
  /** The parent is the compound without counter-ions or solvent, made neutral where it can be. Only `single` and `salt` have one. */
  parent_smiles: string | null;
  parent_inchikey: string | null;
  /** The parent's ring systems and linkers; null without a ring. */
  scaffold: string | null;
  split: Split | null;
  /** True for a salt such as a maleate, where a value reported for the salt may be the counter-ion's. */
  ionisable_counter_ion: boolean;
  /** Each part of a salt or mixture that ionises, made neutral, where more than one does. */
  ionising_parts?: string[];
  /** The charge that no pH removes, such as a quaternary nitrogen's. */
  permanent_charge: number;
  /** In the order in which they lose their protons as the pH rises. */
  groups: Group[];
  /** The parent with no group ionised, as the tautomer that it is in water. */
  aqueous_smiles?: string | null;
  /** False where a lack of groups proves nothing, as for an ylide, an inorganic oxide or an alkoxide. */
  shows_every_group?: boolean;
  /** The structure exactly as given, with all its parts: its standard InChIKey, and its Hill formula without the charge. */
  drawn?: { inchikey: string | null; formula: string };
  /** Why it is `unreadable`, where RDKit failed on it and did not just refuse it. A clause. */
  fault?: string;
}

export function withoutParent(kind: MoleculeKind): Molecule {
  const nothing = { parent_smiles: null, parent_inchikey: null, scaffold: null, split: null, aqueous_smiles: null };
  return { kind, ...nothing, ionisable_counter_ion: false, permanent_charge: 0, groups: [] };
}
