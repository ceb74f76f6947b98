import { expect, test } from 'vitest';
import { Relatives } from '../../../lib/science/relatives.ts';

/** An acid or amine whose SMILES starts at its atom. */
const measured = (acid_smiles, more = {}) => ({
  acid_smiles,
  atom: 0,
  charge: 0,
  uncertainty: 0.1,
  inchikey: acid_smiles,
  ...more,
});
const nearest = (smiles, steps, isOwn = () => false) =>
  new Relatives(steps.map((one) => (typeof one === 'string' ? measured(one) : one)))
    .nearest(measured(smiles), 3, isOwn)
    .map(({ step, close }) => `${step.inchikey} ${close ? 'close' : 'distant'}`);

test('what is near the atom decides, and not the size of the molecule', () => {
  expect(nearest('OC(=O)CCCCCCCCl', ['OC(=O)C(Cl)CCCCCC', 'OC(=O)CC'])).toEqual([
    'OC(=O)CC close',
    'OC(=O)C(Cl)CCCCCC distant',
  ]);
});

test('one halogen stands in for another before an alkyl group does', () => {
  expect(nearest('OC(=O)CCl', ['OC(=O)CC', 'OC(=O)CC#N', 'OC(=O)CBr', 'OC(=O)CF']).slice(0, 2)).toEqual([
    'OC(=O)CBr close',
    'OC(=O)CF close',
  ]);
});

test('a nitro group is felt across a ring, and not along as long a chain', () => {
  expect(nearest('Oc1ccc(N(=O)=O)cc1', ['Oc1ccccc1'])).toEqual(['Oc1ccccc1 distant']);
  expect(nearest('OCCCCCN(=O)=O', ['OCCCCC'])).toEqual(['OCCCCC close']);
});

test("a neighbour's charge matters", () => {
  expect(nearest('OC(=O)CCC[NH3+]', ['OC(=O)CCCN', 'OC(=O)CCC[NH2+]C'])).toEqual([
    'OC(=O)CCC[NH2+]C close',
    'OC(=O)CCCN distant',
  ]);
});

test('of equals the better measured comes first, but never a distant one before a close', () => {
  const steps = [
    measured('OC(=O)CC', { inchikey: 'rough', uncertainty: 9 }),
    measured('OC(=O)CC', { inchikey: 'fine' }),
    measured('OC(=O)CCl', { inchikey: 'other', uncertainty: 0.01 }),
  ];
  expect(nearest('OC(=O)CC', steps)).toEqual(['fine close', 'rough close', 'other distant']);
});

test('a compound is named once with its stereoisomers, never for itself, and at most three are', () => {
  const keys = ['AAAAAAAAAAAAAA-1', 'AAAAAAAAAAAAAA-2', 'own', 'B', 'C', 'D'];
  const steps = [measured(null), ...keys.map((inchikey) => measured('OC=O', { inchikey }))];
  expect(nearest('OC=O', steps, (key) => key === 'own')).toEqual(['AAAAAAAAAAAAAA-1 close', 'B close', 'C close']);
  expect([nearest('OC=O', []), nearest(null, steps)]).toEqual([[], []]);
});
