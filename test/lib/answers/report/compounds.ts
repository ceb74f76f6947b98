import { IUPAC, member, value } from '../query/tables.ts';
import { MARKUP, TABLES } from './fixture.ts';

export const SYNONYM = `<img src=x onerror="document.title='ran'"> acid`;
export const LONG = 'methyl'.repeat(30);

function step(cid, step, pka_standard, charge, row_ids, more = {}) {
  const judged = { uncertainty: 0.05, confidence: 'high', complete: true, flags: [], n_independent: row_ids.length };
  const rows = { n: row_ids.length, row_ids, outlier_row_ids: [] };
  return { cid, step, pka_value: pka_standard, pka_standard, charge, ...judged, ...rows, ...more };
}

function structure(cid, title, smiles, parent_inchikey, more = {}) {
  return { cid, title, smiles, parent_inchikey, kind: 'single', has_values: true, ...more };
}

function names(cid, ...synonyms) {
  return synonyms.map((name, at) => ({ cid, name, rank: at + 1, kind: /^\d+-\d\d-\d$/.test(name) ? 'cas' : 'name' }));
}

function row(number, status, cid, identifier, Name, more = {}) {
  const other_columns = { Site: 'North', Name, 'Our code': `X-${number}` };
  return member('stock', number, status, cid, { identifier, other_columns, ...more });
}

const GLYCINE = ['[NH3+]CC(=O)O', '[NH3+]CC(=O)[O-]', 'NCC(=O)[O-]'];
const forms = ([acid_smiles, base_smiles], atom, inchikey) => ({ acid_smiles, base_smiles, atom, inchikey });
const SERIES = { pka_per_kelvin: -0.002, per_kelvin_uncertainty: 0.001, series_from_celsius: 5, series_to_celsius: 45 };
const ACID = { acid_base: 'acidic', site: 'carboxylic acid' };

/** The pipeline's tables, with compounds of every kind that has a page of its own, and a user's list of them. */
export const CATALOGUE = {
  ...TABLES,
  pka: [
    value('g1', 750, 2.35, {
      temperature_C: 25,
      ionic_strength: 0.1,
      citation: 'A Handbook, p. 3',
      doi: '10.1000/a#b',
    }),
    value('g2', 750, 9.78, { source: IUPAC, citation: 'K12' }),
    value('g3', 750, 3.4),
    value('g4', 750, 4.22),
    value('g5', 750, 10.5, { clean: false, nonaqueous: true, solvent: 'methanol', flags: ['doubted_by_source'] }),
    value('g6', null, 9.76, { name: 'Glycocoll' }),
    value('a1', 176, 4.76, { name: 'ACETIC ACID', cids: [176, 175] }),
    value('a2', 517045, 4.75, { name: 'Sodium acetate' }),
    value('p1', 999, 4.31),
    value('c1', 33, 1, { name: 'Acetic anhydride', qualifier: '<', clean: false }),
    value('m1', 7, -2.03, {
      name: MARKUP,
      source: MARKUP,
      citation: MARKUP,
      text: MARKUP,
      solvent: MARKUP,
      url: 'javascript:alert(1)',
      doi: MARKUP,
    }),
    value('u1', null, 42, { name: 'Unlinked & co #1' }),
    value('l1', 123456789, 3, { name: LONG }),
  ],
  pka_consensus: [
    step(750, 1, 2.35, 1, ['g1'], {
      ...ACID,
      ...forms(GLYCINE, 4, 'GLY'),
      ...SERIES,
      outlier_row_ids: ['g3'],
      pka_value: 2.4,
    }),
    step(750, 2, 9.77, 0, ['g2', 'g6'], {
      acid_base: 'basic',
      site: 'primary amine',
      ...forms(GLYCINE.slice(1), 0, 'GLY'),
      flags: ['inferred_cid'],
    }),
    step(176, 1, 4.76, 0, ['a1', 'a2'], { ...ACID, ...forms(['CC(=O)O', 'CC(=O)[O-]'], 3, 'ACE') }),
    step(517045, 1, 4.76, 0, ['a1', 'a2'], ACID),
    step(999, 1, 4.31, 0, ['p1'], { ...ACID, complete: false, valid_to_ph: 8 }),
    step(7, 1, -2.03, null, ['m1'], { site: MARKUP, flags: [MARKUP] }),
  ],
  pka_set_aside: [{ cid: 750, row_id: 'g4', pka_value: 4.22, reason: 'probable_pkb', detail: 'Probably a pKb.' }],
  rejects: [...TABLES.rejects, { cid: 8, name: 'Unread', source: IUPAC, reason: 'no_value', text: MARKUP }],
  structures: [
    structure(750, 'Glycine', 'NCC(=O)O', 'GLY', { formula: 'C2H5NO2', inchikey: 'DHMQDGOQFOQNFH-UHFFFAOYSA-N' }),
    structure(176, 'Acetic acid', 'CC(=O)O', 'ACE'),
    structure(517045, 'Sodium acetate', 'CC(=O)[O-].[Na+]', 'ACE', { kind: 'salt' }),
    structure(999, 'Phenylacetic acid', 'OC(=O)Cc1ccccc1', 'PHE'),
    structure(7, MARKUP, MARKUP, null, { kind: 'unreadable', formula: MARKUP, inchikey: MARKUP }),
    structure(517044, 'Potassium acetate', 'CC(=O)[O-].[K+]', 'ACE', { kind: 'salt', has_values: false }),
    structure(241, 'Benzene', 'c1ccccc1', 'BEN', { has_values: false }),
  ],
  names: [
    ...names(750, 'Glycine', '56-40-6', 'Aminoacetic acid', 'alpha-Aminoethanoic acid'),
    ...names(176, 'Ethanoic acid', '64-19-7'),
    ...names(999, 'Benzeneacetic acid', '103-82-2', 'Acetic acid, phenyl-'),
    ...names(7, SYNONYM),
  ],
  compounds: [
    row(2, 'resolved', 750, '56-40-6', 'Buffer G', { column_order: ['Our code', 'Name', 'Site'] }),
    row(3, 'resolved', 517044, '127-08-2', 'De-icer'),
    row(4, 'ambiguous', 176, 'vinegar', 'Vinegar'),
    row(4, 'ambiguous', 999, 'vinegar', 'Vinegar'),
    row(5, 'resolved', 241, '71-43-2', 'Solvent B'),
    row(6, 'invalid', null, MARKUP, MARKUP, { reason: MARKUP }),
    row(7, 'not_found', null, LONG, LONG),
  ],
};
