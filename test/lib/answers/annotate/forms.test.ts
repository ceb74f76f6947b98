import { describe, expect, test } from 'vitest';
import { annotate } from '../../../../lib/answers/annotate/annotate.ts';
import { sdfRecords } from '../../../../lib/answers/annotate/sdf.ts';
import { TEXT_FORMATS } from '../../../../lib/answers/annotate/text-formats.ts';
import { readWholeTable } from '../../../../lib/list-files/index.ts';
import { withMol } from '../../../../lib/science/chemistry/graph.ts';
import { molfileOf } from '../../../../lib/science/chemistry/molfile.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';
import { textEntry } from '../../../support/content.ts';
import { finderOfSample } from '../../../support/published.ts';

const rdkit = await loadRDKit();
const finder = await finderOfSample();
const tableOf = (rows) =>
  readWholeTable(Buffer.from(JSON.stringify(rows)), {
    columns: Object.keys(rows[0]).filter((name) => /^(Name|SMILES|CID)$/.test(name)),
  });

async function rowOf(cells, asked = {}, tables = finder) {
  const { sheet, sources } = await annotate(await tableOf([cells]), tables, { ph: 7.4, ...asked });
  return { ...JSON.parse([...TEXT_FORMATS.jsonl(sheet)][0]), sources: [...sources] };
}

test('the new columns follow the released ones', async () => {
  expect(
    Object.keys(await rowOf({ CID: 2 }))
      .slice(-9, -1)
      .join(' '),
  ).toBe('pka_notes pka_acidic pka_basic pka_smiles pka_ionisable pka_groups pka_similar pka_reported');
});

test("at the user's conditions every pKa moves, the main form follows, and a column says how", async () => {
  expect(await rowOf({ CID: 2 }, { ph: 9.5 })).toMatchObject({ pka_2: 9.78, pka_smiles: '[NH3+]CC(=O)[O-]' });
  expect(await rowOf({ CID: 2 }, { ph: 9.5, temperature: 37, ionicStrength: 0.1 })).toMatchObject({
    ...{ pka_1: 2.457, pka_acidic: 2.457, pka_2: 9.329, pka_basic: 9.329, pka_charge: -1, pka_smiles: 'NCC(=O)[O-]' },
    pka_steps: expect.stringMatching(/^At 25 °C and zero ionic strength: 2.35 /),
    pka_conditions: expect.stringMatching(
      /^At 37 °C and ionic strength 0.1 mol\/L: 2.46 ± .* by the rule .*, and Davies's equation; 9.33 ± /,
    ),
  });
});

test('a step that cannot be carried there is blank, and says why', async () => {
  expect(await rowOf({ CID: 8 }, { temperature: 37 })).toMatchObject({
    pka_1: null,
    pka_conditions: "At 37 °C and zero ionic strength: not known without the step's group",
  });
});

test('the strongest acid is the lowest, and is blank where a stronger one was not measured', async () => {
  expect(await rowOf({ CID: 4 })).toMatchObject({
    pka_acidic: 1.92,
    pka_basic: null,
    pka_notes: expect.not.stringContaining('strongest'),
  });
  const change = ({ pka_consensus, ionisable_groups }) => ({
    pka_consensus: pka_consensus.filter(({ cid, step }) => cid !== 4 || step === 2),
    ionisable_groups: ionisable_groups.map((group) =>
      group.cid === 4 && group.step === 1 ? { ...group, step: null } : group,
    ),
  });
  expect(await rowOf({ CID: 4 }, {}, await finderOfSample({ change }))).toMatchObject({
    pka_1: 6.27,
    pka_acidic: null,
    pka_notes: expect.stringMatching(/\. Its strongest acid was not measured, so pka_acidic is blank\.$/),
  });
});

test("a new structure's relatives fill no column of its own, and their depositors are credited", async () => {
  const entries = [textEntry(40, 'pKa 10.0', { LinkedRecords: { CID: [3] }, SourceName: 'ChEMBL' })];
  expect(await rowOf({ SMILES: 'CCCc1ccc(O)cc1' }, {}, await finderOfSample({ entries }))).toMatchObject({
    ...{ pka_match: 'none', pka_1: null, pka_acidic: null, pka_charge: null, pka_smiles: null, pka_ionisable: 'yes' },
    pka_groups: 'acid (phenol) at atom 7: not measured. Atoms count from 0 in CCCc1ccc(O)cc1',
    pka_similar: expect.stringMatching(/^acid \(phenol\) at atom 7: Phenol \(CID 3\) 9\.99 ± 0\.\d\d, close$/),
    sources: ['ChEMBL', 'DrugBank'],
  });
});

