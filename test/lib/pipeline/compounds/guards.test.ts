import { expect, test } from 'vitest';
import { countNames, findingsOn, tallyOfStructures, wholeTally } from '../../../../lib/pipeline/compounds/guards.ts';
import { casNumber, range } from '../../../support/content.ts';

/** Each option is how many of the compounds have that. */
function tally(
  total,
  { described = total, charged = total, titled = total, named = total, own = total, cas = total } = {},
) {
  const title = (cid) => (cid <= titled ? `Title ${cid}` : null);
  const structures = range(total).map((cid) => ({
    cid,
    has_values: true,
    kind: cid <= described ? 'single' : 'unknown',
    title: title(cid),
    parent_smiles: 'C',
  }));
  const steps = range(total).map((cid) => ({ cid, charge: cid <= charged ? 0 : null }));
  const names = new Map();
  for (const cid of range(named))
    countNames(names, [cid <= own ? `TITLE ${cid}` : 'Other', cid <= cas ? casNumber(cid) : 'x'], title(cid));
  return wholeTally(total, tallyOfStructures(structures, steps), names);
}

test.each([
  [{ charged: 80, cas: 80, own: 80 }, []],
  [{ charged: 79 }, ['of the compounds with a SMILES, those with a charge on a step would fall from 100 to 79']],
  [{ described: 0 }, ['of the compounds with values, those with a SMILES would fall from 100 to 0']],
  [{ named: 50 }, ['of the compounds with values, those with synonyms would fall from 100 to 50']],
  [{ cas: 79 }, ['of the compounds with synonyms, those with a CAS number would fall from 100 to 79']],
])('after sound tables, %j gives %j', (now, findings) => {
  expect(findingsOn(tally(100, now), tally(100))).toEqual(findings);
});

test.each([
  [100, { charged: 50, cas: 1, own: 20 }, []],
  [99, { charged: 0, cas: 0, own: 0 }, []],
  [100, { charged: 49 }, ['of 100 compounds with a SMILES, only 49 have a charge on a step']],
  [100, { own: 19 }, ['of 100 compounds with a title and synonyms, only 19 have their title among them']],
])('a first run of %i compounds with %j gives %j', (total, now, findings) => {
  expect(findingsOn(tally(total, now), new Map())).toEqual(findings);
});

test('a run that had no structures sets no standard for the titles of the next', () => {
  expect(findingsOn(tally(100, { own: 60 }), tally(100, { described: 0, titled: 0 }))).toEqual([]);
});
