// What a program is given, and what it is told.
import { describe, expect, test } from 'vitest';
import { answerOf, lookUp } from '../../../../lib/answers/lookup/lookup.ts';
import { stepsAgree } from '../../../../lib/answers/lookup/match.ts';
import { currentStructures } from '../../../../lib/answers/published/published.ts';
import { INCOMPLETE } from '../../../../lib/answers/wording.ts';
import { casNumber as cas, textEntry } from '../../../support/content.ts';
import { finderOfSample } from '../../../support/published.ts';

const ask = async (text, conditions = {}, of = finderOfSample()) => answerOf(await lookUp(of, text), conditions);
const unlinked = (id, Name, text) => textEntry(id, text, { Name, LinkedRecords: {} });
const valuesOf = ({ values }) => values.map(({ pka_value }) => pka_value);
const withoutErrors = (notes) => notes.map((note) => note.replaceAll(/ ± [\d.]*\d/g, ''));

test.each([
  ['acetic acid', 'Acetic acid', []],
  [
    'sodium acetate',
    'Acetic acid',
    ['Sodium acetate (CID 20) is a salt, hydrate or other form of Acetic acid (CID 1), whose values these are.'],
  ],
  [
    'CN.I',
    'the same parent as Methylamine hydrochloride',
    ['This structure has the same parent as Methylamine hydrochloride (CID 11), whose values these are.'],
  ],
  [
    '11',
    'Methylamine hydrochloride',
    ['Methylamine hydrochloride (CID 11) is a salt, hydrate or charged form: the steps are those of its parent, CN.'],
  ],
  [
    'cresol',
    'Phenol',
    ['Cresol (CID 23), or its parent, is linked to an entry that its depositor filed under Phenol (CID 3).'],
  ],
  ['25', 'Phenol', [expect.stringMatching(/^Sodium cresolate .* filed under Phenol/)]],
  [
    'sour',
    'Acetic acid',
    ['"sour" is only a minor synonym of Acetic acid (CID 1): check that this is your substance.'],
  ],
  [
    'mystery; phenol',
    'Phenol',
    ['Only a part of "mystery; phenol" names Phenol (CID 3): check that this is your substance.'],
  ],
  ['glycine', 'Glycine', ['"glycine" is also listed for Acetic acid (CID 1).']],
  ['shared', null, ['"shared" fits Glycine (CID 2) and Phenol (CID 3).']],
  ['benzene', 'Benzene', [expect.stringMatching(/^It has no ionisable group/)]],
  [
    'CCN',
    'the same parent as Ethylamine maleate',
    ['CCN was read as a SMILES.', expect.stringMatching(/^Ethylamine \(CID 27\) has the same parent/)],
  ],
  ['CC(O)=O', 'Acetic acid', []],
  [cas(12), 'L-Serine', ['A stereoisomer or labelled form has other steps: Serine (CID 13), pKa 9.20.']],
  [cas(13), 'Serine', ['A stereoisomer or labelled form has other steps: L-Serine (CID 12), pKa 2.20.']],
  ['L-alanine', 'L-Alanine', []],
  [
    'OC(=O)C=CC(=O)O',
    null,
    [
      'This structure has no steps, but a stereoisomer or labelled form has values: Maleic acid (CID 4), pKa 1.92 and 6.27; Fumaric acid (CID 5), pKa 3.02 and 4.48.',
    ],
  ],
  ['[2H]CCCCCCCC(=O)O', null, [expect.stringMatching(/has values: Octanoic acid \(CID 9\), no consensus\.$/)]],
  ['octanoic acid', 'Octanoic acid', []],
])('%s is given as %s, with its notes', async (text, name, notes) => {
  const answer = await ask(text);
  expect([answer.name, withoutErrors(answer.notes)]).toEqual([name, notes]);
});

test.each([
  ['benzene', { match: 'none', cid: 22, structure: null, values: [], consensus: [], candidates: [] }],
  ['999', { match: 'unknown', cid: null, name: null, suggestions: [] }],
  ['sodium acetate', { match: 'parent', cid: 1, structure: { cid: 1, answer_cid: 1 }, consensus: [{ cid: 1 }] }],
  ['sodium octanoate', { match: 'parent', cid: 9, consensus: [], values: [{ pka_value: 6.1 }] }],
  ['glycine', { match: 'exact', candidates: [] }],
  ['L-serine', { match: 'exact', consensus: [{ cid: 12 }], candidates: [{ cid: 13, name: 'Serine' }] }],
  [
    'hydroxyalanine',
    { match: 'ambiguous', cid: null, consensus: [{ cid: 12 }, { cid: 13 }], candidates: [{ cid: 12 }, { cid: 13 }] },
  ],
  ['orphan', { match: 'exact', cid: null, name: 'ORPHAN', values: [{ pka_value: 7.7 }], set_aside: [], consensus: [] }],
])('the answer for %s', async (text, expected) => {
  expect(await ask(text)).toMatchObject(expected);
});

