// Replies about compounds that have the right shape and are wrong.
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { keys } from '../../lib/contracts/keys.ts';
import { contentOf, range, smilesOf, structureOf, textEntry } from '../support/content.ts';
import { SWELLS, THROWS } from '../support/hostile.ts';
import { startPipeline } from '../support/pipeline.ts';
import { standIn } from '../support/stand-in.ts';

const healthy = () => contentOf({ texts: 120, pageSize: 200, synonyms: 3 });

function spoilt(change) {
  const made = healthy();
  return {
    ...made,
    compound: (cid) => ({ ...made.compound(cid), ...change(made.compound(cid), made.compound(cid + 1), cid) }),
  };
}

const properties = (change) =>
  spoilt((own, next, cid) => ({ properties: { ...own.properties, ...change(next.properties, cid) } }));

const BAD = [
  ["the neighbour's SMILES", () => properties(({ SMILES }) => ({ SMILES })), 'incomplete', /SMILES does not fit/],
  [
    "the neighbour's InChIKey",
    () => properties(({ InChIKey }) => ({ InChIKey })),
    'incomplete',
    /does not fit the InChIKey/,
  ],
  [
    'SMILES missing but for one',
    () => properties((_, cid) => cid > 1 && { SMILES: undefined }),
    'incomplete',
    /SMILES is missing/,
  ],
  ['no synonyms', () => spoilt(() => ({ synonyms: [] })), 'incomplete', /synonyms of 120 compounds were not believed/],
  [
    "the neighbour's synonyms",
    () => spoilt((_, { synonyms }) => ({ synonyms })),
    'failed',
    /their title among them/,
    { outcome: 'incomplete', cause: /not the one that PubChem gave before/ },
  ],
  ['no CAS numbers', () => spoilt(({ synonyms }) => ({ synonyms: synonyms.slice(0, 1) })), 'failed', /a CAS number/],
  ['titles missing but for one', () => properties((_, cid) => cid > 1 && { Title: undefined }), 'failed', /a title/],
];

let pubchem;
let pipeline;
let good;

const tables = (own) => ({ ...own.data(), changes: null });
const asked = (kind) => pubchem.of(kind).flatMap(({ subject }) => subject.split(',').map(Number));

beforeAll(async () => {
  pubchem = await standIn(healthy());
  pipeline = await startPipeline(pubchem.origin);
  await pipeline.run();
  good = tables(pipeline);
});

beforeEach(() => pubchem.reset(healthy()));

afterAll(async () => {
  await pipeline[Symbol.asyncDispose]();
  pubchem[Symbol.dispose]();
});

describe.each(BAD)('with %s', (_, content, outcome, cause, later = { outcome, cause }) => {
  test('a first run says so, publishes nothing wrong, and the next run mends it', async () => {
    await using own = await startPipeline(pubchem.origin);
    pubchem.reset(content());
    expect(await own.run()).toMatchObject({ outcome, cause: expect.stringMatching(cause) });
    expect(own.table('structures').filter(({ cid, smiles }) => smiles && smiles !== smilesOf(cid))).toEqual([]);
    expect(good.names).toEqual(expect.arrayContaining(own.data().names));
    pubchem.reset(healthy());
    expect((await own.run()).outcome).toBe('succeeded');
    expect([tables(own), (await own.dynamoRows()).length]).toEqual([good, 120]);
  });

  test('a later run says so, and no run takes it from the cache', async () => {
    pubchem.reset(content());
    expect(await pipeline.run({ refetch: true })).toMatchObject({
      outcome: later.outcome,
      cause: expect.stringMatching(later.cause),
    });
    expect(tables(pipeline)).toEqual(good);
    expect((await pipeline.run({ reparse: true })).outcome).toBe('succeeded');
    expect(tables(pipeline)).toEqual(good);
  });
});

test('refetch asks for every structure and synonym, as its dry run says, even beside a list', async () => {
  const input = { refetch: true, lists: [{ name: 'one', identifiers: [1] }] };
  expect((await pipeline.run({ ...input, dryRun: true })).output.requests.structures).toBe(3);
  expect((await pipeline.run(input)).outcome).toBe('succeeded');
  for (const kind of ['properties', 'synonyms']) expect(asked(kind).sort((a, b) => a - b)).toEqual(range(120));
  await pipeline.run({ removeLists: ['one'] });
});

test('one wrong structure does not replace a good one', async () => {
  pubchem.reset(properties((_, cid) => cid === 7 && { SMILES: 'CCO' }));
  expect((await pipeline.run({ refetch: true })).outcome).toBe('succeeded');
  expect(tables(pipeline)).toEqual(good);
});

test('one wrong structure with no good one is marked and named, and the next run asks for it alone', async () => {
  await using own = await startPipeline(pubchem.origin);
  pubchem.reset(properties((_, cid) => cid === 7 && { SMILES: 'CCO' }));
  expect(await own.run()).toMatchObject({
    outcome: 'succeeded',
    notes: ['No structure is used for CID 7: the SMILES does not fit the formula.'],
  });
  const seven = (table) => own.table(table).find(({ cid }) => cid === 7);
  expect(seven('structures')).toMatchObject({ kind: 'inconsistent', title: 'Title 7', smiles: null, inchikey: null });
  expect(seven('pka_consensus')).toMatchObject({ pka_value: 2.07, charge: null });
  pubchem.reset(healthy());
  expect((await own.run()).notes).toEqual([]);
  expect([asked('properties'), tables(own)]).toEqual([[7], good]);
});

