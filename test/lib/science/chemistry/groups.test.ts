import { expect, test } from 'vitest';
import { analyse } from '../../../../lib/science/chemistry/analyse.ts';
import { ACIDS, BASES, SUBSTITUENTS } from '../../../../lib/science/chemistry/patterns.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';

const rdkit = await loadRDKit();
const groupsOf = (smiles) => analyse(rdkit, smiles).groups;
const inWater = (smiles) =>
  groupsOf(smiles)
    .filter(({ typical }) => typical > 0 && typical < 13)
    .map(({ site, charge }) => `${site} ${charge}`);

test('every pattern is valid SMARTS', () => {
  const all = [...[...ACIDS, ...BASES].map(([, smarts]) => smarts), ...SUBSTITUENTS.map(([smarts]) => smarts)];
  expect(all.filter((smarts) => !rdkit.get_qmol(smarts))).toEqual([]);
});

test.for([
  ['a hydrocarbon has no group', 'Cc1ccccc1', []],
  ['nor has an amide, in water', 'CC(=O)NC', []],
  ['an amino acid passes through its zwitterion', 'NCC(=O)O', ['carboxylic acid 1', 'primary amine 0']],
  [
    'each acid group lowers the charge',
    'OC(=O)CC(O)(CC(=O)O)C(=O)O',
    ['carboxylic acid 0', 'carboxylic acid -1', 'carboxylic acid -2'],
  ],
  ['a sulfonic acid is ionised before the amine beside it', 'NCCS(=O)(=O)O', ['primary amine 0']],
  ['a permanent charge counts', 'C[N+](C)(C)c1cccc(O)c1.[Cl-]', ['phenol 1']],
  ["a ring's second nitrogen is not protonated in water", 'c1cncnc1', ['azine 1']],
  ['a distant second nitrogen is', 'CN1CCCC1c1cccnc1', ['pyridine 2', 'tertiary amine 1']],
  ['an aminopyridine is protonated once, on its ring', 'Nc1ccncc1', ['pyridine 1']],
  ['a hydroxypyridine is a pyridone', 'Oc1ccncc1', ['ring carbonyl 1', 'lactam 0']],
  ['unless it cannot be', 'Oc1cccnc1', ['pyridine 1', 'phenol 0']],
  ['hydrazine is protonated once', 'NN', ['hydrazine 1']],
  ['heavy hydrogen is hydrogen', '[2H]OC(C)=O', ['carboxylic acid 0']],
])('%s', ([, smiles, expected]) => {
  expect(inWater(smiles)).toEqual(expected);
});

test.for([
  ['Nc1ccccn1', 'N=c1cccc[nH]1'],
  ['O=c1cc[nH]c(=O)[nH]1', 'Oc1ccnc(O)n1'],
])('%s has the same groups when it is drawn as %s', ([one, other]) => {
  expect(groupsOf(other)).toEqual(groupsOf(one));
});

test.for([
  ['OC(=O)C(F)(F)F', 0.5],
  ['Oc1c(cc(cc1[N+](=O)[O-])[N+](=O)[O-])[N+](=O)[O-]', 0.4],
  ['Nc1ccc(cc1)[N+](=O)[O-]', 1],
  ['NCC#N', 5.3],
  ['CN(C)c1ccncc1', 9.6],
  ['OCC(F)(F)F', 12.4],
])('neighbours move the range of %s to take in its textbook pKa, %s', ([smiles, pka]) => {
  expect(groupsOf(smiles).filter(({ typical, width }) => Math.abs(typical - pka) <= width)).toHaveLength(1);
});
