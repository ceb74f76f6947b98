// A few compounds, chosen for the ways in which one can answer for another.
import { analyse } from '../../lib/science/chemistry/analyse.ts';
import { casNumber as cas, range, textEntry } from './content.ts';

const FILLER = range(10).map((n) => `Trade name ${n}`);
const MALEATE = 'OC(=O)/C=C\\C(=O)O';

/** CID, title, SMILES, the text of its entry if it has one, further synonyms, and further CIDs of that entry. */
export const COMPOUNDS = [
  [
    1,
    'Acetic acid',
    'CC(=O)O',
    'pKa 4.76 at 25 °C',
    [cas(1), cas(90), 'EINECS 200-001-8', ...FILLER, 'Glycine', 'Sour'],
  ],
  [2, 'Glycine', 'NCC(=O)O', 'pKa1 = 2.35; pKa2 = 9.78', [cas(2), 'α-Aminoacetic acid', 'Shared']],
  [3, 'Phenol', 'Oc1ccccc1', 'pKa 9.99', [cas(3), 'Shared', 'CO'], [23]],
  [4, 'Maleic acid', MALEATE, 'pKa1 = 1.92; pKa2 = 6.27', ['Butenedioic acid']],
  [5, 'Fumaric acid', 'OC(=O)/C=C/C(=O)O', 'pKa1 = 3.02; pKa2 = 4.48', ['Butenedioic acid']],
  [6, 'L-Alanine', 'C[C@H](N)C(=O)O', 'pKa1 = 2.34; pKa2 = 9.87', ['Alanine']],
  [7, 'D-Alanine', 'C[C@@H](N)C(=O)O', 'pKa1 = 2.35', ['Alanine']],
  [8, 'Methylamine maleate', `CN.${MALEATE}`, 'pKa 6.2', []],
  [9, 'Octanoic acid', 'CCCCCCCC(=O)O', 'pKa 6.1 in 50% ethanol', []],
  [10, 'Methanol', 'CO', 'pKa 15.5', []],
  [11, 'Methylamine hydrochloride', 'CN.Cl', 'pKa 10.6', []],
  [12, 'L-Serine', 'OC[C@H](N)C(=O)O', 'pKa 2.2', [cas(12), 'Hydroxyalanine']],
  [13, 'Serine', 'OCC(N)C(=O)O', 'pKa 9.2', [cas(13), 'Hydroxyalanine']],
  [14, 'Ethylamine maleate', `CCN.${MALEATE}`, 'pKa 6.3', []],
  [15, 'Glycine hydrochloride', 'NCC(=O)O.Cl', 'pKa below 2.5', []],
  [20, 'Sodium acetate', '[Na+].CC(=O)[O-]'],
  [21, 'Lead tetraacetate', 'CC(=O)O[Pb](OC(C)=O)(OC(C)=O)OC(C)=O'],
  [22, 'Benzene', 'c1ccccc1'],
  [23, 'Cresol', 'Cc1ccccc1O'],
  [24, 'Methylamine hydrobromide', 'CN.Br'],
  [25, 'Sodium cresolate', 'Cc1ccccc1[O-].[Na+]'],
  [26, 'Sodium octanoate', 'CCCCCCCC(=O)[O-].[Na+]'],
  [27, 'Ethylamine', 'CCN'],
].map(([cid, title, smiles, text, synonyms = [], linked = []]) => ({ cid, title, smiles, text, synonyms, linked }));

export const ENTRIES = [
  ...COMPOUNDS.filter(({ text }) => text).map(({ cid, title, text, linked }) =>
    textEntry(cid, text, { Name: title, SourceName: 'DrugBank', LinkedRecords: { CID: [cid, ...linked] } }),
  ),
  textEntry(30, 'pKa 7.7', { Name: 'ORPHAN', LinkedRecords: {} }),
];

export function inchikeyOf(rdkit, smiles) {
  using mol = rdkit.get_mol(smiles);
  return rdkit.get_inchikey_for_inchi(mol.get_inchi());
}

/** For the stand-in PubChem. */
export function sampleContent(rdkit, entries = ENTRIES) {
  function compound(wanted) {
    const { title, smiles, synonyms } = COMPOUNDS.find(({ cid }) => cid === wanted);
    const { inchikey, formula } = analyse(rdkit, smiles).drawn;
    return {
      properties: { Title: title, SMILES: smiles, InChIKey: inchikey, MolecularFormula: formula },
      synonyms: [title, ...synonyms],
    };
  }
  const cids = new Map(COMPOUNDS.map(({ cid, title }) => [title.toLowerCase(), [cid]]));
  return { entries, pageSize: 100, table: [], cids, compound, index: () => ({ title: '', properties: [] }) };
}
