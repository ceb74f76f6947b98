import { expect, test } from 'vitest';
import { kindOfSynonym, searchKey } from '../../../../lib/contracts/names/synonyms.ts';
import { readCidsByKey, readProperties, readSynonyms } from '../../../../lib/pipeline/pubchem/batch-shapes.ts';
import { range } from '../../../support/content.ts';

const synonyms = (Information) => JSON.stringify({ InformationList: { Information } });
const properties = (Properties) => JSON.stringify({ PropertyTable: { Properties } });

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
