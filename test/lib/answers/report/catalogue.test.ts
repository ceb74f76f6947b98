import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { searcher } from '../../../../lib/answers/report/browser/search.ts';
import { buildCatalogue } from '../../../../lib/answers/report/catalogue/index.ts';
import { layOut } from '../../../../lib/answers/report/catalogue/layout.ts';
import { selectSynonyms } from '../../../../lib/answers/report/catalogue/synonyms.ts';
import { compoundView } from '../../../../lib/answers/report/views/compound.ts';
import { sharesPlot, sharesText } from '../../../../lib/answers/report/views/shares.ts';
import { outcomeOf } from '../../../../lib/answers/report/views/substance.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';
import { readerWith } from '../../../support/bucket.ts';
import { engineWith, value } from '../query/tables.ts';
import { CATALOGUE } from './compounds.ts';
import { inchiOf, inchiOfDrawing } from './read-drawing.ts';

async function catalogueOf(tables, list) {
  const reader = readerWith(tables);
  return buildCatalogue(await reader.tables(), await reader.engine(), list, () => {});
}
let made;
const shared = () => (made ??= catalogueOf(CATALOGUE, 'stock'));

/** Reads the texts of a compound's page. */
function pageOf({ index, references, 'details-0': details }, title) {
  const place = index.findIndex((listing) => listing.title === title);
  const { steps } = details[index[place].lender?.place ?? place];
  const { markup } = compoundView({ ...index[place], ...details[place], steps, references, index });
  const { document } = parseHTML(markup.replace(/<(td|small)/g, ' <$1'));
  return (selector, read = (element) => element.textContent.replace(/\s+/g, ' ').trim()) =>
    [...document.querySelectorAll(selector)].map((element) => read(element));
}

describe("a compound's page", () => {
  test('gives each step in words', async () => {
    expect(pageOf(await shared(), 'Glycine')('.steps li')).toEqual([
      'Step 1 2.35 ± 0.05 acid (carboxylic acid) high confidence charge +1 → 0 · 1 value · 2.40 as measured',
      'Step 2 9.77 ± 0.05 base (primary amine) high confidence charge 0 → −1 · 2 values Includes an entry that has no CID, and was matched by its name.',
    ]);
  });

  test('gives every measurement with its conditions, its citation and why it was left out', async () => {
    const texts = pageOf(await shared(), 'Glycine');
    expect(texts('.measurements tbody tr')).toEqual([
      '2.35 Step 1 25 °C, I = 0.1 mol/L HSDB · A Handbook, p. 3 · DOI pKa = 2.35',
      '9.76 Step 2 Reported for Glycocoll temperature not stated HSDB pKa = 9.76',
      '9.78 Step 2 temperature not stated IUPAC · K12 pKa = 9.78',
      '3.40 Outlier Too far from the other values of step 1. temperature not stated HSDB pKa = 3.4',
      '4.22 Set aside Probably a pKb. temperature not stated HSDB pKa = 4.22',
      '10.50 In no step Not used: not in plain water; its source doubts it. temperature not stated, in methanol HSDB pKa = 10.5',
    ]);
    expect(texts('.measurements a', (link) => link.getAttribute('href'))).toEqual(['https://doi.org/10.1000/a%23b']);
  });

  test('warns only where a step may be missing', async () => {
    const catalogue = await shared();
    expect(pageOf(catalogue, 'Phenylacetic acid')('.remark')).toEqual([
      expect.stringMatching(/^A step may be missing/),
    ]);
    expect(pageOf(catalogue, 'Glycine')('.remark')).toEqual([]);
    expect(catalogue.index.filter(({ caveat }) => caveat).map(({ cid }) => cid)).toEqual([999]);
  });

  test('says where values come from another entry, or count for one', async () => {
    const catalogue = await shared();
    expect(pageOf(catalogue, 'ACETIC ACID')('.remark, .value b')).toEqual([
      expect.stringContaining('an entry that its depositor filed under Acetic acid'),
      '4.76',
    ]);
    expect(pageOf(catalogue, 'Glycocoll')('td a', (link) => link.getAttribute('href'))).toEqual(['#cid=750']);
  });

  test('shows data of format 1 as measured, with no plot', async () => {
    const pka = [value('a', 1, 4.7, { name: 'Ethanoic acid, glacial' }), value('b', 1, 4.8, { name: 'Acetic acid' })];
    const pka_consensus = [
      { cid: 1, name: 'Acetic acid', step: 1, pka_value: 4.75, n: 2, row_ids: ['a', 'b'], outlier_row_ids: [] },
    ];
    const texts = pageOf(await catalogueOf({ pka, pka_consensus }), 'Acetic acid');
    expect(texts('.steps li')).toEqual(['Step 1 4.75 group not assigned 2 values']);
    expect(texts('.plot, .structure')).toEqual([]);
    expect(texts('section')[0]).not.toMatch(/null|undefined|NaN|zero ionic strength/);
  });

  test('leaves blank the stretch of pH in which an unreported group ionises', async () => {
    const { index, 'details-0': details } = await shared();
    const { steps } = details[index.findIndex(({ cid }) => cid === 999)];
    expect(sharesPlot(steps, 7, 400).markup.match(/not known/g)).toHaveLength(1);
    expect(sharesText(steps, 9)).toMatch(/^Charge at pH 9.0. Not known/);
  });
});

