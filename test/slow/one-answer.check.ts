// One run's tables, through every door.

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { awsError, clientConfig } from '../../infra/local/gateway.ts';
import { USER } from '../../infra/local/permissions.ts';
import { Template } from '../../infra/local/template.ts';
import { BadInput, Failure, open } from '../../lib/answers/index.ts';
import { folderSource } from '../../lib/answers/sources/folder.ts';
import { stackSource } from '../../lib/answers/sources/stack.ts';
import { RESOURCES_OUTPUT } from '../../lib/contracts/environment.ts';
import { keys, RAW, RESULTS } from '../../lib/contracts/keys.ts';
import { loadRDKit } from '../../lib/science/chemistry/rdkit.ts';
import { gzipped, readerOver } from '../support/bucket.ts';
import { pka, pkaJson, startPka } from '../support/cli.ts';
import { textEntry } from '../support/content.ts';
import { disagreements, readersSay, stepsByDoor } from '../support/doors.ts';
import { startPipeline, until } from '../support/pipeline.ts';
import { COMPOUNDS, ENTRIES, sampleContent } from '../support/sample.ts';
import { scratch } from '../support/scratch.ts';
import { standIn } from '../support/stand-in.ts';

const rdkit = await loadRDKit();
const { resources } = new Template();
const ALL = { name: 'all', identifiers: COMPOUNDS.map(({ title }) => title) };
let pubchem;
let pipeline;
let data;

beforeAll(async () => {
  pubchem = await standIn(sampleContent(rdkit));
  pipeline = await startPipeline(pubchem.origin);
  expect(await pipeline.run({ lists: [ALL] })).toMatchObject({ outcome: 'succeeded' });
  data = await open({ dataDir: pipeline.path });
});

afterAll(async () => {
  await data.close();
  await pipeline[Symbol.asyncDispose]();
  pubchem[Symbol.dispose]();
});

/** The published files, to alter. */
function copy() {
  const folder = scratch();
  for (const part of ['pka.json', 's3/storage-results'])
    cpSync(`${pipeline.path}/${part}`, folder.at(part), { recursive: true });
  return Object.assign(folder, { of: (key) => folder.at('s3/storage-results', key) });
}

/** As the last release left them: no edition, and no word on who answers. */
function olderCopy() {
  const folder = copy();
  rmSync(folder.of(keys.edition));
  writeFileSync(
    folder.of(keys.table('structures')),
    gzipped(pipeline.table('structures').map(({ answer_cid, answer_as, ...row }) => row)),
  );
  return folder;
}

describe('who answers for a compound', () => {
  test('is published', () => {
    const borrowed = pipeline.table('structures').filter(({ cid, answer_cid }) => answer_cid !== cid);
    expect(borrowed.map(({ title, answer_cid, answer_as }) => `${title}: ${answer_as} ${answer_cid}`)).toEqual([
      'Octanoic acid: null null',
      'Glycine hydrochloride: parent 2',
      'Sodium acetate: parent 1',
      'Lead tetraacetate: null null',
      'Benzene: null null',
      'Cresol: exact 3',
      'Methylamine hydrobromide: parent 11',
      'Sodium cresolate: parent 3',
      'Sodium octanoate: null null',
      'Ethylamine: parent 14',
    ]);
  });

  test("is the same in the library, annotate, the report and SQL, and in the last release's data", async () => {
    const doors = await stepsByDoor(pipeline.path, 'all');
    expect(Object.keys(doors.library)).toHaveLength(COMPOUNDS.length);
    expect(Object.values(doors.library).filter((steps) => steps.length > 0)).toHaveLength(COMPOUNDS.length - 4);
    expect([disagreements(doors), doors.groups[26]]).toEqual([[], Array(4).fill('carboxylic acid 9 null')]);
    using older = olderCopy();
    expect(await stepsByDoor(older.path, 'all')).toEqual(doors);
  });
});

