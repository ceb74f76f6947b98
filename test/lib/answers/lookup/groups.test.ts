import { expect, test } from 'vitest';
import { answerOf, lookUp } from '../../../../lib/answers/lookup/lookup.ts';
import { finderOfSample } from '../../../support/published.ts';

const finder = finderOfSample();
const ask = async (text, conditions = {}, tables = finder) => answerOf(await lookUp(tables, text), conditions);
const relativesOf = ({ groups }) =>
  groups.map(({ site, step, similar }) => [site, step, ...similar.map(({ cid }) => cid)]);

test("a new structure gets its groups and other compounds' values, which fill no step and no charge", async () => {
  const answer = await ask('CCC(=O)[O-].[K+]', { ph: 7.4, temperature: 37 });
  expect(answer).toMatchObject({
    match: 'none',
    ionisable: true,
    consensus: [],
    species: null,
    working: [],
    notes: [],
  });
  expect(answer.groups).toMatchObject([
    { acid_base: 'acidic', charge: 0, atom: 4, acid_smiles: 'CCC(=O)O', step: null },
  ]);
  expect(answer.groups[0].similar).toMatchObject([
    { cid: 1, title: 'Acetic acid', smiles: 'CC(=O)O', pka_standard: 4.76, close: true, sources: ['DrugBank'] },
    { close: false },
    { close: false },
  ]);
});

test('a measured group has its step, and an unmeasured one its relatives, a stereoisomer first', async () => {
  expect(relativesOf(await ask('D-alanine'))).toEqual([
    ['carboxylic acid', 1],
    ['primary amine', null, 6, 2, 13],
  ]);
});

test('a compound of the tables has the groups that it would have if it were typed in, or stored by an earlier release', async () => {
  const older = ({ structures }) => ({
    structures: structures.map(({ ionisable, ...row }) => row),
    ionisable_groups: [],
  });
  const without = ({ structures }) => ({ structures: structures.filter(({ cid }) => cid < 20 && cid !== 9) });
  const [earlier, unlisted] = [older, without].map((change) => finderOfSample({ change }));
  for (const smiles of ['c1ccccc1', 'CCCCCCCC(=O)O', 'CC(=O)[O-].[Na+]', 'C[C@@H](N)C(=O)O']) {
    const [now, ...others] = await Promise.all([finder, earlier, unlisted].map((tables) => ask(smiles, {}, tables)));
    expect(now.ionisable, smiles).toBe(smiles !== 'c1ccccc1');
    for (const { ionisable, groups } of others)
      expect({ ionisable, groups }, smiles).toEqual({ ionisable: now.ionisable, groups: now.groups });
  }
});

test.for([
  ['benzene', false, /^It has no ionisable group between pH 2 and 12.*considered\.$/],
  ['CC[N+](C)(C)C.[Br-]', false, /permanent charge/],
  ['CCS(=O)CC', null, /at the edge of that range/],
  ['C[O-].[Na+]', null, /proves nothing for a salt/],
])('%s is said to be ionisable: %s', async ([text, ionisable, sentence]) => {
  const answer = await ask(text);
  expect([answer.ionisable, answer.notes.at(-1)]).toEqual([ionisable, expect.stringMatching(sentence)]);
});

test.for([
  'mystery',
  'orphan',
  'shared',
  '99',
  'lead tetraacetate',
  'HRYZWHHZPQKTII-UHFFFAOYSA-N',
  'InChI=1S/C2H6/c1-2/h1-2H3',
])('without one structure, nothing is claimed for %s', async (text) => {
  const { ionisable, groups, notes } = await ask(text);
  expect([ionisable, groups, notes.filter((note) => /ionis/.test(note))]).toEqual([null, [], []]);
});

test('each charge has its structure, and a temperature or a salt gives each step again', async () => {
  const plain = await ask('glycine', { ph: 7.4 });
  expect(plain.species.map(({ smiles, zwitterion }) => [smiles, zwitterion])).toEqual([
    ['[NH3+]CC(=O)O', false],
    ['[NH3+]CC(=O)[O-]', true],
    ['NCC(=O)[O-]', false],
  ]);
  expect([plain.isoelectric_point, 'working' in plain]).toEqual([expect.closeTo(6.065, 1), false]);
  expect((await ask('glycine', { temperature: 37 })).working).toMatchObject([
    { step: 1, pka: 2.35, basis: 'rule' },
    { step: 2, pka: 9.436, basis: 'rule' },
  ]);
  expect((await ask('acetic acid', { ionicStrength: 0.1 })).working).toMatchObject([{ pka: 4.653, basis: null }]);
});
