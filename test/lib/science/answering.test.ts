import { expect, test } from 'vitest';
import { answerFor } from '../../../lib/science/answering.ts';

const PARENT = { kind: 'single', inchikey: 'KEY' };
const TAUTOMER = { kind: 'single', inchikey: 'OTHER' };
const SALT = { kind: 'salt', inchikey: 'SALT' };
const [SURE, DOUBTFUL] = [
  [{ flags: null }, { flags: ['pooled'] }],
  [{ flags: [] }, { flags: ['ionisable_counter_ion'] }],
];

/** By CID: what form of one parent it is, if any; its steps; and the CIDs that its values are filed under. */
function answer(cid, compounds, parentKey = 'KEY') {
  const forms = Object.entries(compounds).flatMap(([id, { kind, inchikey }]) =>
    kind ? { cid: Number(id), kind, inchikey, parent_inchikey: 'KEY' } : [],
  );
  const { answer_cid, answer_as } = answerFor(cid, parentKey, {
    formsOf: () => forms.toReversed(),
    stepsOf: (id) => compounds[id].steps ?? [],
    valuesOf: (id) => (compounds[id].filed ?? []).map((under) => ({ cid: under })),
  });
  return `${answer_as} ${answer_cid}`;
}

const measured = (form) => ({ ...form, steps: SURE });
const MALEATE = { ...SALT, steps: DOUBTFUL };

test.each([
  ['its own steps, even a maleate', { 1: measured(PARENT), 9: MALEATE }, 'exact 9'],
  ['the parent before its tautomer', { 1: measured(TAUTOMER), 2: measured(PARENT), 9: SALT }, 'parent 2'],
  ['a tautomer before a salt', { 1: measured(SALT), 2: measured(TAUTOMER), 3: PARENT, 9: SALT }, 'parent 2'],
  ['of two salts, the lower CID', { 1: measured(SALT), 2: measured(SALT), 9: SALT }, 'parent 1'],
  ['a hydrochloride before a maleate', { 1: MALEATE, 2: measured(SALT), 9: PARENT }, 'parent 2'],
  ['a maleate where there is nothing else', { 1: MALEATE, 9: PARENT }, 'parent 1'],
  [
    'another form before an entry that links it',
    { 1: measured(), 2: measured(SALT), 9: { ...PARENT, filed: [1] } },
    'parent 2',
  ],
  ['an entry that links it before a maleate', { 1: MALEATE, 2: measured(), 9: { ...PARENT, filed: [2] } }, 'exact 2'],
  [
    'of several entries, the lowest CID with steps',
    { 1: {}, 2: measured(), 3: measured(), 9: { filed: [3, null, 1, 2] } },
    'exact 2',
  ],
  ["its parent's entry", { 1: measured(), 2: { ...PARENT, filed: [1] }, 9: SALT }, 'parent 1'],
  [
    "nobody, where only another salt is linked to a stranger's entry",
    { 1: measured(), 2: { ...SALT, filed: [1] }, 9: SALT },
    'null null',
  ],
])('a compound is answered for by %s', (_, compounds, expected) => {
  expect(answer(9, compounds)).toBe(expected);
});

test('a structure with no CID is answered for by its parent, and a mixture by no form', () => {
  const compounds = { 1: measured(SALT), 9: {} };
  expect([answer(null, compounds), answer(9, compounds, null)]).toEqual(['parent 1', 'null null']);
});
