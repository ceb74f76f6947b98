import { expect, test } from 'vitest';
import { flawIn } from '../../../../lib/pipeline/compounds/flaws.ts';
import { analyse } from '../../../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';

const rdkit = await loadRDKit();
const ACETIC = 'QTBSBXVTEAMEQO-UHFFFAOYSA-N';
const MALEIC = 'VZCYOOQTPOCHFL-UPHRSURJSA-N';

test.each([
  ['CC(=O)O', 'C2H4O2', ACETIC, null],
  ['CC(=O)[O-]', 'C2H3O2-', 'QTBSBXVTEAMEQO-UHFFFAOYSA-M', null],
  ['CC(=O)[O-].[Na+]', 'C2H3NaO2', 'VMHLLURERBWHNL-UHFFFAOYSA-M', null],
  ['[O-]S(=O)(=O)[O-]', 'O4S-2', 'QAOWNCQODCNURD-UHFFFAOYSA-L', null],
  ['[2H]O[2H]', 'H2O', 'XLYOFNOQVPJJNP-ZSJDYOACSA-N', null],
  ['[2H]O[2H]', 'D2O', 'XLYOFNOQVPJJNP-ZSJDYOACSA-N', null],
  ['OC(=O)/C=C\\C(=O)O', 'C4H4O4', MALEIC, null],
  ['F[Br](F)(F)(F)(F)(F)(F)c1cc[se]c1', 'C4H3BrF7Se', ACETIC, null],
  ['CCC(=O)O', 'C2H4O2', ACETIC, 'the SMILES does not fit the formula'],
  ['CC(=O)[O-]', 'C2H4O2', ACETIC, 'the SMILES does not fit the formula'],
  ['not available', 'C2H4O2', ACETIC, 'the SMILES does not fit the formula'],
  ['COC=O', 'C2H4O2', ACETIC, 'the SMILES does not fit the InChIKey'],
  ['OC(=O)/C=C/C(=O)O', 'C4H4O4', MALEIC, 'the SMILES does not fit the InChIKey'],
  [null, 'C2H4O2', ACETIC, 'the SMILES is missing'],
  ['CC(=O)O', null, ACETIC, 'the formula is missing'],
  ['CC(=O)O', 'C2H4O2', null, 'the InChIKey is missing'],
])('the flaw in %s beside %s and %s is: %s', (smiles, formula, inchikey, flaw) => {
  const molecules = new Map(smiles && [[smiles, analyse(rdkit, smiles)]]);
  expect(flawIn({ smiles, formula, inchikey }, molecules)).toBe(flaw);
});
