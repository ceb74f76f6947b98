// The command, against the stand-in and mocked AWS clients.
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import {
  AthenaClient,
  GetQueryExecutionCommand,
  GetQueryResultsCommand,
  StartQueryExecutionCommand,
} from '@aws-sdk/client-athena';
import { CloudFormationClient } from '@aws-sdk/client-cloudformation';
import { GetObjectCommand, ListObjectsV2Command, NoSuchKey, S3Client } from '@aws-sdk/client-s3';
import { DescribeExecutionCommand, SFNClient } from '@aws-sdk/client-sfn';
import { DynamoDBDocumentClient, GetCommand } from '@aws-sdk/lib-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, expect, test, vi } from 'vitest';
import { doctor } from '../../cli/commands/doctor.ts';
import { scrubberOf } from '../../cli/doctor/privacy.ts';
import { RECORD_CHECKS } from '../../cli/doctor/stack-records.ts';
import { explain } from '../../cli/explain.ts';
import { lockMachine } from '../../infra/local/machine-lock.ts';
import { Failure } from '../../lib/contracts/errors.ts';
import { isLoopback } from '../../lib/contracts/origin.ts';
import { NAMED_QUERIES } from '../../lib/contracts/queries.ts';
import { consensus, fromPage } from '../../lib/science/index.ts';
import { engineWith, member, value } from '../lib/answers/query/tables.ts';
import { trinoProblems } from '../lib/answers/query/trino.ts';
import { named, soundContent } from '../lib/pipeline/doctor/content.ts';
import { objectsOf } from '../support/bucket.ts';
import { range, textEntry } from '../support/content.ts';
import { startProxy } from '../support/proxy.ts';
import { scratch } from '../support/scratch.ts';
import { FAULTS, standIn } from '../support/stand-in.ts';
import * as replies from './deployed-replies.ts';

vi.mock('../../infra/local/machine-lock.ts');
vi.mock('../../lib/contracts/origin.ts', { spy: true });

const mocks = [CloudFormationClient, S3Client, SFNClient, AthenaClient, DynamoDBDocumentClient].map(mockClient);
const [cloudFormation, s3, sfn, athena, dynamo] = mocks;
let pubchem;
let folder;

beforeEach(async () => {
  [pubchem, folder] = [await standIn(soundContent()), scratch()];
  for (const mock of mocks) mock.reset().resolves({});
  cloudFormation.resolves(replies.stack);
  vi.spyOn(process.stderr, 'write').mockImplementation(() => {});
  vi.stubEnv('PKA_CACHE_DIR', folder.at('cache'));
  return () => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
    for (const held of [pubchem, folder]) held[Symbol.dispose]();
  };
});

async function ran(options = {}) {
  let out = '';
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
    out += text;
  });
  const given = { pubchemUrl: pubchem.origin, dataDir: folder.at('data'), rate: 5000, json: true, ...options };
  const end = await doctor(given).then(() => ({ exitCode: 0 }), explain);
  return { ...end, out, checks: out && given.json ? JSON.parse(out).checks : [] };
}

/** A stack that has run once. Its Athena is DuckDB, and `fails` the queries that it is told to. */
async function deployed(fails = () => false) {
  const { rows } = fromPage([textEntry(176, 'pKa = 4.76 at 25 °C')]);
  const tables = { pka: rows, pka_consensus: consensus(rows), runs: [replies.runRow] };
  const [objects, engine, results] = [objectsOf(tables), await engineWith(tables), []];
  s3.on(ListObjectsV2Command).callsFake(({ Prefix }) => ({
    Contents: [...objects.keys()].filter((Key) => Key.startsWith(Prefix)).map((Key) => ({ Key })),
  }));
  s3.on(GetObjectCommand).callsFake(({ Key }) => {
    if (!objects.has(Key)) throw new NoSuchKey({ message: Key, $metadata: {} });
    return { Body: { transformToByteArray: async () => objects.get(Key) } };
  });
  athena.on(StartQueryExecutionCommand).callsFake(async ({ QueryString }) => {
    if (fails(QueryString))
      throw Object.assign(new Error('Not for arn:aws:iam::111122223333:user/ann'), { name: 'AccessDenied' });
    return { QueryExecutionId: `${results.push(await engine.query(QueryString)) - 1}` };
  });
  athena.on(GetQueryExecutionCommand).resolves(replies.querySucceeded);
  athena
    .on(GetQueryResultsCommand)
    .callsFake(({ QueryExecutionId }) => replies.queryResults(results[QueryExecutionId]));
}

