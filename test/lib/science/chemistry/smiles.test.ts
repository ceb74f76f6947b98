import { expect, test } from 'vitest';
import { graphOf, linksOf, withMol } from '../../../../lib/science/chemistry/graph.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';
import { atomsOf, isZwitterion, withProtons } from '../../../../lib/science/chemistry/smiles.ts';

const rdkit = await loadRDKit();

test.for([
  'O=c1[nH]ccc2ccsc12',
  'Cn1cc[n+]([O-])c1-c1ccc(Br)cc1Cl',
  'C/C=C\\[C@@H](N)C#N',
  'OS(=O)(=O)CSP(=O)(O)B(O)O',
  '[2H]O[13CH2][Se]c1cc[se]c1.[Ca+2]',
  'C=1CCCC=1',
  '[CH3:1][C@H:12](F)[C:2](=[O:3])[O-:4]',
  'C%10CC%10C%11CC%11F',
])('%s has the atoms, hydrogens, charges and bonds that RDKit finds', (smiles) => {
  const graph = withMol(rdkit, smiles, graphOf);
  const sorted = (numbers) => numbers.toSorted((a, b) => a - b);
  expect(atomsOf(smiles).map(({ hydrogens, charge, bonded }) => [hydrogens, charge, sorted(bonded)])).toEqual(
    graph.atoms.map(({ impHs, chg }, at) => [impHs, chg, sorted(linksOf(graph)(at).map(({ to }) => to))]),
  );
});

test.for([
  ['NCC(=O)O', { 0: 1, 4: -1 }, '[NH3+]CC(=O)[O-]'],
  ['c1c[nH]cn1', { 2: -1 }, 'c1c[n-]cn1'],
  ['c1c[nH]cn1', { 4: 1 }, 'c1c[nH]c[nH+]1'],
  ['C[N+](C)(C)[O-]', { 4: 1 }, 'C[N+](C)(C)O'],
  ['C/N=C/[C@H](C)[15NH2]', { 1: 1, 5: 1 }, 'C/[NH+]=C/[C@H](C)[15NH3+]'],
  ['C[N@@]1CC1(C)C', { 1: 1 }, 'C[N@@H+]1CC1(C)C'],
  ['CC[C@H](C)[N+](=O)[O-]', { 2: -1 }, 'CC[C-](C)[N+](=O)[O-]'],
  ['[CH3:1][15NH:2][CH3:3]', { 1: 1 }, '[CH3:1][15NH2+][CH3:3]'],
  ['C[SeH]', { 1: -1 }, 'C[Se-]'],
  ['O', { 0: -2 }, '[O-2]'],
  ['[2H]OC', { 1: -1 }, null],
])('%s with the protons %j is %s', ([smiles, added, expected]) => {
  expect(withProtons(smiles, new Map(Object.entries(added).map(([at, n]) => [Number(at), n])))).toBe(expected);
});

test('a zwitterion is neutral, with charges that are not those of a nitro group or an N-oxide', () => {
  const others = ['NCC(=O)O', 'C[N+](=O)[O-]', '[O-][n+]1ccccc1', '[NH3+]C(CC(=O)[O-])C(=O)[O-]'];
  const zwitterions = ['[NH3+]CC(=O)[O-]', 'C[N+](C)(C)CC(=O)[O-]', '[NH3+]Cc1cc([N+](=O)[O-])ccc1[O-]'];
  expect([...others, ...zwitterions].filter(isZwitterion)).toEqual(zwitterions);
});
