import { expect, test } from 'vitest';
import { analyse } from '../../../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';

const rdkit = await loadRDKit();
const splitOf = (smiles) => analyse(rdkit, smiles).split;
const LENGTHS = Array.from({ length: 20 }, (_, at) => 'C'.repeat(at + 1));

test.for([
  ['substituents', (chain) => `c1ccccc1${chain}c1ccccn1`, (chain) => `Clc1ccccc1${chain}(C)c1cccc(N)n1`],
  [
    'tautomers with different scaffolds',
    (chain) => `c1ccccc1${chain}c1cccc(O)n1`,
    (chain) => `c1ccccc1${chain}c1cccc(=O)[nH]1`,
  ],
  ['stereoisomers', (chain) => `${chain}/C=C/C(=O)O`, (chain) => `${chain}/C=C\\C(=O)O`],
  ['isotopologues', (chain) => `${chain}C(=O)O`, (chain) => `[2H]${chain}[13C](=O)O`],
  ['salts, and the order of the atoms', (chain) => `${chain}C(=O)O`, (chain) => `[Na+].[O-]C(=O)${chain}`],
])('the split is blind to %s', ([, one, other]) => {
  const splits = LENGTHS.map((chain) => splitOf(one(chain)));
  expect(new Set(splits).size).toBeGreaterThan(1);
  expect(LENGTHS.map((chain) => splitOf(other(chain)))).toEqual(splits);
});

test('the commonest ring systems are in train', () => {
  const rings = ['c1ccccc1', 'c1ccncc1', 'c1ncc2[nH]cnc2n1', 'c1ccc2ncccc2c1', 'c1ccc2ccccc2c1'];
  expect(rings.map(splitOf)).toEqual(rings.map(() => 'train'));
});

test("no compound ever moves, since users' models rest on it", () => {
  expect(LENGTHS.map((chain) => splitOf(`${chain}N`).slice(0, 2)).join(' ')).toMatchInlineSnapshot(
    `"tr tr va tr va va va tr tr te va tr tr tr te tr va tr tr tr"`,
  );
  expect(LENGTHS.map((chain) => splitOf(`C1CC1${chain}c1ccccc1`).slice(0, 2)).join(' ')).toMatchInlineSnapshot(
    `"tr tr va tr tr te tr te tr tr va tr te tr te va tr va tr tr"`,
  );
});
