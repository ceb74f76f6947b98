// Published tables in memory, made from a few compounds by the pipeline's own steps.
import { gzipSync } from 'node:zlib';
import { openPublished } from '../../lib/answers/published/published.ts';
import { keys } from '../../lib/contracts/keys.ts';
import { searchKey } from '../../lib/contracts/names/synonyms.ts';
import { analyse } from '../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../lib/science/chemistry/rdkit.ts';
import { consensusWithSetAside, fromPage } from '../../lib/science/index.ts';
import { casNumber as cas, range, textEntry } from './content.ts';

const FILLER = range(10).map((n) => `Trade name ${n}`);

/** CID, title, SMILES, text, and further synonyms. The last three are only in a list. */
const COMPOUNDS = [
  [
    1,
    'Acetic acid',
    'CC(=O)O',
    'pKa 4.76 at 25 °C',
    [cas(1), cas(90), 'EINECS 200-001-8', ...FILLER, 'Glycine', 'Sour'],
  ],
  [2, 'Glycine', 'NCC(=O)O', 'pKa1 = 2.35; pKa2 = 9.78', [cas(2), 'α-Aminoacetic acid', 'Shared']],
  [3, 'Phenol', 'Oc1ccccc1', 'pKa 9.99', [cas(3), 'Shared', 'CO']],
  [4, 'Maleic acid', 'OC(=O)/C=C\\C(=O)O', 'pKa1 = 1.92; pKa2 = 6.27', ['Butenedioic acid']],
  [5, 'Fumaric acid', 'OC(=O)/C=C/C(=O)O', 'pKa1 = 3.02; pKa2 = 4.48', ['Butenedioic acid']],
  [6, 'L-Alanine', 'C[C@H](N)C(=O)O', 'pKa1 = 2.34; pKa2 = 9.87', ['Alanine']],
  [7, 'D-Alanine', 'C[C@@H](N)C(=O)O', 'pKa1 = 2.35', ['Alanine']],
  [8, 'Methylamine hydrochloride', 'CN.Cl', 'pKa 10.6', []],
  [9, 'Octanoic acid', 'CCCCCCCC(=O)O', 'pKa 6.1 in 50% ethanol', []],
  [10, 'Methanol', 'CO', 'pKa 15.5', []],
  [20, 'Sodium acetate', '[Na+].CC(=O)[O-]'],
  [21, 'Lead tetraacetate', 'CC(=O)O[Pb](OC(C)=O)(OC(C)=O)OC(C)=O'],
  [22, 'Benzene', 'c1ccccc1'],
];

/** `answers` are PubChem's, as `[identifier, ...cids]`. */
export async function publishedSample(answers = []) {
  const rdkit = await loadRDKit();
  const molecules = new Map(COMPOUNDS.map(([cid, , smiles]) => [cid, analyse(rdkit, smiles)]));
  const measured = COMPOUNDS.filter(([, , , text]) => text);
  const { rows } = fromPage([
    ...measured.map(([cid, Name, , text]) => textEntry(cid, text, { Name, SourceName: 'DrugBank' })),
    textEntry(30, 'pKa 7.7', { Name: 'ORPHAN', LinkedRecords: {} }),
  ]);
  const { steps, setAside } = consensusWithSetAside(rows, { molecules, inferredCids: new Map() });
  const structures = COMPOUNDS.map(([cid, title, smiles, text]) => {
    using mol = rdkit.get_mol(smiles);
    const inchikey = rdkit.get_inchikey_for_inchi(mol.get_inchi());
    return { cid, title, smiles, inchikey, ...molecules.get(cid), has_values: Boolean(text) };
  });
  const files = new Map([
    [keys.table('pka'), rows],
    [keys.table('pka_consensus'), steps],
    [keys.table('pka_set_aside'), setAside],
    [keys.table('structures'), structures],
    [keys.nameIndex, measured.map(([cid, title, , , more]) => [cid, ...[title, ...more].map(searchKey)])],
    [
      keys.table('compounds', 'list'),
      answers.flatMap(([identifier, ...cids]) =>
        (cids.length > 0 ? cids : [null]).map((cid) => ({ identifier, cid, answered_at: '2026-01-01' })),
      ),
    ],
  ]);
  return openPublished({
    list: async (prefix) => [...files.keys()].filter((key) => key.startsWith(prefix)),
    find: async (key) =>
      gzipSync(
        files
          .get(key)
          .map((row) => `${JSON.stringify(row)}\n`)
          .join(''),
      ),
  });
}