const stored = (key, Item) => dynamo.on(GetCommand, { Key: { key } }).resolves({ Item });
const savedText = () =>
  readdirSync(folder.at('out'))
    .map((name) => readFileSync(folder.at('out', name), 'utf8'))
    .join();

test('a contradiction exits 1, and says what it means for the tables', async () => {
  expect(await ran()).toMatchObject({ exitCode: 0 });
  pubchem.interfere = ({ kind }) => (kind === 'synonyms' ? FAULTS.html() : undefined);
  const { exitCode, sentence, out } = await ran({ json: false });
  expect([exitCode, sentence]).toEqual([1, 'Contradicted: synonyms-batch.']);
  expect(out.replace(/\s+/g, ' ')).toMatch(/Contradicted: synonyms-batch .* could not be found by CAS or EC number/);
});

test('bad options are refused before any request', async () => {
  const file = folder.file('notes', '');
  const bad = [{ rate: 0 }, { contact: 'nobody' }, ...['', file, `${file}/out`, folder.path].map((save) => ({ save }))];
  for (const options of bad) expect(await ran(options)).toMatchObject({ exitCode: 2 });
  expect(pubchem.visits).toEqual([]);
});

test('the real PubChem is not asked while a run has the machine', async () => {
  vi.mocked(isLoopback).mockReturnValueOnce(false);
  vi.mocked(lockMachine).mockRejectedValueOnce(new Failure('Run 1 is already asking.'));
  expect(await ran({ rate: 5 })).toMatchObject({ exitCode: 1, sentence: 'Run 1 is already asking.' });
  expect(pubchem.visits).toEqual([]);
});

test('--save keeps the replies, and nothing private that they echo', async () => {
  using proxy = await startProxy({ login: 'annie:s3cr/et' });
  vi.stubEnv('http_proxy', `http://annie:s3cr%2Fet@${proxy.host}`);
  const secrets = ['ann@example.org', 'annie', 's3cr/et', '192.0.2.7', '2001:db8::7', '111122223333', homedir()];
  const headers = { 'set-cookie': 'ncbi_sid=COOKIE' };
  const body = JSON.stringify({ Fault: { Code: 'PUGREST.BadRequest', Message: secrets.join(' ') } });
  pubchem.interfere = ({ kind }) => (kind === 'inchikeys' ? { status: 400, headers, body } : undefined);
  await ran({ save: folder.at('out'), contact: 'ann@example.org' });

  expect(pubchem.visits[0].agent).toContain('ann@example.org');
  expect(readdirSync(folder.at('out'))).toHaveLength(pubchem.visits.length + 1);
  expect(JSON.parse(readFileSync(folder.at('out', '01-page.json'))).Annotations.Annotation).toHaveLength(20);
  expect(savedText()).toContain('PUGREST.BadRequest');
  expect([...secrets, 'COOKIE', '127.0.0.1'].filter((secret) => savedText().includes(secret))).toEqual([]);
});

test('chemistry that looks like an address is saved as it is', () => {
  const text = 'EC 1.1.1.1, tricyclo[3.3.1.13,7]decane, Compound::8471, 176::Compound, C[C@H](N)O, ZINC000003831332';
  expect(scrubberOf(undefined, null).data(text)).toBe(text);
});

test('--stack runs every named query, blames only the one that fails, and only reads', async () => {
  const [last, ...others] = NAMED_QUERIES.toReversed();
  await deployed((sql) => sql === last.sql);
  const { checks, exitCode } = await ran({ stack: 'Lab', save: folder.at('out') });
  expect([exitCode, named(checks, 'contradicted')]).toEqual([1, [`query-${last.name}`]]);
  const confirmed = ['first-page', 'stack-run', 'stack-report', ...others.map(({ name }) => `query-${name}`)];
  expect(named(checks, 'confirmed')).toEqual(expect.arrayContaining(confirmed));
  expect(named(checks, 'skipped')).toEqual(expect.arrayContaining(['stack-rate', 'stack-stop', 'stack-schedule']));
  const calls = [s3, sfn, dynamo].flatMap((mock) => mock.calls().map(({ args }) => args[0].constructor.name));
  expect(calls.filter((name) => !/^(Get|List|Describe)/.test(name))).toEqual([]);
  expect(savedText()).not.toMatch(/111122223333|user\/ann/);
});

