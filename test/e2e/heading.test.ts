import { describe, expect, test } from 'vitest';
import { keys } from '../../lib/contracts/keys.ts';
import { TABLES } from '../../lib/contracts/tables/index.ts';
import { upload } from '../../lib/pipeline/store/uploads.ts';
import { pointerEntry, textEntry } from '../support/content.ts';
import { content, ODD_ENTRIES, publishedHeading, REFUSED, unchanged } from '../support/heading.ts';
import { lookedUp } from '../support/look-up.ts';
import { byRowId } from '../support/tables.ts';

const { pubchem, pipeline, first } = await publishedHeading();

describe('a first run with an empty input', () => {
  test('fetches each page once, and the table, saying who it is', () => {
    expect(first).toMatchObject({
      status: 'SUCCEEDED',
      entries: 25,
      pka_rows: 37,
      added: 37,
      reject_rows: 2,
      requests: 10,
    });
    expect(first.visits.map(({ kind, subject, size }) => `${kind} ${size ?? subject}`).sort()).toEqual(
      [...'12345']
        .map((n) => `page ${n}`)
        .concat('table 1', 'table 25', 'name No CID', 'properties 24', 'synonyms 24')
        .sort(),
    );
    expect(first.visits[0].agent).toMatch(/^pubchem-pka\/\S+ \(test@example\.org\)$/);
  });

  test('leaves the same rows in DynamoDB, the table and the snapshot', async () => {
    expect(await pipeline.dynamoRows()).toEqual(byRowId(pipeline.table('pka')));
    expect(await pipeline.stores.results.getLines(keys.snapshot(first.run_id))).toEqual(pipeline.table('pka'));
  });

  test.each(['pka', 'pka_consensus', 'structures', 'rejects', 'changes', 'requests', 'runs'])(
    'gives %s exactly its declared columns',
    (table) => {
      const { columns } = TABLES[table];
      const [row] = pipeline.table(table);
      expect(Object.keys(row).sort()).toEqual(Object.keys(columns).sort());
      for (const [name, { nullable }] of Object.entries(columns)) if (!nullable) expect(row[name], name).not.toBeNull();
    },
  );

  test('logs each reject as a warning, and every line with the run id', () => {
    expect(first.logs).toContainEqual(expect.objectContaining({ level: 'WARN', text: '2.02 g/cu cm at 20 °C' }));
    expect(new Set(first.logs.filter(({ level }) => level).map(({ run_id }) => run_id))).toEqual(
      new Set([first.run_id]),
    );
    expect(first.logs).toContainEqual(expect.objectContaining({ Rows: 37, Rejects: 2, service: 'pubchempka' }));
  });

  test('lets an entry be found by any of its CIDs, or by name where it has none', async () => {
    const values = async (id) => (await lookedUp(pipeline, id)).values.map(({ pka_value }) => pka_value);
    expect([await values('21'), await values('22'), await values('no cid')]).toEqual([
      [3.25, 4.76],
      [3.25, 4.76],
      [9.8],
    ]);
    expect((await lookedUp(pipeline, '1000001')).consensus).toEqual(
      pipeline.table('pka_consensus').filter(({ cid }) => cid === 1000001),
    );
  });
});

describe('a later run', () => {
  test('writes nothing to DynamoDB if nothing changed, even where an entry is on two pages', async () => {
    const writes = [];
    pipeline.intercept = ({ action }) => void (action === 'dynamodb:BatchWriteItem' && writes.push(action));
    pubchem.content.entries.push(ODD_ENTRIES[0], pointerEntry(1_000_001));
    expect(await pipeline.run()).toMatchObject({ ...unchanged, entries: 25, reject_rows: 2 });
    expect(writes).toEqual([]);
  });

  test('records what was added, removed and changed, and DynamoDB follows', async () => {
    pubchem.content.entries.splice(
      0,
      3,
      textEntry(2, 'pKa = 2.02 at 25 °C', { Name: 'Renamed' }),
      textEntry(99, 'pKa 7'),
    );
    const { run_id } = await pipeline.run();
    const changes = pipeline.table('changes').filter((row) => row.run_id === run_id);
    expect(changes.map(({ change, cid, changed_columns }) => [change, cid, ...changed_columns]).sort()).toEqual([
      ['added', 99],
      ['changed', 2, 'name'],
      ['removed', 1],
      ['removed', 3],
    ]);
    expect(await pipeline.dynamoRows()).toEqual(byRowId(pipeline.table('pka')));
    expect((await lookedUp(pipeline, 'Compound 2')).values).toEqual([]);
  });

  test('that would lose over a fifth of the rows changes nothing, unless forced', async () => {
    const before = pipeline.data();
    pubchem.content.entries.splice(0, 8);
    expect(await pipeline.run()).toMatchObject({
      outcome: 'failed',
      cause: expect.stringMatching(/remove 8 of the 37 .* --force/),
    });
    expect([pipeline.data(), (await pipeline.dynamoRows()).length]).toEqual([before, 37]);
    expect(await pipeline.run({ force: true })).toMatchObject({ outcome: 'succeeded', removed: 8 });
    expect(await pipeline.dynamoRows()).toHaveLength(29);
  });

  test('can rebuild the tables from the stored replies with no request', async () => {
    const rows = pipeline.table('pka');
    await pipeline.stores.results.putLines(keys.table('pka'), [{ ...rows[0], pka_value: 99 }, ...rows.slice(1)]);
    expect(await pipeline.run({ reparse: true })).toMatchObject({
      ...unchanged,
      changed: 1,
      heading: 'reparsed',
      requests: 0,
    });
    expect([pipeline.table('pka'), pubchem.visits]).toEqual([rows, []]);
  });

  test('can take saved pages, fetching only the table, and says if pages are missing', async () => {
    const page = JSON.stringify({ Annotations: { Annotation: content().entries, Page: 1, TotalPages: 3 } });
    const key = await upload(pipeline.stores.raw, 'page 1.json', Buffer.from(page));
    expect(await pipeline.run({ pages: [key] })).toMatchObject({
      ...unchanged,
      notes: ["Only 1 of the heading's 3 pages were given."],
    });
    expect(pubchem.visits.map(({ kind }) => kind)).toEqual(['table', 'table']);
  });
});

test('without the table, the rest is published, the old rows stay, and the run is incomplete', async () => {
  pubchem.content.entries.push(textEntry(99, 'pKa 7'));
  pubchem.interfere = ({ kind }) => (kind === 'page' ? undefined : REFUSED);
  expect(await pipeline.run()).toMatchObject({
    ...{ error: 'RunIncomplete', outcome: 'incomplete', added: 1, removed: 0, pka_rows: 38 },
    cause: expect.stringMatching(
      /could not be had .*query refused.* 12 unresolved pointers, and 24 of their rows are kept/,
    ),
  });
  expect(pipeline.table('rejects').filter(({ reason }) => reason === 'unresolved_pointer')).toHaveLength(12);
  expect(pubchem.of('cid')).toHaveLength(5);

  pubchem.reset();
  expect(await pipeline.run({ lists: [{ name: 'a', identifiers: [1] }] })).toMatchObject({
    heading: 'fetched',
    reject_rows: 2,
  });
});

test('bad input fails the execution before it takes the lock or asks for anything', async () => {
  const runs = pipeline.table('runs').length;
  expect(await pipeline.run({ lists: [{ name: 'a', key: 'uploads/none.csv' }] })).toMatchObject({
    error: 'BadInput',
    cause: expect.stringMatching(/none\.csv/),
  });
  expect([pipeline.table('runs').length, pubchem.visits]).toEqual([runs, []]);
});