test('structures that crash RDKit or swell in it cost only themselves, and are named', async () => {
  await using own = await startPipeline(pubchem.origin, { maxMemoryMb: 512 });
  const hostile = { 5: THROWS, 6: SWELLS };
  pubchem.reset(properties((_, cid) => hostile[cid] && { SMILES: hostile[cid] }));
  const { outcome, notes } = await own.run();
  expect([outcome, notes.map((note) => note.match(/CID (\d)/)[1])]).toEqual(['succeeded', ['5', '6']]);
  expect(notes[0]).toBe('No structure is used for CID 5: RDKit crashed on it.');
  expect(own.table('structures').filter(({ kind }) => kind === 'single')).toHaveLength(118);
});

test('a bad reply that an earlier release cached is found out, and asked for again', async () => {
  await using own = await startPipeline(pubchem.origin);
  const Properties = range(120).map((CID) => ({
    CID,
    Title: 'x',
    ...structureOf(smilesOf(CID)),
    SMILES: smilesOf(CID + 1),
  }));
  const [at, body] = [Date.now() - 1000, JSON.stringify({ PropertyTable: { Properties } })];
  const { raw } = own.stores;
  await raw.putJson(`${keys.batches('loopback', 'properties')}${at}-old.json.gz`, { cids: range(120), at, body });
  const entries = range(120).map((cid) => [cid, at, true, `${at}-old.json.gz`]);
  await raw.putJson(keys.catalogue('loopback', 'properties'), { replies: [`${at}-old.json.gz`], entries });
  expect(await own.run()).toMatchObject({ outcome: 'incomplete', cause: expect.stringMatching(/does not fit/) });
  await own.run();
  expect(tables(own)).toEqual(good);
});

test('structures that give no charges are refused, and force believes PubChem', async () => {
  await using own = await startPipeline(pubchem.origin);
  pubchem.reset(properties((_, cid) => structureOf(`${'C'.repeat(1 + (cid % 10))}S${'C'.repeat(1 + cid / 10)}`)));
  expect(await own.run()).toMatchObject({ outcome: 'failed', cause: expect.stringMatching(/only 0 have a charge/) });
  expect(own.table('pka')).toEqual([]);
  expect(await own.run({ force: true })).toMatchObject({
    outcome: 'succeeded',
    notes: [expect.stringMatching(/by force/)],
  });
});

describe('a refresh that finds nothing new', () => {
  async function staged(input) {
    const names = [];
    pipeline.intercept = ({ action, resources }) => {
      if (action === 's3:PutObject') names.push(...(resources[0].match(/(?<=\/staged\/.*\/)\w+(?=\.jsonl)/) ?? []));
    };
    const run = await pipeline.run(input);
    pipeline.intercept = () => undefined;
    return { ...run, staged: names.sort() };
  }

  test('makes no table again, and still has its counts and its snapshot', async () => {
    await pipeline.run();
    const run = await staged();
    expect(run).toMatchObject({
      staged: ['changes', 'publication', 'writes'],
      pka_rows: 120,
      consensus_rows: 120,
      added: 0,
    });
    expect(await pipeline.stores.results.getLines(keys.snapshot(run.run_id))).toEqual(pipeline.table('pka'));
  });

  test('makes them again for a reparse, for a table that has been touched, and for a new reply', async () => {
    expect((await staged({ reparse: true })).staged).toEqual(expect.arrayContaining(['pka', 'pka_consensus', 'names']));
    await pipeline.stores.results.putLines(keys.table('pka_consensus'), []);
    expect((await staged()).staged).not.toContain('pka');
    expect(tables(pipeline)).toEqual(good);
    pubchem.content.entries[0] = textEntry(1, 'pKa = 3.33 at 25 °C');
    expect((await staged()).staged).not.toContain('names');
    expect(pipeline.table('pka_consensus')[0]).toMatchObject({ cid: 1, pka_value: 3.33 });
  });
});

test('a run that another version is deployed over ends with that cause, and the next asks only for the rest', async () => {
  await using own = await startPipeline(pubchem.origin);
  const { raw } = own.stores;
  pubchem.interfere = async ({ kind }) => {
    for (const key of kind === 'properties' ? await raw.list('v1/work/') : []) {
      if (!key.includes('/state-')) continue;
      const { release, ...state } = await raw.getJson(key);
      await raw.putJson(key, { ...state, stage: 'a stage since renamed' });
    }
  };
  expect(await own.run()).toMatchObject({
    outcome: 'failed',
    cause: expect.stringMatching(/^Another version .* was deployed/),
  });
  pubchem.reset();
  expect(await own.run()).toMatchObject({ outcome: 'succeeded', requests: 1 });
  expect(tables(own)).toEqual(good);
});