describe('a list', () => {
  test('keeps the columns that tell its rows apart, and picks no compound for an ambiguous row', async () => {
    const { columns, substances } = (await shared()).list;
    expect(columns).toEqual(['Our code', 'Name']);
    expect(substances.map(outcomeOf)).toEqual([
      'exact',
      'parent',
      'ambiguous',
      'not_ionisable',
      'invalid',
      'not_found',
    ]);
  });

  test("leads a salt to its parent's steps, and only without those to steps that may be a counter-ion's", async () => {
    const flagged = CATALOGUE.pka_consensus.map((step) =>
      step.cid === 517045 ? { ...step, flags: ['ionisable_counter_ion'], confidence: 'low' } : step,
    );
    const shown = async (pka_consensus) => {
      const { index, list } = await catalogueOf({ ...CATALOGUE, pka_consensus }, 'stock');
      return index[list.substances[1].match.place];
    };
    expect(await shown(flagged)).toMatchObject({ cid: 176, caveat: undefined });
    expect(await shown(flagged.filter(({ cid }) => cid !== 176))).toMatchObject({
      cid: 517045,
      caveat: 'low_confidence',
    });
  });
});

describe('search', () => {
  const found = async (text) =>
    searcher((await shared()).index, ({ title, names }) => [title, ...names])(text).hits.map(({ item }) => item.cid);

  test.each([
    ['exact matches first, then prefixes, then the rest', 'acetic acid', [175, 176, 999, 750]],
    ['words in any order', 'acid  BENZENE', [999]],
    ['Greek letters', 'α‐aminoethanoic acid', [750]],
    ['a CAS number with its label', 'CAS 64-19-7', [176]],
    ['the start of a number', '103-8', [999]],
    ['nothing from the middle of a number', '3-82-2', []],
  ])('finds %s', async (_, text, cids) => {
    expect(await found(text)).toEqual(cids);
  });

  test('knows every registry number, no late catalogue code, and as many names as there is room for', async () => {
    const synonyms = [
      ['AB-12345', 1],
      ['first', 2],
      ['AKOS0001234', 20],
      ['later', 21],
      ['64-19-7', 900, 'cas'],
    ];
    const engine = await engineWith({
      names: synonyms.map(([name, rank, kind = 'name']) => ({ cid: 1, name, rank, kind })),
    });
    expect((await selectSynonyms(engine)).get(1)).toEqual(['64-19-7', 'AB-12345', 'first', 'later']);
    expect((await selectSynonyms(engine, 15)).get(1)).toEqual(['64-19-7', 'AB-12345', 'first']);
  });
});

describe('a drawing', () => {
  test.each([
    'N[C@@H](C)C(=O)O',
    'N[C@H](C)C(=O)O',
    'C[C@]12CC[C@H]3[C@H]([C@@H]1CC[C@@H]2O)CCC4=C3C=CC(=C4)O',
    'C/C=C\\C/C=C/CC=CC#N',
    'CC=NO',
    'O=C1CC/C=C/C[C@H]2CCC[C@@H]2C/C=C\\CO1',
    '[2H]C([2H])([2H])[NH3+].[Cl-].O',
    'c1nc2[nH]cnc2c([N+](=O)[O-])n1',
  ])('of %s reads as the same compound, with its stereochemistry', async (smiles) => {
    const rdkit = await loadRDKit();
    expect(inchiOfDrawing(rdkit, (await layOut(smiles)).drawing)).toBe(inchiOf(rdkit, smiles));
  });

  test("has a ring's double bonds inside it", async () => {
    const { atoms, bonds } = (await layOut('c1c(C)c(C)c(C)c(C)c1C')).drawing;
    const ring = atoms.filter((_, at) => bonds.filter(([from, to]) => from === at || to === at).length > 1);
    const [x, y] = [0, 1].map((axis) => ring.reduce((sum, atom) => sum + atom[axis], 0) / ring.length);
    const doubles = bonds.filter(([, , style]) => style !== 'single');
    const inward = ([[x1, y1], [x2, y2]]) => ((x2 - x1) * (y - y1) > (y2 - y1) * (x - x1) ? 'right' : 'left');
    expect(doubles).toHaveLength(3);
    expect(doubles.map(([, , style]) => style)).toEqual(doubles.map(([from, to]) => inward([atoms[from], atoms[to]])));
  });

  test.each(['not a structure', 'C'.repeat(300)])('is left out where it cannot be made (%#)', async (smiles) => {
    expect(await layOut(smiles)).toEqual({ drawing: null });
  });
});

test("a list's row whose own name speaks against PubChem's answer has no page of values", async () => {
  const compounds = CATALOGUE.compounds.map((row) => ({ ...row, doubt: 'the name is that of a polymer' }));
  const [first] = (await catalogueOf({ ...CATALOGUE, compounds }, 'stock')).list.substances;
  expect([outcomeOf(first), first.match]).toEqual(['doubtful', null]);
});