describe('the library', () => {
  test('gives what the commands print', async () => {
    using folder = scratch();
    const here = ['--data-dir', pipeline.path];
    const [warm, medium] = [['--temperature', 37, '--ionic-strength', 0.1], { temperature: 37, ionicStrength: 0.1 }];
    const rows = [
      { Name: 'Sodium acetate', Lot: 7 },
      { Name: null, Lot: 8 },
      { Name: 'glycine', Lot: 9 },
    ];
    const [answer, queried] = await Promise.all([
      pkaJson(['lookup', 'glycine', '--ph', 2, ...warm, '--json', ...here]),
      pkaJson(['query', 'pka-between', '--param', 'max=10', ...warm, '--json', ...here]),
      pka([
        'annotate',
        folder.file('in.json', JSON.stringify(rows)),
        '--out',
        folder.at('out.json'),
        '--ph',
        2,
        ...warm,
        ...here,
      ]),
    ]);
    expect(await data.lookup('glycine', { ph: 2, ...medium })).toStrictEqual(answer);
    expect(await data.query('pka-between', { max: 10, temperature: 37, ionic_strength: 0.1 })).toStrictEqual(queried);
    expect(await data.annotate(rows, { ph: 2, ...medium })).toStrictEqual(
      JSON.parse(readFileSync(folder.at('out.json'), 'utf8')),
    );
    const working = queried.find(({ cid }) => cid === 2).pka_working;
    const { pka_basic } = (await data.annotate(rows, medium))[2];
    expect([answer.working[1].pka, pka_basic, working]).toEqual([9.329, 9.329, 9.329]);
    expect([answer.species.length, queried.length > 2, await data.annotate([])]).toEqual([3, true, []]);
  });

  test('gives answers that a caller may alter', async () => {
    const answer = await data.lookup(1);
    const before = structuredClone(answer);
    for (const row of [answer.structure, ...answer.values, ...answer.consensus]) row.cid = 0;
    expect(await data.lookup(1)).toEqual(before);
  });

  test.each([
    [() => open({ dataDir: 'no/such/folder' }), /no data in no\/such\/folder/],
    [() => open({ dataDir: 'a', stack: 'b' }), /not both/],
    [() => open({ region: 'us-east-1' }), /need a stack/],
    [() => data.lookup('glycine', { pH: 7 }), /pH/],
    [() => data.lookup('glycine', { ph: 15 }), /ph: .*14/],
    [() => data.lookup('glycine', { ph: Number.NaN }), /ph: /],
    [() => data.lookup('glycine', { temperature: 61 }), /temperature: .*60/],
    [() => data.lookup(undefined), /text or a number/],
    [() => data.lookup('64-19-8'), /check digit/],
    [() => data.annotate('glycine'), /first argument/],
    [() => data.annotate([{ Name: 'glycine' }], { columns: ['CAS'] }), /CAS/],
    [() => data.query('SELECT * FROM pkas'), /no table "pkas"/],
    [() => data.query('list-pka', { list: 'al' }), /no list named "al"/],
  ])('refuses a mistake, and names it (%#)', async (ask, sentence) => {
    const error = await ask().catch((thrown) => thrown);
    expect([error instanceof BadInput, error.message]).toEqual([true, expect.stringMatching(sentence)]);
  });

  test('answers nothing once it is closed', async () => {
    const closed = await open({ dataDir: pipeline.path });
    await closed.close();
    for (const asked of [closed.lookup(1), closed.query('SELECT 1')]) await expect(asked).rejects.toThrow(Failure);
  });
});

test('lookup - answers each line before it reads the next, and goes on past a bad one', async () => {
  const { child, done } = startPka(['lookup', '-', '--json', '--ph', 7, '--data-dir', pipeline.path], { input: null });
  child.stdin.write('\ufeffglycine\r\n');
  await new Promise((resolve) => child.stdout.once('readable', resolve));
  child.stdin.end(['64-19-8', '', 'Cb1=C(SN1)', 'unobtainium', 'CC(=O)[O-].[K+]'].join('\n'));
  const { code, stdout } = await done;
  expect([
    code,
    ...stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ]).toEqual([
    0,
    await data.lookup('glycine', { ph: 7 }),
    { error: expect.stringMatching(/check digit/), input: '64-19-8' },
    { error: expect.stringMatching(/not an identifier/), input: '' },
    { error: expect.any(String), input: 'Cb1=C(SN1)' },
    expect.objectContaining({ match: 'unknown' }),
    expect.objectContaining({ match: 'parent', cid: 1 }),
  ]);
});

test("the manual's service reads one compound from DynamoDB, by CID, further CID or name", async () => {
  const [, source] = /```ts\n(import [^\n]*client-dynamodb.*?)```/s.exec(readFileSync('docs/programs.md', 'utf8'));
  using folder = scratch();
  const resolved = source.replace(/'(@aws-sdk\/.*?)'/g, (_, name) => `'${import.meta.resolve(name)}'`);
  const { valuesOf } = await import(pathToFileURL(folder.file('service.ts', resolved)).href);
  const tables = {
    client: new DynamoDBClient(clientConfig(pipeline.address, USER)),
    values: resources.valuesTable,
    aliases: resources.aliasesTable,
  };
  const found = await Array.fromAsync([3, 23, ' PHENOL', 'orphan', 22], async (id) =>
    (await valuesOf(tables, id)).map(({ pka_value }) => pka_value),
  );
  expect(found).toEqual([[9.99], [9.99], [9.99], [7.7], []]);
});

describe.each([
  ['this release', copy],
  ['the last release', olderCopy],
])('in data of %s, a missing table is an error and never an empty one', (_, copyOf) => {
  test.each(['pka', 'pka_consensus', 'pka_set_aside', 'structures'])('%s', async (table) => {
    using folder = copyOf();
    rmSync(folder.of(keys.table(table)));
    const missing = `${keys.table(table)} is damaged (it is missing)`;
    await expect(open({ dataDir: folder.path })).rejects.toThrow(missing);
    const reader = readerOver(folderSource(folder.path));
    await expect(reader.query(`SELECT count(*) FROM ${table} WHERE cid = 1`, {})).rejects.toThrow(missing);
    expect((await reader.query('SELECT outcome FROM runs', {})).rows).toEqual([{ outcome: 'succeeded' }]);
  });
});

