import { expect, test } from 'vitest';
import { stepsFor } from './compounds.ts';

const transitions = (smiles, text) =>
  stepsFor(smiles, text).map(({ acid_smiles, base_smiles, atom }) => `${acid_smiles}>>${base_smiles} ${atom}`);

test.for([
  [
    'an amino acid, through its zwitterion and with its stereocentre',
    'C[C@@H](C(=O)O)N',
    'pKa1 = 2.3; pKa2 = 9.7',
    ['C[C@H]([NH3+])C(=O)O>>C[C@H]([NH3+])C(=O)[O-] 5', 'C[C@H]([NH3+])C(=O)[O-]>>C[C@H](N)C(=O)[O-] 2'],
  ],
  [
    'an aminophenol, which forms none',
    'Nc1ccc(O)cc1',
    'pKa1 = 5.5; pKa2 = 10.3',
    ['[NH3+]c1ccc(O)cc1>>Nc1ccc(O)cc1 0', 'Nc1ccc(O)cc1>>Nc1ccc([O-])cc1 5'],
  ],
  [
    'a salt, as its parent and with its double bond',
    'C/C=C/C(=O)[O-].[K+]',
    'pKa 4.7',
    ['C/C=C/C(=O)O>>C/C=C/C(=O)[O-] 5'],
  ],
  ['a hydroxypyridine, as the pyridone', 'Oc1ccccn1', 'pKa 11.6', ['O=c1cccc[nH]1>>O=c1cccc[n-]1 6']],
  [
    'an amine beside a sulfonate that nobody measured',
    'NCCS(=O)(=O)O',
    'pKa 9.06',
    ['[NH3+]CCS(=O)(=O)[O-]>>NCCS(=O)(=O)[O-] 0'],
  ],
  [
    'an acid beside a permanent charge',
    'C[N+](C)(C)CC(=O)[O-]',
    'pKa 1.8',
    ['C[N+](C)(C)CC(=O)O>>C[N+](C)(C)CC(=O)[O-] 7'],
  ],
  ['a phosphinic acid, which is no zwitterion', 'CCP(=O)(O)CC', 'pKa 3.3', ['CCP(=O)(O)CC>>CCP(=O)([O-])CC 4']],
  ['nothing where hydroxide is added', 'O=CC(Cl)(Cl)Cl', 'pKa 10.0', ['null>>null null']],
  ['nothing for a ketone that adds it', 'O=C(C(F)(F)F)C(F)(F)F', 'pKa 6.58', ['null>>null null']],
  ['nothing for a mixture', 'CCN.Oc1ccccc1', 'pKa 10.0', ['null>>null null']],
])('the forms of %s', ([, smiles, text, expected]) => {
  expect(transitions(smiles, text)).toEqual(expected);
});

test('atoms and forms do not depend on how the structure was written', () => {
  const text = 'pKa values are 3.13, 4.76, and 6.40';
  expect(transitions('C(C(=O)O)C(CC(=O)O)(C(=O)O)O', text)).toEqual(
    transitions('OC(C(O)=O)(CC(O)=O)CC(=O)[O-].[Na+]', text),
  );
});

test.for([
  ['a thiol and an amine that share two steps', 'NC(CS)C(=O)O', 'pKa 1.8, 8.4, 10.7', [false, true, true]],
  ['two unlike phenols, of which one was measured', 'Cc1ccc(O)c(O)c1', 'pKa 9.6', [true]],
  ['groups that are far apart in strength', 'NCC(=O)O', 'pKa 2.35, 9.78', [false, false]],
  ['twin acids', 'OC(=O)CCCCC(=O)O', 'pKa 4.4, 5.4', [false, false]],
  ["a barbiturate's twin nitrogens", 'CCC1(CC)C(=O)NC(=O)NC1=O', 'pKa 7.98', [false]],
  ['the three protons of one acid', 'OP(=O)(O)O', 'pKa 2.15, 7.2, 12.35', [false, false, false]],
])('whether the site is in doubt with %s', ([, smiles, text, expected]) => {
  const steps = stepsFor(smiles, text);
  expect(steps.map(({ flags }) => flags.includes('uncertain_site'))).toEqual(expected);
  expect(steps.filter(({ charge }) => charge === null)).toEqual([]);
});
