import { Piscina } from 'piscina';
import { afterEach, expect, test, vi } from 'vitest';
import { lookUp } from '../../../../lib/answers/lookup/lookup.ts';
import { layOut } from '../../../../lib/answers/report/catalogue/layout.ts';
import { listFromIdentifiers } from '../../../../lib/list-files/index.ts';
import { anew } from '../../../support/annotated-files.ts';
import { SWELLS, THROWS, TRAPS } from '../../../support/hostile.ts';
import { fileOf, mutants, NOTATIONS } from '../../../support/mutants.ts';
import { finderOfSample } from '../../../support/published.ts';

const finder = await finderOfSample();
const CRASHED = 'This structure cannot be read: RDKit crashed on it.';

const rowsOf = async (notation, texts) => JSON.parse(await anew(fileOf(notation, texts), 'json'));

/** Has one job fail on every input, for structures that get through the others. */
function failing(job) {
  const { run } = Piscina.prototype;
  vi.spyOn(Piscina.prototype, 'run').mockImplementation(async function (batch, options) {
    return batch.job === job
      ? batch.inputs.map(() => ({ fault: 'RDKit crashed on it' }))
      : run.call(this, batch, options);
  });
}

afterEach(() => vi.restoreAllMocks());

test('a structure that RDKit fails on costs its own row, which says why', async () => {
  const rows = await rowsOf('smiles', [THROWS, TRAPS, SWELLS]);
  expect(rows.map(({ pka_match }) => pka_match)).toEqual(['exact', 'invalid', 'invalid', 'invalid', 'exact']);
  expect(rows.slice(1, -1).map(({ pka_notes }) => pka_notes)).toEqual([
    `smiles: ${CRASHED}`,
    `smiles: ${CRASHED}`,
    'smiles: This structure cannot be read: RDKit ran out of memory on it.',
  ]);
});

test('a look-up, a list and a drawing name the cause too', async () => {
  await expect(lookUp(finder, THROWS)).rejects.toThrow('RDKit crashed on it.');
  const { rows } = await listFromIdentifiers([THROWS, 'CC(=O)O']);
  expect(rows.flatMap(({ identifiers }) => identifiers.flat())).toMatchObject([{ reason: CRASHED }, { status: 'ok' }]);
  expect(await layOut(SWELLS)).toEqual({ drawing: null, fault: 'RDKit ran out of memory on it' });
});

test('so does one that has a key, but cannot be analysed', async () => {
  failing('analyse');
  const [, row] = await rowsOf('smiles', ['CCCCC(F)CCN']);
  expect(row).toMatchObject({ pka_match: 'invalid', pka_notes: `smiles: ${CRASHED}` });
  await expect(lookUp(finder, 'CCCCC(F)CCN')).rejects.toThrow('RDKit crashed on it.');
});

test('a row that cannot be drawn keeps its values in an SD file, and is named', async () => {
  failing('molfile');
  const file = await anew('SMILES\nCC(=O)O\n', 'sdf');
  expect(String(file)).toMatch(/<pka_match>\nexact\n.*<pka_structure>\nnone\n/s);
  expect(file.remarks).toEqual(['A structure could not be drawn for row 2 (RDKit crashed on it).']);
});

test.for(NOTATIONS)('every mutated %s has its row', async (notation) => {
  const rows = await rowsOf(notation, mutants(notation, 300, 1));
  expect(rows.map(({ note }) => note)).toEqual(Array.from({ length: 302 }, (_, id) => `row ${id}`));
  expect([rows[0].pka_match, rows.at(-1).pka_match]).toEqual(['exact', 'exact']);
  const invalid = rows.filter(({ pka_match }) => pka_match === 'invalid');
  expect(invalid.length).toBeGreaterThan(30);
  expect(invalid.filter(({ pka_notes }) => !/\.$/.test(pka_notes))).toEqual([]);
});
