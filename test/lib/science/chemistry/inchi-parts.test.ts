import { expect, test } from 'vitest';
import { partsOfInchi } from '../../../../lib/science/chemistry/inchi-parts.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';

const rdkit = await loadRDKit();

function inchiOf(smiles) {
  using mol = rdkit.get_mol(smiles);
  return mol.get_inchi();
}

test.each([
  'CCN.CCN.OS(=O)(=O)O',
  'C[C@H](N)C(=O)O.OC(=O)/C=C\\C(=O)O',
  'C[C@@H](N)CO.OC(=O)c1ccccc1.O',
  'CCCCCCCC(=O)O.C[C@H](N)CO',
])("the parts of %s's InChI are the InChIs of its parts", (smiles) => {
  expect(partsOfInchi(inchiOf(smiles)).sort()).toEqual([...new Set(smiles.split('.').map(inchiOf))].sort());
});