test("a list that is missing, or a table of another run's, is an error too", async () => {
  using folder = copy();
  rmSync(folder.of(keys.table('compounds', 'all')));
  writeFileSync(folder.of(keys.table('rejects')), gzipped([{ reason: 'old' }]));
  const reader = readerOver(folderSource(folder.path));
  await expect(reader.query('list-problems', {})).rejects.toThrow(/all\.jsonl\.gz is damaged \(it is missing/);
  await expect(reader.query('rejects-by-reason', {})).rejects.toThrow(/not the file that the last run published/);
});

describe('when a later run publishes', () => {
  const ASKED = ['acetic acid', 'sodium acetate', 'methylamine hydrobromide'];
  const remeasured = (pKa) =>
    sampleContent(rdkit, [...ENTRIES, textEntry(40, `pKa ${pKa}`, { LinkedRecords: { CID: [1] } })]);
  const isWrite = ({ action, resources: [arn] }) =>
    /Put|Delete/.test(action) && /storage-results.*\/(tables|index)\/(?!runs|requests|changes)/.test(arn);

  test.each([
    ['a removal', { removeLists: ['all'] }],
    ['a list', { lists: [{ ...ALL, index: true }] }],
    ['a refresh', {}],
  ])('before each write of %s, readers see wholly the old tables or wholly the new', async (_, input) => {
    if (!input.lists && !input.removeLists) pubchem.reset(remeasured(4.7));
    const [old, seen] = [await readersSay(pipeline.path, ASKED), []];
    pipeline.intercept = async (call) =>
      void (isWrite(call) && seen.push(await readersSay(pipeline.path, ASKED).catch(String)));
    expect((await pipeline.run(input)).outcome).toBe('succeeded');
    pipeline.intercept = () => undefined;
    const fresh = await readersSay(pipeline.path, ASKED);
    expect(seen.map((said) => (said === old ? 'o' : said === fresh ? 'n' : said)).join('')).toMatch(/^o{2,}n{3,}$/);
    expect(await pipeline.stores.results.list(RESULTS.incoming)).toEqual([]);
    expect(await pipeline.stores.raw.list(RAW.staged)).toEqual([]);
  });

  test('data that was opened before keeps to its run', async () => {
    expect([
      (await data.lookup(1)).values.length,
      await data.query('SELECT count(*) AS n FROM pka WHERE cid = 1'),
    ]).toEqual([1, [{ n: 1 }]]);
  });

  test('a list that was cut short is put in its place by the next run, before that reads it', async () => {
    const dying = await pipeline.start({ lists: [{ name: 'short', identifiers: ['Benzene'] }] });
    pipeline.intercept = async (call) => {
      if (!isWrite(call) || !call.resources[0].includes('/tables/')) return undefined;
      await dying.stop();
      return awsError(400, 'Killed', 'The function is dead');
    };
    await dying.ended();
    await until(() => pipeline.workers.size === 0);
    pipeline.intercept = () => undefined;
    expect((await pipeline.run({ removeLists: ['all'] })).outcome).toBe('succeeded');
    expect(pipeline.table('compounds')).toMatchObject([{ list: 'short', cid: 22 }]);
    expect(pipeline.table('structures').filter(({ has_values }) => !has_values)).toMatchObject([{ title: 'Benzene' }]);
  });

  test("a stack's files are fetched once, and again only where that run changed them", async () => {
    using cache = scratch();
    vi.stubEnv('PKA_CACHE_DIR', cache.path);
    const Outputs = [{ Description: RESOURCES_OUTPUT, OutputValue: JSON.stringify(resources) }];
    const cloudFormation = { send: async () => ({ Stacks: [{ Outputs }] }) };
    const source = await stackSource('Lab', clientConfig(pipeline.address, USER), cloudFormation).finally(
      vi.unstubAllEnvs,
    );
    async function fetched() {
      const names = new Set();
      pipeline.intercept = ({ resources: [arn] }) => void names.add(arn.split('/').at(-1).replace('.jsonl.gz', ''));
      expect((await readerOver(source).tables()).steps.get(2)).toHaveLength(2);
      pipeline.intercept = () => undefined;
      return [...names].sort();
    }
    const copies = () => readdirSync(cache.at(resources.resultsBucket)).length;

    expect(await fetched()).toEqual(expect.arrayContaining(['pka', 'short']));
    expect(await fetched()).toEqual(['edition']);
    const before = copies();
    await pipeline.run({ removeLists: ['short'] });
    expect([await fetched(), copies()]).toEqual([['edition', 'structures'], before - 1]);
  });
});
