import { describe, expect, test } from 'vitest';
import { lookUp } from '../../../../lib/answers/lookup/lookup.ts';
import { remarksOn } from '../../../../lib/answers/lookup/words.ts';
import { partsOfInchi } from '../../../../lib/science/chemistry/inchi-parts.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';
import { casNumber as cas } from '../../../support/content.ts';
import { finderOfSample } from '../../../support/published.ts';

const finder = await finderOfSample();
const rdkit = await loadRDKit();

function inchiOf(smiles) {
  using mol = rdkit.get_mol(smiles);
  return mol.get_inchi();
}
const keyOf = (smiles) => rdkit.get_inchikey_for_inchi(inchiOf(smiles));

test.each([
  ['2', 'exact', 2, 'cid'],
  ['ACETIC  acid', 'exact', 1, 'title'],
  ['alpha-aminoacetic acid', 'exact', 2, 'synonym'],
  [cas(1), 'exact', 1, 'synonym'],
  ['200-001-8', 'exact', 1, 'synonym'],
  [cas(90), 'exact', 1, 'minor_synonym'],
  ['sour', 'exact', 1, 'minor_synonym'],
  ['glycine', 'exact', 2, 'title'],
  ['alanine', 'exact', 6, 'synonym'],
  ['C1=CC=CC=C1O', 'exact', 3, 'structure'],
  ['[NH3+]CC([O-])=O', 'exact', 2, 'structure'],
  [inchiOf('NCC(=O)O'), 'exact', 2, 'structure'],
  [keyOf('NCC(=O)O').toLowerCase(), 'exact', 2, 'structure'],
  ['sodium acetate', 'parent', 1, 'title'],
  ['CC(=O)O[K]', 'parent', 1, 'structure'],
  [keyOf('CC(=O)[O-]'), 'parent', 1, 'structure'],
  [inchiOf('CC(=O)[O-].CC(=O)[O-].[Ca+2].O'), 'parent', 1, 'structure'],
  [inchiOf('C[C@H](N)C(=O)O.Cl'), 'parent', 6, 'structure'],
  ['NC', 'parent', 11, 'structure'],
  ['orphan', 'exact', null, 'depositor'],
])('%s is an %s match for CID %s, by %s', async (text, outcome, cid, ground) => {
  expect(await lookUp(finder, text)).toMatchObject({ outcome, ground, answer: { cid } });
});

test.each([
  ['shared', [2, 3]],
  ['butenedioic acid', [4, 5]],
  ['hydroxyalanine', [12, 13]],
])('%s fits compounds with different values, so none is picked', async (text, cids) => {
  const { outcome, answer, others } = await lookUp(finder, text);
  expect([outcome, answer, others.map(({ named }) => named.cid).sort()]).toEqual(['ambiguous', null, cids]);
});

test('a known compound with no value is told apart from an unknown name, which gets suggestions', async () => {
  expect(await lookUp(finder, 'benzene')).toMatchObject({ outcome: 'none', ground: 'title', suggestions: [] });
  expect(await lookUp(finder, 'fumaric acd')).toMatchObject({
    ground: null,
    suggestions: [{ name: 'Fumaric acid' }],
  });
  expect(await lookUp(finder, 'unobtainium')).toMatchObject({ ground: null, suggestions: [] });
});

test("a structure without its stereochemistry does not get an isomer's values, but is told of them", async () => {
  const found = await lookUp(finder, 'OC(=O)C=CC(=O)O');
  expect([found.answer, remarksOn(found)]).toEqual([null, [expect.stringMatching(/Maleic acid .* Fumaric acid/)]]);
});

test('tables with no structures yet do not say that a structure has no value', async () => {
  expect((await lookUp(finderOfSample({ change: () => ({ structures: [] }) }), 'CC(=O)O')).ground).toBeNull();
});

test('a name that is also a SMILES is the name, with a word on the structure', async () => {
  expect(await lookUp(finder, 'CO')).toMatchObject({
    answer: { cid: 3 },
    remarks: ['As a SMILES, CO would be Methanol (CID 10).'],
  });
});

describe("PubChem's own answer", async () => {
  const resolved = await finderOfSample({
    answers: [[cas(90), 21], [cas(91), 20], [cas(92), 1, 20], [cas(93), 1, 22], [cas(2)]],
  });

  test.each([
    ['outranks a synonym', cas(90), { outcome: 'none', named: { cid: 21 } }],
    ['leads from a salt with no entry to its parent', cas(91), { outcome: 'parent', answer: { cid: 1 } }],
    ['is one compound where its CIDs are forms of one', cas(92), { outcome: 'exact', answer: { cid: 1 } }],
    ['is ambiguous where they are not', cas(93), { outcome: 'ambiguous', answer: null }],
    ['of "not found" leaves a synonym standing', cas(2), { outcome: 'exact', asked: true }],
  ])('%s', async (_, text, expected) => {
    expect(await lookUp(resolved, text)).toMatchObject(expected);
  });
});

test.each([
  'CCN.CCN.OS(=O)(=O)O',
  'C[C@H](N)C(=O)O.OC(=O)/C=C\\C(=O)O',
  'C[C@@H](N)CO.OC(=O)c1ccccc1.O',
  'CCCCCCCC(=O)O.C[C@H](N)CO',
])("the parts of %s's InChI are the InChIs of its parts", (smiles) => {
  expect(partsOfInchi(inchiOf(smiles)).sort()).toEqual([...new Set(smiles.split('.').map(inchiOf))].sort());
});
