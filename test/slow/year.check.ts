import { expect, test } from 'vitest';
import { DAY } from '../../lib/contracts/limits.ts';
import { contentOf, textEntry } from '../support/content.ts';
import { standIn } from '../support/stand-in.ts';
import { yearOfRefreshes } from '../support/year.ts';

test('a year of weekly refreshes succeeds, though whole batches have no synonyms and one structure is always wrong', async () => {
  const made = contentOf({ texts: 600, pageSize: 1000, synonyms: 2 });
  const compound = (cid) => {
    const { properties, synonyms } = made.compound(cid);
    const SMILES = cid === 7 ? 'CCO' : properties.SMILES;
    return { properties: { ...properties, SMILES }, synonyms: cid > 440 && cid <= 600 ? [] : synonyms };
  };
  using pubchem = await standIn({ ...made, compound });
  const gaps = [];
  pubchem.interfere = ({ size }, { status }) => void (status === 404 && gaps.push(size));
  const runs = await yearOfRefreshes(pubchem.origin, (week) => {
    if (week % 10 === 0) made.entries.push(textEntry(1000 + week, 'pKa 4'));
  });

  expect(runs.filter(({ outcome }) => outcome !== 'succeeded')).toEqual([]);
  expect(Math.round((Date.parse(runs.at(-1).started_at) - Date.parse(runs[0].started_at)) / DAY)).toBe(364);
  expect(Math.max(...gaps)).toBe(100);
  const timesAsked = (cid) => pubchem.of('properties').filter(({ subject }) => subject.split(',').includes(`${cid}`));
  expect([3, 4]).toContain(timesAsked(1).length);
});
