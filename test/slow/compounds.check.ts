// Structures and names: how they are fetched, kept and published.
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { fault } from '../../cli/demo/pubchem.ts';
import { keys } from '../../lib/contracts/keys.ts';
import { casNumber, contentOf, range, smilesOf, structureOf, textEntry } from '../support/content.ts';
import { startPipeline } from '../support/pipeline.ts';
import { standIn } from '../support/stand-in.ts';

const ODD = {
  201: () => ({ SMILES: 'C1CC(', MolecularFormula: 'C3H6' }),
  202: () => ({ ...structureOf('N[Pt](N)(Cl)Cl'), MolecularFormula: 'Cl2H4N2Pt' }),
  203: () => structureOf(`${smilesOf(1).replace('O', '[O-]')}.[Na+]`),
};

function content(added = []) {
  const made = contentOf({ texts: 120, pageSize: 200, synonyms: 3 });
  const unlinked = (id, Name) => textEntry(id, 'pKa 4.5', { Name, LinkedRecords: { RefChemID: [id] } });
  const odd = [201, 202, 203, 204].map((id) => textEntry(id, 'pKa 2.05 at 25 °C'));
  made.entries.push(...odd, unlinked(301, 'Only one'), unlinked(302, 'Two of them'), ...added);
  made.cids.set('only one', [401]).set('two of them', [402, 403]);
  const compound = (cid) => {
    if (cid === 204) return undefined;
    const { properties, synonyms } = made.compound(cid);
    return {
      properties: { ...properties, ...ODD[cid]?.() },
      synonyms,
    };
  };
  return { ...made, compound };
}

let pubchem;
let pipeline;
let first;

const structure = (cid) => pipeline.table('structures').find((row) => row.cid === cid);
const stepsOf = (cid) => pipeline.table('pka_consensus').filter((row) => row.cid === cid);
const batches = () => pubchem.visits.filter(({ size }) => size);
const tables = (own) => ({ ...own.data(), changes: null });

beforeAll(async () => {
  pubchem = await standIn(content());
  pipeline = await startPipeline(pubchem.origin);
  const { output: estimate } = await pipeline.run({ dryRun: true });
  first = { ...(await pipeline.run()), estimate, batches: batches(), tables: tables(pipeline) };
});

beforeEach(() => pubchem.reset(content()));

afterAll(async () => {
  await pipeline[Symbol.asyncDispose]();
  pubchem[Symbol.dispose]();
});

test('a first run asks for every CID once, in batches, and its dry run counts them', () => {
  expect(first.outcome).toBe('succeeded');
  expect(first.batches.map(({ kind, size }) => `${kind} ${size}`).sort()).toEqual([
    'properties 1',
    'properties 124',
    'synonyms 1',
    'synonyms 100',
    'synonyms 24',
  ]);
  expect(first.estimate.requests.structures).toBeGreaterThan(100);
});

test('each compound has its structure and names, and its steps their charge', () => {
  expect(structure(7)).toMatchObject({
    title: 'Title 7',
    molecular_weight: 60.05,
    kind: 'single',
    scaffold: 'C1CCCCC1',
  });
  expect(pipeline.table('names').filter(({ cid }) => cid === 7)).toEqual([
    { cid: 7, name: 'Title 7', kind: 'name', rank: 1 },
    { cid: 7, name: casNumber(7), kind: 'cas', rank: 2 },
    { cid: 7, name: 'Synonym 1 of 7', kind: 'name', rank: 3 },
  ]);
  expect(stepsOf(7)).toMatchObject([{ charge: 0, acid_base: 'acidic', inchikey: structure(7).parent_inchikey }]);
});

test('an unreadable structure, a metal complex and an unknown one keep their values, and a salt joins its parent', () => {
  expect([201, 202, 203, 204].map((cid) => [structure(cid).kind, stepsOf(cid).length])).toEqual([
    ['unreadable', 1],
    ['metal_complex', 1],
    ['salt', 1],
    ['unknown', 1],
  ]);
  expect(stepsOf(203)[0].row_ids).toHaveLength(2);
});

test('an entry with no CID gets a flagged consensus only where its name gives exactly one', () => {
  expect(stepsOf(401)).toMatchObject([{ pka_value: 4.5, flags: expect.arrayContaining(['inferred_cid']) }]);
  expect([stepsOf(402), stepsOf(403)]).toEqual([[], []]);
  expect(pipeline.table('pka').find(({ name }) => name === 'Only one').cid).toBeNull();
});

test('later runs and a reparse ask for nothing that is known, even with the catalogue damaged', async () => {
  await pipeline.stores.raw.put(keys.catalogue('loopback', 'synonyms'), Buffer.alloc(0));
  await pipeline.stores.results.delete(keys.table('names'));
  expect(await pipeline.run()).toMatchObject({ outcome: 'succeeded', requests: 1 });
  expect(tables(pipeline)).toEqual(first.tables);
  await pipeline.stores.raw.put(keys.molecules, Buffer.from('junk'));
  expect(await pipeline.run({ reparse: true })).toMatchObject({ outcome: 'succeeded', requests: 0 });
  expect(tables(pipeline)).toEqual(first.tables);
});

test('batches shrink when PubChem times out, and give the same tables', async () => {
  await using own = await startPipeline(pubchem.origin);
  pubchem.interfere = ({ size }) => (size > 20 ? fault(504, 'PUGREST.Timeout') : undefined);
  expect((await own.run()).outcome).toBe('succeeded');
  expect(tables(own)).toEqual(first.tables);
  expect(batches().filter(({ size }) => size > 20).length).toBeLessThan(12);
});

test('without the batches, a run publishes what is known and is incomplete, and a list run makes that good', async () => {
  pubchem.reset(content([textEntry(500, 'pKa 4')]));
  pubchem.interfere = ({ size }) => (size ? fault(500, 'PUGREST.ServerError') : undefined);
  expect(await pipeline.run()).toMatchObject({
    outcome: 'incomplete',
    added: 1,
    cause: expect.stringMatching(/structures of 1 compound could not be had .*ServerError.* synonyms of 1 compound/),
  });
  expect([structure(7).kind, structure(500).kind, stepsOf(500)[0].charge]).toEqual(['single', 'unknown', null]);

  pubchem.reset();
  const identifiers = range(3).map((n) => 600 + n);
  expect(await pipeline.run({ lists: [{ name: 'mine', identifiers }] })).toMatchObject({ outcome: 'succeeded' });
  expect([pubchem.of('page'), stepsOf(500)[0].charge]).toEqual([[], 0]);
  expect(structure(601)).toMatchObject({ title: 'Title 601', has_values: false });
  expect(pubchem.of('synonyms').map(({ subject }) => subject)).toEqual(['500']);
});

test('a removed list leaves no row behind, and costs no request', async () => {
  await pipeline.run({ lists: [{ name: 'brief', identifiers: [700] }] });
  pubchem.reset();
  expect([structure(700).cid, (await pipeline.run({ removeLists: ['brief'] })).outcome]).toEqual([700, 'succeeded']);
  expect([structure(700), structure(7).cid, pubchem.visits]).toEqual([undefined, 7, []]);
  expect(pipeline.table('compounds').filter(({ list }) => list === 'brief')).toEqual([]);
  expect((await pipeline.run({ removeLists: ['brief'] })).cause).toMatch(/no list named "brief"/);
});