test('shares come with a pH, follow the ionic strength, and warn where a step is missing', async () => {
  const anion = async (ionicStrength) => (await ask('1', { ph: 4.76, ionicStrength })).species[1].fraction;
  expect([await anion(0), (await anion(0.1)) > 0.55]).toEqual([expect.closeTo(0.5), true]);
  expect(await ask('1')).not.toHaveProperty('species');
  expect((await ask('benzene', { ph: 7 })).species).toBeNull();
  const notes = async (text, ph) => (await ask(text, { ph })).notes;
  expect([await notes('7', 2), await notes('7'), await notes('6', 2)]).toEqual([[INCOMPLETE], [], []]);
});

test.each([
  ['64-19-8', '"64-19-8" is not an identifier: the check digit is wrong.'],
  [' ', '" " is not an identifier.'],
  ['x'.repeat(5000), /^"x{199}…" is not an identifier: this is longer than/],
])('a text that is no identifier is refused (%#)', async (text, sentence) => {
  await expect(ask(text)).rejects.toThrow(sentence);
});

describe('the values that are shown', () => {
  test("include a salt's own beside its parent's, from the lowest", async () => {
    expect(valuesOf(await ask('glycine hydrochloride'))).toEqual([2.35, 2.5, 9.78]);
  });

  test('include those of other forms that a step rests on, and those that were set aside', async () => {
    const entries = [
      textEntry(20, 'pKa 4.75'),
      textEntry(41, ['pKa 4.77', 'pKa 5.9', 'pKa 13.9'], { LinkedRecords: { CID: [1] } }),
    ];
    const pooled = await finderOfSample({ entries });
    expect(valuesOf(await ask('20', {}, pooled))).toEqual([4.75, 4.76, 4.77, 5.9]);
    expect((await ask('1', {}, pooled)).set_aside).toMatchObject([{ pka_value: 13.9 }]);
  });

  test('include all of an entry that was matched by its name, and a namesake apart', async () => {
    const entries = [
      unlinked(41, 'Vinegar', ['pKa 4.7', 'pKa about 5', 'pKa 13.9']),
      unlinked(42, 'VINEGAR', 'pKa 3'),
      textEntry(10, 'pKa 15.4', { Name: 'Other' }),
    ];
    const inferred = await finderOfSample({ entries, inferred: [['Vinegar', 1]] });
    const { compounds, ground } = await lookUp(inferred, 'vinegar');
    expect([ground, ...compounds.map((compound) => [compound.cid, ...valuesOf(compound)])]).toEqual([
      'depositor',
      [1, 4.7, 4.76, 5, 13.9],
      [null, 3],
    ]);
  });

  test('are never fewer than the steps rest on: tables of two runs are an error', async () => {
    const mixed = finderOfSample({ change: ({ pka }) => ({ pka: pka.filter(({ cid }) => cid !== 1) }) });
    await expect(ask('1', {}, mixed)).rejects.toThrow(
      /pka\.jsonl\.gz is damaged \(it lacks the row \S+, which the steps of CID 1/,
    );
  });
});

describe('who answers', () => {
  test('is read from the tables, and not decided again', async () => {
    const change = ({ structures }) => ({
      structures: structures.map((row) => (row.cid === 24 ? { ...row, answer_cid: 8 } : row)),
    });
    expect((await ask('24', {}, finderOfSample({ change }))).cid).toBe(8);
  });

  test("is worked out for earlier releases' data as the publisher would", async () => {
    const change = ({ structures }) => ({ structures: structures.map(({ answer_cid, answer_as, ...row }) => row) });
    const [older, first] = await Promise.all([
      finderOfSample({ change }),
      finderOfSample({ change: () => ({ structures: [] }) }),
    ]);
    expect(currentStructures(older.published)).toEqual((await finderOfSample()).published.structures.all());
    expect(currentStructures(first.published)).toContainEqual(
      expect.objectContaining({ cid: 23, title: null, kind: 'unknown', has_values: true, answer_cid: 3 }),
    );
    expect(await ask('23', {}, first)).toMatchObject({
      match: 'exact',
      name: 'Phenol',
      structure: null,
      notes: [expect.stringMatching(/filed under/)],
    });
  });

  test("has a depositor's name where PubChem's title is only its number", async () => {
    const change = ({ structures }) => ({ structures: structures.map((row) => ({ ...row, title: `CID ${row.cid}` })) });
    const untitled = finderOfSample({ change });
    expect([(await ask('9', {}, untitled)).name, (await ask('20', {}, untitled)).notes[0]]).toEqual([
      'Octanoic acid',
      expect.stringMatching(/^CID 20 is a salt.* Acetic acid \(CID 1\)/),
    ]);
  });
});

describe("of the compounds in PubChem's answer", () => {
  test.each([
    ['the hydrochloride is taken, not the maleate', [8, 11], { cid: 11 }],
    ['a salt with no entry is taken, not the maleate', [8, 24], { match: 'parent', cid: 11 }],
    ['the parent is taken, not its salt', [20, 1], { match: 'exact', notes: [] }],
    ['the better measured isomer is taken', [7, 6], { cid: 6 }],
    ['one with values is taken, though it has no steps', [26, 9], { match: 'exact', cid: 9 }],
    [
      'each is shown with the steps that answer for it',
      [20, 1, 3],
      { match: 'ambiguous', consensus: [{ cid: 1 }, { cid: 3 }] },
    ],
    [
      'none may have a value',
      [21, 22],
      { match: 'none', notes: [expect.stringMatching(/and Benzene \(CID 22\), none with a pKa value\.$/)] },
    ],
    [
      'two may be unknown to the tables',
      [98, 99],
      { match: 'none', candidates: [{ name: 'CID 98' }, { name: 'CID 99' }] },
    ],
  ])('%s', async (_, cids, expected) => {
    expect(await ask(cas(70), {}, finderOfSample({ answers: [[cas(70), ...cids]] }))).toMatchObject(expected);
  });

  const row = (list, answered_at, cid, more) => ({ list, identifier: 'Thing', answered_at, cid, ...more });
  test.each([
    [
      'the latest counts',
      [row('a', '2026-02', 3), row('b', '2026-01', 1), row('c', '2026-02', 3)],
      { ground: 'pubchem', answer: { cid: 3 }, asked: true },
    ],
    [
      'a row that was never answered does not',
      [row('a', null, 3), row('a', '2026', 3, { identifier: null })],
      { ground: null, asked: false },
    ],
    ['nor does a SMILES of the same letters', [row('a', '2026', 3, { kind: 'smiles' })], { ground: null }],
    ['one for a part of the name is weak', [row('a', '2026', 3, { reason: 'found as "x"' })], { ground: 'part' }],
  ])('in several lists, %s', async (_, compounds, expected) => {
    expect(await lookUp(finderOfSample({ change: () => ({ compounds }) }), 'thing')).toMatchObject(expected);
  });
});

test.each([
  [[[0, 4]], [[0, 4.3]], true],
  [[[0, 4]], [[0, 4.31]], false],
  [[[0, 4]], [[1, 4]], false],
  [
    [
      [1, 2],
      [0, 9],
    ],
    [[1, 2]],
    true,
  ],
  [
    [
      [1, 2],
      [0, 9],
    ],
    [
      [1, 2],
      [0, 10],
    ],
    false,
  ],
  [
    [
      [null, 2],
      [null, 9],
    ],
    [
      [null, 2],
      [null, 9],
    ],
    true,
  ],
  [[[null, 2]], [[1, 2.1]], true],
  [[[null, 2]], [[1, 9]], false],
  [[], [[1, 9]], true],
])('isomers with the charges and steps %j and %j agree: %s', (ours, theirs, expected) => {
  const [a, b] = [ours, theirs].map((steps, inchikey) => ({
    inchikey,
    answer: { steps: steps.map(([charge, pka_standard]) => ({ charge, pka_standard })) },
  }));
  expect([stepsAgree(a, b), stepsAgree(b, a)]).toEqual([expected, expected]);
});

describe('a misspelt name', () => {
  const suggested = async (text, of = finderOfSample()) =>
    (await ask(text, {}, of)).suggestions.map(({ name, cid }) => `${name} ${cid}`);

  test.each([
    ['phenl', ['Phenol 3']],
    ['phenxxl', ['Phenol 3']],
    ['phxxxl', []],
    ['phnl', []],
    ['sur', []],
    ['sxur', ['sour 1']],
    ['orphans', ['ORPHAN null']],
    ['benzen', []],
    ['glycin', ['Glycine 2']],
    ['x-alanine', ['L-Alanine 6', 'D-Alanine 7']],
    ['d-alanin', ['D-Alanine 7']],
    ['methylamine hydrochlor', ['Methylamine hydrochloride 11']],
    ['methylamine hydrochlo', []],
    ['trade name x', ['trade name 1 1']],
  ])('%s gives %j', async (text, expected) => {
    expect(await suggested(text)).toEqual(expected);
  });

  test('gives five names at most', async () => {
    const entries = [...'abcdefg'].map((letter, at) => textEntry(50 + at, 'pKa 4', { Name: `Acid ${letter}` }));
    expect(await suggested('acid z', finderOfSample({ entries }))).toHaveLength(5);
  });
});

test.each([
  ['trade name 6', 'synonym'],
  ['trade name 7', 'minor_synonym'],
  [cas(90), 'minor_synonym'],
  ['name 7', null],
])('%s has the ground %s, whether or not the synonyms are indexed', async (text, ground) => {
  const finder = await finderOfSample();
  const searched = await lookUp(finder, text);
  finder.published.prepare();
  expect([searched.ground, (await lookUp(finder, text)).ground]).toEqual([ground, ground]);
});

test("a depositor's name is found even where it looks like a wrong number, or like a SMILES", async () => {
  const entries = [textEntry(41, 'pKa 4', { Name: '64-19-8' }), textEntry(42, 'pKa 5', { Name: 'CCCCl' })];
  const odd = finderOfSample({ entries });
  expect([(await ask(' 64-19-8 ', {}, odd)).cid, (await ask('CCCCl', {}, odd)).cid]).toEqual([41, 42]);
});

describe('a name that several compounds have', () => {
  const depositedAs = (Name, cid) => ({
    entries: [textEntry(41, 'pKa 15.4', { Name, LinkedRecords: { CID: [cid] } })],
  });

  test.each([
    ['as a title and as a main name', 'phenol', depositedAs('Phenol', 10), { match: 'exact', cid: 3 }],
    ['as a main name and as a minor synonym', 'sour', depositedAs('Sour', 10), { match: 'exact', cid: 10 }],
    [
      "as a depositor's name and as a main synonym",
      'alpha-aminoacetic acid',
      depositedAs('α-Aminoacetic acid', 10),
      { match: 'ambiguous' },
    ],
    ['is not settled by reading it as a SMILES', 'CO', depositedAs('CO', 1), { match: 'ambiguous' }],
    [
      'in parts that each name another is no synonym',
      'phenol; methanol',
      {},
      { match: 'ambiguous', notes: [expect.stringContaining('fits')] },
    ],
  ])('%s', async (_, text, sample, expected) => {
    expect(await ask(text, {}, finderOfSample(sample))).toMatchObject(expected);
  });

  test('with no structures, is one compound where they share an entry, and otherwise not', async () => {
    const matchOf = async (...cids) =>
      (await ask(cas(70), {}, finderOfSample({ answers: [[cas(70), ...cids]], change: () => ({ structures: [] }) })))
        .match;
    expect([await matchOf(3, 23), await matchOf(3, 1)]).toEqual(['exact', 'ambiguous']);
  });
});

test('only an entry with no CID is shown apart, and only the compound that it was matched to', async () => {
  const entries = [unlinked(41, 'Vinegar', 'pKa 4.7'), unlinked(42, 'Carbolic', 'pKa 10')];
  const finder = finderOfSample({
    entries,
    inferred: [
      ['Vinegar', 1],
      ['Carbolic', 3],
    ],
  });
  const shown = async (text) => (await lookUp(finder, text)).compounds.map(({ cid }) => cid);
  expect([await shown('vinegar'), await shown('glycine hydrochloride'), await shown('benzene')]).toEqual([
    [1],
    [2],
    [],
  ]);
});

test("a SMILES is not taken for a name of the same letters, but PubChem's answer to a key is believed", async () => {
  const key = 'OKKJLVBELUTLKV-UHFFFAOYSA-N';
  const finder = finderOfSample({
    answers: [
      ['cc(=o)o', 3],
      [key, 3],
    ],
  });
  expect([(await ask('CC(=O)O', {}, finder)).cid, (await ask(key, {}, finder)).cid]).toEqual([1, 3]);
});

test('only an unknown name gets suggestions, a title first', async () => {
  const titled = finderOfSample({
    change: ({ structures }) => ({
      structures: structures.map((row) => (row.cid === 10 ? { ...row, title: 'Sharer' } : row)),
    }),
  });
  expect((await ask('sharex', {}, titled)).suggestions[0]).toEqual({ name: 'Sharer', cid: 10 });
  expect([(await ask('L-alanine')).suggestions, (await ask(cas(4))).suggestions]).toEqual([[], []]);
});

test('a name is found as it was deposited, with a quotation mark for its double prime', async () => {
  const Name = `N,N',N"-trimethylguanidine`;
  expect((await ask(Name, {}, finderOfSample({ entries: [textEntry(41, 'pKa 13', { Name })] }))).cid).toBe(41);
});

test('a program that asks again and again gets the same suggestions as a command', async () => {
  const finder = await finderOfSample();
  for (const text of ['phenl', 'fumaric acd', 'methylamine hydrochlor'])
    expect((await ask(text, {}, finder)).suggestions).toEqual([
      expect.objectContaining((await ask(text)).suggestions[0]),
    ]);
});