test('without Athena, its queries are skipped', async () => {
  await deployed(() => true);
  expect(named((await ran({ stack: 'Lab' })).checks, 'contradicted')).toEqual(['athena']);
});

test.each([
  ['a run in progress', (halt) => ({ holder: { runId: 'busy', executionArn: 'arn', since: 0 }, halt }), /Run busy/],
  ['a stored block', () => ({ realm: 'loopback' }), /blocked an earlier run/],
  ['a parked block', (halt) => ({ realm: 'other', parkedHalts: { loopback: halt } }), /blocked an earlier run/],
])('%s keeps it from asking, which is no pass', async (_, state, reason) => {
  const halt = { kind: 'block', cause: 'HTTP 429', notBefore: Date.now() + 3_600_000 };
  await deployed();
  stored('pipeline', state(halt));
  stored('gate', { halt });
  sfn.on(DescribeExecutionCommand).resolves(replies.execution('RUNNING'));
  const { checks, exitCode } = await ran({ stack: 'Lab' });
  expect([exitCode, pubchem.visits, named(checks, 'contradicted')]).toEqual([1, [], []]);
  expect(checks[0]).toMatchObject({ outcome: 'skipped', detail: expect.stringMatching(reason) });
});

const asked = (length, row) => range(length).map((n) => ({ run_id: 'run', outcome: 'ok', ...row(n) }));
const lookUps = (ms, outcome = 'ok') => ({
  requests: asked(300, (n) => ({ kind: 'name', start_ms: n * ms, outcome })),
});
const table = (length, subject) => ({
  runs: [replies.runRow],
  requests: asked(length, () => ({ kind: 'table', subject })),
});
const pka = (more) => range(40).map((n) => value(`${n}`, n, 4, more));
const listOf = (status, cid) => ({
  compounds: ['ec', 'smiles'].flatMap((kind) => range(20).map((n) => member('list', n, status, cid, { kind }))),
});

test.each([
  ['stack-run', { runs: [replies.runRow] }, { runs: [{ ...replies.runRow, outcome: 'failed' }] }],
  ['stack-table', table(2, 'from row 1'), table(200, 'CID 4')],
  [
    'stack-rejects',
    { pka: pka(), rejects: [{ reason: 'a' }] },
    { pka: pka(), rejects: Array(3).fill({ reason: 'a' }) },
  ],
  ['stack-rejects', { pka: pka() }, { pka: pka(), rejects: [{ reason: 'unknown_table' }] }],
  ['stack-temperatures', { pka: pka({ temperature_C: 25 }) }, { pka: pka() }],
  ['stack-structures', { structures: [{ cid: 1, kind: 'single' }] }, { structures: [{ cid: 1, kind: 'unknown' }] }],
  ['stack-identifiers', listOf('resolved', 1), listOf('not_found', null)],
  ['stack-rate', lookUps(208), lookUps(208, 'blocked')],
  ['stack-rate', lookUps(208), lookUps(150)],
])('%s follows the tables, and is skipped while they are empty', async (name, good, bad) => {
  const outcomes = await Array.fromAsync(
    [good, bad, {}],
    async (tables) => (await RECORD_CHECKS[name](await engineWith(tables))).outcome,
  );
  expect(outcomes).toEqual(['confirmed', 'contradicted', 'skipped']);
});

test("the checks' own SQL is valid Trino", async () => {
  const texts = [];
  const query = async (sql) => ({ rows: [{ kept: texts.push(sql) }] });
  for (const check of Object.values(RECORD_CHECKS)) await check({ query });
  expect(texts.length).toBeGreaterThan(Object.keys(RECORD_CHECKS).length);
  expect(texts.flatMap(trinoProblems)).toEqual([]);
});
