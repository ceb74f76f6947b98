import { expect, test } from 'vitest';
import { structureTables } from '../../../../lib/pipeline/compounds/structures.ts';
import { consensus } from '../../../../lib/science/index.ts';
import { knowing, rowsFor } from '../../science/consensus/from-text/compounds.ts';

function tablesOf(smiles, texts) {
  const known = knowing(smiles);
  const values = Object.entries(texts).flatMap(([cid, text]) =>
    rowsFor(+cid, text).map((row) => ({ ...row, cids: [+cid] })),
  );
  const rows = Array.from(known.molecules, ([cid, molecule]) => ({ cid, ...molecule }));
  return structureTables({ rows, molecules: known.molecules }, consensus(values, known), values);
}

test("a tautomer's unmeasured groups are numbered as its steps are", () => {
  const { ionisable_groups } = tablesOf(
    { 1: 'OC(=O)Cc1c[nH]cn1', 2: 'OC(=O)Cc1cnc[nH]1' },
    { 1: 'pKa 7.4', 2: 'pKa 7.3' },
  );
  const of = (wanted) => ionisable_groups.filter(({ cid }) => cid === wanted).map(({ cid, ...group }) => group);
  expect([of(1).map(({ step }) => step), of(2)]).toEqual([[null, 1], of(1)]);
});

test('an alkoxide has the steps of its alcohol, and is not said to have no ionisable group', () => {
  const { structures } = tablesOf({ 1: 'CCO', 2: 'CC[O-].[Na+]' }, { 1: 'pKa 15.9' });
  expect(structures).toMatchObject([{ ionisable: false }, { answer_cid: 1, ionisable: null }]);
});
