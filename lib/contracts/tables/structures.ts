import { column, nullable, oneOf, type RowOf } from './column.ts';

export const structures = {
  rowIs: 'CID in pka or in a list',
  columns: {
    cid: column('bigint', 'The compound.'),
    title: nullable(column('string', "PubChem's name for it.")),
    smiles: nullable(column('string', "PubChem's structure.")),
    inchikey: nullable(column('string', 'Its InChIKey.')),
    formula: nullable(column('string', 'Its formula.')),
    molecular_weight: nullable(column('double', 'In g/mol.')),
    kind: oneOf(
      ['single', 'salt', 'mixture', 'metal_complex', 'unreadable', 'inconsistent', 'unknown'],
      'Hydrates and ions count as salts. PubChem gave no structure if unknown, and one at odds with its formula or InChIKey if inconsistent.',
    ),
    parent_smiles: nullable(column('string', 'Without counter-ions or solvent, and neutral where it can be.')),
    parent_inchikey: nullable(column('string', "The parent's InChIKey.")),
    scaffold: nullable(column('string', "The parent's rings and linkers (Bemis and Murcko); null without a ring.")),
    split: nullable(oneOf(['train', 'valid', 'test'], 'Its part of the training set.')),
    has_values: column('boolean', 'False for a compound that is only in a list.'),
    answer_cid: nullable(column('bigint', 'The CID whose steps in pka_consensus answer for it. Null if none does.')),
    answer_as: nullable(
      oneOf(
        ['exact', 'parent'],
        'exact for its own entry, or one that a depositor links it to; parent for another form.',
      ),
    ),
    ionisable: nullable(column('boolean', 'Whether a group is charged anywhere from pH 2 to 12. Null if in doubt.')),
    ionising_parts: nullable(column('array<string>', 'The SMILES of each part that ionises, where several do.')),
  },
};

export const ionisable_groups = {
  rowIs: 'CID in structures and group that ionises, measured or not',
  columns: {
    cid: column('bigint', 'The compound.'),
    site: column('string', 'The kind of group.'),
    acid_base: oneOf(['acidic', 'basic'], 'Whether it is an acid or a base.'),
    charge: column('int', 'The net charge before it loses its proton.'),
    atom: nullable(column('int', 'Its atom in acid_smiles.')),
    acid_smiles: nullable(column('string', 'The main form with that charge.')),
    step: nullable(column('int', 'Its step among those of answer_cid. Null if nobody measured it.')),
  },
};

export const names = {
  rowIs: 'synonym of a CID in pka',
  columns: {
    cid: column('bigint', 'The compound.'),
    name: column('string', 'The synonym, as PubChem writes it.'),
    kind: oneOf(['cas', 'ec', 'name'], 'What it is.'),
    rank: column('int', "Its place in PubChem's order, best first, from 1."),
  },
};

export type StructureRow = RowOf<typeof structures.columns>;
export type GroupRow = RowOf<typeof ionisable_groups.columns>;
export type NameRow = RowOf<typeof names.columns>;

/** A line of the name index: a compound, and the search keys of its synonyms in PubChem's order. */
export type IndexedNames = [cid: number, ...keys: string[]];
