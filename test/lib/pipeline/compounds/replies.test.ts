import { expect, test } from 'vitest';
import { DAY } from '../../../../lib/contracts/limits.ts';
import { kindOfSynonym, searchKey } from '../../../../lib/contracts/names/synonyms.ts';
import { CompoundReplies, storeReply } from '../../../../lib/pipeline/compounds/replies.ts';
import { readCidsByKey, readProperties, readSynonyms } from '../../../../lib/pipeline/pubchem/batch-shapes.ts';
import { range } from '../../../support/content.ts';

function bucket() {
  const objects = new Map();
  return {
    putJson: async (key, value) => objects.set(key, value),
    getJson: async (key) => objects.get(key),
    findJson: async (key) => objects.get(key) ?? null,
    list: async (prefix) => [...objects.keys()].filter((key) => key.startsWith(prefix)),
  };
}

const synonyms = (Information) => JSON.stringify({ InformationList: { Information } });
const properties = (Properties) => JSON.stringify({ PropertyTable: { Properties } });
const T0 = Date.UTC(2026, 0, 1);

test('answers of one day expire a few each week, from three months on until six', async () => {
  const [raw, cids] = [bucket(), range(1000)];
  const body = synonyms(cids.map((CID) => ({ CID, Synonym: ['x'] })));
  await storeReply(raw, 'r', 'synonyms', { cids, at: T0, body });
  const replies = await CompoundReplies.open(raw, 'r', 'synonyms');
  const due = (days) => replies.due(cids, T0 + days * DAY).length;
  expect([due(90), due(181)]).toEqual([0, 1000]);
  expect(Math.max(...range(13).map((week) => due(90 + 7 * week) - due(83 + 7 * week)))).toBeLessThan(90);
});

test('the latest answer counts, but an empty one does not wipe out what was known', async () => {
  const raw = bucket();
  const reply = (at, Information) => ({ cids: [1, 2], at, body: synonyms(Information) });
  await storeReply(
    raw,
    'r',
    'synonyms',
    reply(
      T0,
      [1, 2].map((CID) => ({ CID, Synonym: ['old'] })),
    ),
  );
  await (await CompoundReplies.open(raw, 'r', 'synonyms')).saveCatalogue();
  await storeReply(raw, 'r', 'synonyms', reply(T0 + DAY, [{ CID: 1, Synonym: ['new'] }, { CID: 2 }]));
  const read = await Array.fromAsync((await CompoundReplies.open(raw, 'r', 'synonyms')).read([1, 2, 3]));
  expect(Object.fromEntries(read)).toEqual({ 1: ['new'], 2: ['old'] });
});

test.each([
  ['its end cut off', () => readProperties(properties([{ CID: 1, SMILES: 'C' }]), range(10)), /lacks 9 of the CIDs/],
  [
    'SMILES renamed',
    () => readProperties(properties(range(5).map((CID) => ({ CID, Smiles2: 'C' }))), range(5)),
    /SMILES/,
  ],
  [
    'no InChIKeys',
    () => readProperties(properties(range(5).map((CID) => ({ CID, SMILES: 'C' }))), range(5)),
    /InChIKey/,
  ],
  ['Synonym renamed', () => readSynonyms(synonyms([{ CID: 1, Synonyms: ['x'] }]), [1]), /Synonym/],
  ['a CID with no key', () => readCidsByKey(properties([{ CID: 1 }]), ['KEY']), /InChIKeys/],
])('a batch with %s is no answer', (_, read, message) => {
  expect(read).toThrow(message);
});

test.each([
  ['50-00-0', 'cas', '50-00-0'],
  ['CAS-50-00-0', 'cas', '50-00-0'],
  ['EINECS 200-001-8', 'ec', '200-001-8'],
  ['EC 400-010-9', 'ec', '400-010-9'],
  ['50-00-1', 'name', '50-00-1'],
  ['β‐Alanine', 'name', 'beta-alanine'],
  ['2,2′-Bipyridine ', 'name', "2,2'-bipyridine"],
])('the synonym %s is a %s, found by %s', (synonym, kind, key) => {
  expect([kindOfSynonym(synonym), searchKey(synonym)]).toEqual([kind, key]);
});
