import { expect, test } from 'vitest';
import { analyse } from '../../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../../lib/science/chemistry/rdkit.ts';
import { ionisationOf } from '../../../lib/science/ionisation.ts';
import { rowsFor, stepsFor } from './consensus/from-text/compounds.ts';

const rdkit = await loadRDKit();

function judged(smiles, ...texts) {
  const { ionisable, groups } = ionisationOf(analyse(rdkit, smiles), stepsFor(smiles, ...texts), rowsFor(1, ...texts));
  return [ionisable, ...groups.map(({ site, step }) => `${site} ${step}`)];
}

test.for([
  ['an arene', 'Cc1ccccc1', [false]],
  ['an ester', 'CCOC(C)=O', [false]],
  ['an alcohol', 'CCCCO', [false]],
  ['an amide', 'CCC(=O)NC', [false]],
  ['a perfluorocarbon', 'FC(F)(F)C(F)(F)F', [false]],
  ['a quaternary chloride', 'CC[N+](C)(C)C.[Cl-]', [false]],
  ['an amino acid', 'NCCCCC(=O)O', [true, 'carboxylic acid null', 'primary amine null']],
  ['a sulfonic acid, which is always charged', 'CCS(=O)(=O)O', [true, 'sulfonic acid null']],
  ['a guanidine, likewise', 'CCNC(N)=N', [true, 'guanidine null']],
  ['a sulfoxide, whose kind scatters into the range', 'CCS(=O)CC', [null, 'oxide null']],
  ['an imidazolium, which may add hydroxide', 'CCn1cc[n+](C)c1.[Cl-]', [null, 'pseudobase null']],
  ['a pyrazolone', 'CC1=NN(CC)C(=O)C1', [true, 'oxime null', 'carbon acid null']],
  ['an oxadiazolone', 'CCc1noc(=O)[nH]1', [true, 'ring carbonyl null', 'lactam null']],
  ['a guanidine that is held apart from its sulfonyl', 'CN1C(N)=NC(C)(C)CS1(=O)=O', [true, 'acyl amidine null']],
  ['a weak base beside an acid', 'Cn1cc(cn1)-c1ncnc2[nH]ccc12', [true, 'azine null', 'azole NH null']],
  ['a phosphazene', 'CN(C)P(=NC)(N(C)C)N(C)C', [null]],
  ['an ylide', 'CC=P(C)(C)C', [null]],
  ['a carbene', 'CC[C]C', [null]],
  ['a boronic ester', 'CCB1OCCO1', [null]],
  ['an alkoxide', 'CCC[O-].[Na+]', [null]],
  ['a quaternary hydroxide', 'CC[N+](C)(C)C.[OH-]', [null]],
  ['a quaternary acetate', 'CC[N+](C)(C)C.CC(=O)[O-]', [null]],
  ['an inorganic oxide', 'O=S=O', [null]],
  ['carbon dioxide', 'O=C=O', [null]],
  ['a mixture', 'Cc1ccccc1.CCCCCC', [null]],
  ['a metal complex', 'C[Hg]C', [null]],
])('whether %s ionises between pH 2 and 12', ([, smiles, expected]) => {
  expect(judged(smiles)).toEqual(expected);
});

test.for([
  ['names the group of a step once', 'NCC(=O)O', 'pKa 9.78', [true, 'carboxylic acid null', 'primary amine 1']],
  ['outside the range is no ionisation', 'CCO', 'pKa 15.9', [false, 'alcohol 1']],
  ['within a unit of it is', 'OCC(F)(F)F', 'pKa 12.4', [true, 'alcohol 1']],
  ['goes before what is typical', 'Clc1ccccn1', 'pKa 0.5', [false, 'pyridine 1']],
  ['that is in no step still forbids a no', 'CCOC(C)=O', 'pKa about 7', [null]],
  ['unless it is far outside', 'CCOC(C)=O', 'pKa about -6', [false]],
])('a measurement %s', ([, smiles, text, expected]) => {
  expect(judged(smiles, text)).toEqual(expected);
});

test('a strong acid is drawn with its weak bases neutral', () => {
  const { groups } = ionisationOf(analyse(rdkit, 'CC(=O)NCCCCCOS(=O)(=O)O'), [], []);
  expect(groups).toMatchObject([{ charge: 0, acid_smiles: 'CC(=O)NCCCCCOS(=O)(=O)O' }]);
});
