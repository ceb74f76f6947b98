import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';

const rdkit = await loadRDKit();
const of = (smiles) => ({ ...analyse(rdkit, smiles), drawn: undefined });

test('a plain molecule is its own parent', () => {
  expect(of('OC(=O)Cc1ccccc1')).toEqual({
    kind: 'single',
    parent_smiles: 'O=C(O)Cc1ccccc1',
    parent_inchikey: 'WLJVXDMOQOGPHL-UHFFFAOYSA-N',
    scaffold: 'c1ccccc1',
    split: 'train',
    ionisable_counter_ion: false,
    permanent_charge: 0,
    aqueous_smiles: 'O=C(O)Cc1ccccc1',
    shows_every_group: true,
    groups: [expect.objectContaining({ site: 'carboxylic acid', acid_base: 'acidic', charge: 0 })],
  });
});

test.for([
  ['OC(=O)Cc1ccccc1', 'C8H8O2', 'WLJVXDMOQOGPHL-UHFFFAOYSA-N'],
  ['CC(=O)[O-].[Na+]', 'C2H3NaO2', 'VMHLLURERBWHNL-UHFFFAOYSA-M'],
  ['[2H]C(Cl)(Cl)Cl', 'CHCl3', 'HEDRZPFGACZZDS-MICDWDOJSA-N'],
  ['[NH4+].[Cl-]', 'ClH4N', 'NLXLAEXVIDQMFP-UHFFFAOYSA-N'],
  ['Cl[Hg]Cl', 'Cl2Hg', 'LWJROJCJINYWOX-UHFFFAOYSA-L'],
  ['Nc1ccccc1.Oc1ccccc1', 'C12H13NO', expect.stringMatching(/^[A-Z]{14}-UHFFFAOYSA-N$/)],
])('%s as drawn is %s', ([smiles, formula, inchikey]) => {
  expect(analyse(rdkit, smiles).drawn).toEqual({ formula, inchikey });
  expect(analyse(rdkit, smiles, { inchikey: 'known' }).drawn).toBeUndefined();
});