test.for([
  [{ SMILES: 'CCOC(C)=O' }, 'no'],
  [{ Name: 'mystery' }, null],
  [{ CID: '22; 1' }, null],
  [{ CID: '22; 21' }, null],
  [{ CID: 22, SMILES: 'CCCC(=O)O' }, null],
])('%j is ionisable: %s', async ([cells, pka_ionisable]) => {
  const row = await rowOf(cells);
  expect([row.pka_ionisable, /has no ionisable/.test(row.pka_notes)]).toEqual([pka_ionisable, pka_ionisable === 'no']);
});

describe('an SD file', () => {
  const asked = { ph: 7.4 };
  const written = async (table) => Array.fromAsync(sdfRecords(table, await annotate(table, finder, asked), asked));
  const smilesOf = (record) => withMol(rdkit, record.slice(0, record.indexOf('M  END') + 6), (mol) => mol.get_smiles());
  const fieldOf = (record, name) => record.split(`> <${name}>\n`)[1]?.split('\n\n')[0];

  test("has the main form, else the user's structure, else PubChem's, and says which", async () => {
    const rows = [
      { Name: 'L-Alanine', SMILES: '' },
      { Name: 'Maleic acid', SMILES: '' },
      { Name: 'Our own', SMILES: 'C[C@H](Cl)CN.Cl' },
      { Name: 'Phenol', SMILES: 'CCCCN' },
      { Name: 'Benzene', SMILES: '' },
      { Name: 'Mystery', SMILES: '' },
    ];
    const records = await written(await tableOf(rows));
    expect(
      records.map((record) => [record.split('\n')[0], smilesOf(record), fieldOf(record, 'pka_structure')]),
    ).toEqual([
      ['L-Alanine', 'C[C@H]([NH3+])C(=O)[O-]', 'main form at pH 7.4'],
      ['Maleic acid', 'O=C([O-])/C=C\\C(=O)[O-]', 'main form at pH 7.4'],
      ['Our own', 'C[C@H](Cl)CN.Cl', 'as given'],
      ['Phenol', 'CCCCN', 'as given'],
      ['Benzene', 'c1ccccc1', 'as PubChem draws it'],
      ['Mystery', '', 'none'],
    ]);
    expect(records.slice(0, 2).map((record) => record.split('\n')[3].slice(12, 15))).toEqual(['  1', '  0']);
  });

  test('has no structure for a row that names two compounds and draws none', async () => {
    const [record] = await written(await tableOf([{ CID: 1, Name: 'Phenol' }]));
    expect([smilesOf(record), fieldOf(record, 'pka_structure')]).toEqual(['', 'none']);
  });

  test("keeps a user's record with its title and coordinates, where there is no main form", async () => {
    const own = molfileOf(rdkit, 'CCCCl').replace(/ {4}0\.0000 C/, '    7.1234 C');
    const given = `Lot 7${own}> <Batch>\n007\n\n$$$$\n${molfileOf(rdkit, 'CC(=O)O')}$$$$\n`;
    const [first, second] = await written(await readWholeTable(Buffer.from(given)));
    expect([first.startsWith(`Lot 7${own}`), fieldOf(first, 'Batch')]).toEqual([true, '007']);
    expect([second.split('\n')[0], smilesOf(second)]).toEqual(['Acetic acid', 'CC(=O)[O-]']);
  });

  test("stays one record a row, whatever the user's cells hold", async () => {
    const row = { Name: '$$$$', SMILES: 'CO', 'a>\n<b': 'one\n\n$$$$\n> <pka_1>\n>10', pka_structure: 'mine' };
    const { headers, rows } = await readWholeTable(Buffer.from((await written(await tableOf([row, row]))).join('')));
    const cells = Object.fromEntries(headers.map((header, at) => [header, rows[1].values[at]]));
    expect([rows.length, cells]).toMatchObject([
      2,
      {
        'a_ _b': 'one\n \n $$$$\n > <pka_1>\n>10',
        pka_1: '15.5',
        pka_structure: 'mine',
        'pka_structure (2)': expect.any(String),
      },
    ]);
  });

  test("keeps the geometry of a large ring's double bonds", () => {
    const ring = withMol(rdkit, 'C1CCC/C=C/C=C\\CCCCCC(=O)O1', (mol) => mol.get_smiles());
    expect(smilesOf(molfileOf(rdkit, ring))).toBe(ring);
  });
});
