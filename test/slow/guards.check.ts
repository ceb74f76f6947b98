// PubChem changes or stored data is damaged: the tables stay right, and the run says why.
import { BatchWriteItemCommand, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { awsError, clientConfig } from '../../infra/local/gateway.ts';
import { USER } from '../../infra/local/permissions.ts';
import { Template } from '../../infra/local/template.ts';
import { keys } from '../../lib/contracts/keys.ts';
import { upload } from '../../lib/pipeline/store/uploads.ts';
import { contentOf, range, textEntry } from '../support/content.ts';
import { startPipeline, until } from '../support/pipeline.ts';
import { standIn } from '../support/stand-in.ts';
import { byRowId } from '../support/tables.ts';

function content(added = []) {
  const made = contentOf({ texts: 24, pointers: 40, pageSize: 30 });
  const small = range(3).map((n) => textEntry(50 + n, 'pKa 3', { SourceName: 'Small Bank' }));
  return { ...made, entries: [...made.entries, ...small, ...added] };
}

let pubchem;
let pipeline;
let good;

const tables = () => ({ ...pipeline.data(), changes: null });
const editing = (kinds, edit) => (visit, truth) =>
  kinds.includes(visit.kind) ? { ...truth, body: edit(truth.body, visit) } : undefined;

async function changeState(changes) {
  const { control } = pipeline.stores;
  await control.lock({ runId: 'test', executionArn: 'arn:test', since: 0 }, null);
  await control.unlock('test', changes);
}

beforeAll(async () => {
  pubchem = await standIn(content());
  pipeline = await startPipeline(pubchem.origin);
  await pipeline.run();
  good = tables();
});

beforeEach(async () => {
  pipeline.intercept = () => undefined;
  pubchem.reset(content());
  if (`${tables().pka}` !== `${good.pka}`) await pipeline.run({ force: true });
  pubchem.reset();
});

afterAll(async () => {
  await pipeline[Symbol.asyncDispose]();
  pubchem[Symbol.dispose]();
});

describe('the tables stay as they are, and the run says why, when', () => {
  test.each([
    ['a small depositor is gone', () => pubchem.content.entries.splice(-3), /Small Bank would lose 3 of its 3 rows/],
    [
      'the CIDs are renamed',
      () => (pubchem.interfere = editing(['page'], (body) => body.replaceAll('"CID"', '"CIDs"'))),
      /Test Bank's rows with cid would fall from 24 to 0.*--force/,
    ],
    [
      'the remarks are emptied',
      () => pubchem.content.table.map((row) => row.splice(5, 1, '')),
      /Test Table's rows with ionic_strength would fall from 80 to 0/,
    ],
    [
      'the remarks are renamed',
      () => (pubchem.interfere = editing(['table'], (body) => body.replace('remarks', 'notes'))),
      /no column for remarks.* 80 rows are kept/,
    ],
    [
      'a middle page stays short',
      () => (pubchem.interfere = editing(['page'], (body, { subject }) => (subject === '2' ? shortened(body) : body))),
      /Page 2 of the heading is short: it has 29 entries where others have 30/,
    ],
  ])('%s', async (_, change, cause) => {
    change();
    expect((await pipeline.run()).cause).toMatch(cause);
    expect(tables()).toEqual(good);
  });
});

function shortened(body) {
  const page = JSON.parse(body);
  page.Annotations.Annotation.pop();
  return JSON.stringify(page);
}

test("a page that was short once, PubChem's other spellings and an unknown field give the same tables", async () => {
  pubchem.content.entries[0].Novelty = 'x';
  pubchem.interfere = editing(['page', 'table'], (body, { kind, subject }) => {
    if (kind === 'table') return body.replace('cid,sid', 'Compound_CID,Substance_SID');
    return subject === '1' && pubchem.of('page').length === 1 ? shortened(body) : body;
  });
  expect(await pipeline.run()).toMatchObject({ outcome: 'succeeded', notes: [expect.stringMatching(/Novelty/)] });
  expect(tables()).toEqual(good);
});

test('a column that only an earlier parser filled is no fall', async () => {
  const asOnceRead = pipeline.table('pka').map((row) => ({ ...row, solvent: 'wrongly read' }));
  await pipeline.stores.results.putLines(keys.table('pka'), asOnceRead);
  expect(await pipeline.run()).toMatchObject({ outcome: 'succeeded', changed: asOnceRead.length });
});

test('a first run refuses entries that have lost their CIDs, and a saved table that lacks a column', async () => {
  await using own = await startPipeline(pubchem.origin);
  for (const entry of pubchem.content.entries) entry.LinkedRecords = { CIDs: entry.LinkedRecords.CID };
  expect((await own.run()).cause).toMatch(/most of Test Bank's 24 entries lack LinkedRecords\.CID/);
  const page = JSON.stringify({ Annotations: { Annotation: content().entries } });
  const table = 'cid,sid,pKa_Type,pKa,Temperature,Pressure,Solvent,Method,Citation\n1000001,1000001,pKa,4,,,,,\n';
  const pages = await Promise.all([page, table].map((text) => upload(own.stores.raw, 'saved', Buffer.from(text))));
  expect((await own.run({ pages })).cause).toMatch(/table lacks the column remarks/);
  expect([own.table('pka'), pubchem.of('name')]).toEqual([[], []]);
});

test('a stand-in never replaces tables from PubChem unless forced, even where DynamoDB has forgotten them', async () => {
  const { results } = pipeline.stores;
  const [publication] = await results.getLines(keys.publication);
  const heading = { ...publication.heading, realm: 'pubchem.ncbi.nlm.nih.gov' };
  await results.putLines(keys.publication, [{ ...publication, heading }]);
  await changeState({ heading: null });
  const input = { lists: [{ name: 'one', identifiers: ['1'] }] };
  expect((await pipeline.run(input)).cause).toMatch(/came from pubchem\.ncbi.* --force/);
  expect(pubchem.visits).toEqual([]);
  expect((await pipeline.run({ force: true })).outcome).toBe('succeeded');
});

test.each([
  ['cut short', 'pka', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['empty', 'writes', () => Buffer.alloc(0)],
])(
  'a staged file that is %s is not published, and the next run starts from the published tables',
  async (_, name, damage) => {
    pubchem.reset(content([textEntry(99, 'pKa 7')]));
    const dying = await pipeline.start();
    pipeline.intercept = async ({ role, action }) => {
      if (!role.includes('publisher') || action !== 's3:PutObject') return undefined;
      await dying.stop();
      return awsError(400, 'Killed', 'The function is dead');
    };
    await dying.ended();
    await until(() => pipeline.workers.size === 0);
    pipeline.intercept = () => undefined;
    const { raw } = pipeline.stores;
    await raw.put(keys.staged(dying.runId, name), damage(await raw.get(keys.staged(dying.runId, name))));

    expect(await pipeline.run({ reparse: true })).toMatchObject({
      outcome: 'succeeded',
      notes: expect.arrayContaining([expect.stringMatching(/were damaged, and have been dropped/)]),
    });
    expect(tables()).toEqual(good);
    expect(await pipeline.dynamoRows()).toEqual(byRowId(pipeline.table('pka')));
  },
);

describe('DynamoDB is rewritten when', () => {
  const write = (request) =>
    new DynamoDBClient(clientConfig(pipeline.address, USER)).send(
      new BatchWriteItemCommand({ RequestItems: { [new Template().resources.valuesTable]: [request] } }),
    );

  test('it has lost an item', async () => {
    const [{ cid, row_id }] = pipeline.table('pka');
    await write({ DeleteRequest: { Key: { compound: { S: `cid:${cid}` }, row_id: { S: row_id } } } });
    expect(await pipeline.run()).toMatchObject({
      changed: 0,
      notes: [expect.stringMatching(/DynamoDB did not match/)],
    });
    expect(await pipeline.dynamoRows()).toEqual(byRowId(pipeline.table('pka')));
  });

  test("it has lost a whole run's writes, even by a run that only resolves a list", async () => {
    const [{ heading }, [row]] = [await pipeline.stores.control.read(), pipeline.table('pka')];
    pubchem.content.entries[0].Name = 'Renamed';
    await pipeline.run();
    await pipeline.stores.values.apply([{ op: 'put', row }]);
    await changeState({ heading });
    await pipeline.run({ lists: [{ name: 'one', identifiers: ['1'] }] });
    expect(pipeline.table('pka')[0].name).toBe('Renamed');
    expect(await pipeline.dynamoRows()).toEqual(byRowId(pipeline.table('pka')));
  });
});

test('an empty table file is damage, not a table with no rows', async () => {
  const { results } = pipeline.stores;
  const bytes = await results.get(keys.table('pka'));
  await results.put(keys.table('pka'), Buffer.alloc(0));
  expect((await pipeline.run()).cause).toMatch(/pka\.jsonl\.gz .* is damaged \(it is empty\)/);
  await results.put(keys.table('pka'), bytes);
});