describe('the parent', () => {
  test.for([
    ['an anion', 'CC(=O)[O-]', 'CC(=O)O'],
    ['a sodium salt drawn with a bond', 'CC(=O)O[Na]', 'CC(=O)O'],
    ['a hydrated 2:1 salt', 'CC(=O)[O-].CC(=O)[O-].[Ca+2].O', 'CC(=O)O'],
    ['a hydrochloride', 'CCN.Cl', 'CCN'],
    ['a hydrochloride drawn as ions', 'CC[NH3+].[Cl-]', 'CCN'],
    ['a mesylate', 'CC[NH3+].CS(=O)(=O)[O-]', 'CCN'],
    ['a perchlorate', 'CC[NH3+].[O-]Cl(=O)(=O)=O', 'CCN'],
    ['a solvate', 'Oc1ccccc1.CCO', 'Oc1ccccc1'],
    ['an alkoxide', 'CC[O-].[Na+]', 'CCO'],
    ['a salt with a double bond', 'C/C=C/C(=O)[O-].[K+]', 'C/C=C/C(=O)O'],
    ['a salt with a stereocentre', 'C[C@H](O)C(=O)[O-].[Na+]', 'C[C@H](O)C(=O)O'],
    ['a salt whose nitrogen is a stereocentre only as the cation', 'C[N@@H+]1CCC[C@H]1C', 'CN1CCC[C@H]1C'],
    ['a labelled salt', '[13CH3]C(=O)[O-].[Na+]', '[13CH3]C(=O)O'],
    ['a cation whose charge is drawn away from its proton', 'C[n+]1cc[nH]c1.[Cl-]', 'Cn1ccnc1'],
    ['a guanidinium drawn as a carbocation', 'N[C+](N)N', 'NC(N)=N'],
    ['a protonated N-oxide', 'O[n+]1ccccc1', '[O-][n+]1ccccc1'],
    ["a betaine's hydrochloride", 'C[N+](C)(C)CC(=O)O.[Cl-]', 'C[N+](C)(C)CC(=O)[O-]'],
    ['a quaternary salt', 'C[N+](C)(C)CCO.[OH-]', 'C[N+](C)(C)CCO'],
    ['a nitro compound’s salt', '[O-]c1ccc(cc1)[N+](=O)[O-].[Na+]', 'Oc1ccc(cc1)N(=O)=O'],
    ['disodium phosphate', 'OP(=O)([O-])[O-].[Na+].[Na+]', 'OP(=O)(O)O'],
    ['ammonium chloride', '[NH4+].[Cl-]', 'N'],
    ['sodium chloride', '[Na+].[Cl-]', 'Cl'],
    ['sodium azide', '[N-]=[N+]=[N-].[Na+]', 'N=[N+]=[N-]'],
    ['potassium chromate', '[O-][Cr](=O)(=O)[O-].[K+].[K+]', 'O[Cr](=O)(=O)O'],
  ])('of %s is the neutral molecule, with its scaffold, split and groups', ([, salt, parent]) => {
    expect(of(parent).kind).toBe('single');
    expect(of(salt)).toEqual({ ...of(parent), kind: 'salt', shows_every_group: expect.any(Boolean) });
  });

  test.for([
    ['a Kekulé form', 'C1=CC=NC=C1', 'c1ccncc1'],
    ['a zwitterion', 'C[C@H]([NH3+])C(=O)[O-]', 'C[C@H](N)C(=O)O'],
    ['a tautomer', 'Oc1ccccn1', 'O=c1cccc[nH]1'],
    ['explicit hydrogens', '[H]OC([H])=O', 'OC=O'],
  ])('is the same for %s', ([, one, other]) => {
    expect(of(one)).toMatchObject({ kind: 'single', parent_inchikey: of(other).parent_inchikey });
  });

  test('differs between isomers and isotopologues', () => {
    const drawn = ['OC(=O)/C=C/C(=O)O', 'OC(=O)/C=C\\C(=O)O', 'OC(=O)C=CC(=O)O', 'O[13C](=O)C=CC(=O)O'];
    expect(new Set(drawn.map((smiles) => of(smiles).parent_inchikey)).size).toBe(4);
  });

  test.for([
    ['a maleate', 'CN(C)CCc1ccccc1.OC(=O)/C=C\\C(=O)O', 'CN(C)CCc1ccccc1', 'O=C(O)/C=C\\C(=O)O'],
    ['an ammonium salt', 'CCCC(=O)[O-].[NH4+]', 'CCCC(=O)O', 'N'],
    ["a plain amine's oxalate", 'C1CNCCN1.OC(=O)C(=O)O', 'C1CNCCN1', 'O=C(O)C(=O)O'],
    ["a drug's benzoate", 'CN(C)CCc1ccccc1.OC(=O)c1ccccc1', 'CN(C)CCc1ccccc1', 'O=C(O)c1ccccc1'],
  ])('of %s is marked, since its counter-ion ionises too', ([, salt, parent, other]) => {
    const marks = { ionisable_counter_ion: true, ionising_parts: [parent, other] };
    expect(of(salt)).toEqual({ ...of(parent), kind: 'salt', shows_every_group: false, ...marks });
  });

  test.for([
    ['[NH4+].CC(=O)[O-]', 'mixture', ['CC(=O)O', 'N']],
    ['[NH4+].[NH4+].[O-]S(=O)(=O)[O-]', 'mixture', ['N', 'O=S(=O)(O)O']],
    ['OC(=O)c1ccccc1.C1CCC(CC1)NC1CCCCC1', 'mixture', ['C1CCC(NC2CCCCC2)CC1', 'O=C(O)c1ccccc1']],
    ['C[C@H](N)CO.CC(=O)O.O', 'mixture', ['C[C@H](N)CO', 'CC(=O)O']],
    ['CCCCN.OC(=O)c1ccccc1O.c1ccccc1', 'mixture', ['CCCCN', 'O=C(O)c1ccccc1O']],
    ['CNC.OS(=O)(=O)O', 'salt', ['CNC', 'O=S(=O)(O)O']],
    ['NC(N)=N.CC(=O)O', 'salt', ['N=C(N)N', 'CC(=O)O']],
    ['CCCCN.Cl', 'salt', undefined],
    ['CCCCN.c1ccccc1', 'mixture', undefined],
  ])('%s is a %s, and these parts ionise: %j', ([smiles, kind, parts]) => {
    expect([of(smiles).kind, of(smiles).ionising_parts]).toEqual([kind, parts]);
  });

  test.for([
    ['two ionisable organic parts', 'CCCCN.OC(=O)c1ccccc1O', 'mixture'],
    ['an acid beside another, which is no salt', 'Oc1ccccc1.CC(=O)O', 'mixture'],
    ['two weak inorganic parts', '[NH4+].OC(=O)[O-]', 'mixture'],
    ['a complex', 'N.N.Cl[Pt]Cl', 'metal_complex'],
    ['an organometallic', 'C[Sn](C)(C)O', 'metal_complex'],
    ["a heavy metal's salt", 'CC(=O)[O-].CC(=O)[O-].[Cu+2]', 'metal_complex'],
    ["a metal's hydroxide", '[Ca+2].[OH-].[OH-]', 'metal_complex'],
  ])('is not given for %s', ([, smiles, kind]) => {
    expect(of(smiles)).toMatchObject({ kind, parent_inchikey: null, scaffold: null, split: null, groups: [] });
  });
});

test.for([
  ['CCCCO', null],
  ['CC(=O)Nc1ccc(O)cc1', 'c1ccccc1'],
  ['CN(C)CCC(=O)c1ccccc1OCc1ccccn1', 'c1ccc(OCc2ccccn2)cc1'],
  ['C[C@H]1CCCCC1=O', 'O=C1CCCCC1'],
  ['Cn1cccc1', 'c1cc[nH]c1'],
  ['[O-][n+]1ccccc1', 'c1ccncc1'],
])('the scaffold of %s is %s', ([smiles, scaffold]) => {
  expect(of(smiles).scaffold).toBe(scaffold);
});

describe('bad input', () => {
  test.for([
    ['nothing', ''],
    ['an open ring', 'C1CC'],
    ['five bonds to carbon', 'C(C)(C)(C)(C)C'],
    ['a name', 'CO gas'],
    ['a wildcard', '*CC(=O)O'],
    ['a million atoms', 'C'.repeat(1e6)],
    ['a hundred rings', 'C1CC1'.repeat(100)],
    ['deep brackets', '('.repeat(2000)],
  ])('such as %s is unreadable', ([, smiles]) => {
    expect(of(smiles)).toMatchObject({ kind: 'unreadable', parent_inchikey: null });
  });

  test('never throws, and leaves no molecule in memory', () => {
    const made = [];
    const get_mol = (...given) => {
      const mol = rdkit.get_mol(...given);
      if (mol) made.push(mol);
      return mol;
    };
    const piece = fc.constantFrom(...'C C N O c1ccccc1 ( ) = 1 . [O-] [NH3+] [N+] [Na+] [Fe] (=O) [C@H] /'.split(' '));
    const property = fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
      const molecule = analyse({ ...rdkit, get_mol }, pieces.join(''));
      expect(JSON.parse(JSON.stringify(molecule))).toEqual(molecule);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(made.length).toBeGreaterThan(50);
    expect(made.filter((mol) => !mol.isDeleted())).toEqual([]);
  });
});
