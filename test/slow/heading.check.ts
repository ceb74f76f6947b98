// The heading's pages and IUPAC's table, in each way that PubChem might give them.
import { describe, expect, test } from 'vitest';
import { fault, replyTo } from '../../cli/demo/pubchem.ts';
import { pointerEntry, range, textEntry } from '../support/content.ts';

import { content, publishedHeading, REFUSED, unchanged } from '../support/heading.ts';

const { pubchem, pipeline } = await publishedHeading();

describe("IUPAC's table gives the same rows when it is", () => {
  const capped = (rows) => (visit, truth) => {
    const lines = truth.body.split(/(?<="|Citation)\n/);
    return visit.kind === 'table'
      ? {
          ...truth,
          body: `${lines
            .filter(Boolean)
            .slice(0, rows + 1)
            .join('\n')}\n`,
        }
      : undefined;
  };
  const reordered =
    (rowsFrom) =>
    ({ kind, subject }) => {
      const url = new URL(`http://stand-in/sdq/?query=${JSON.stringify({ start: 1, limit: 100 })}`);
      return kind === 'table'
        ? replyTo({ url }, { table: content().table.slice(...rowsFrom(Number(subject))) })
        : undefined;
    };
  const refusedIf = (refuses) => (visit) => (visit.kind === 'table' && refuses(visit) ? REFUSED : undefined);

  test.each([
    ['capped in silence', capped(10), 3, 0],
    ["capped inside the last pointer's rows", capped(23), 2, 0],
    ['refused whole, but not in parts', refusedIf(({ limit }) => limit > 5000), 3, 0],
    ['refused past its end', refusedIf(({ subject }) => subject !== '1'), 2, 1],
    ['whole, whatever row it is asked to start from', reordered(() => [0, 24]), 2, 1],
    [
      'in parts that overlap and leave gaps',
      reordered((start) => ({ 1: [0, 10], 11: [6, 16], 21: [20, 24] })[start]),
      3,
      12,
    ],
    ['in parts that go round in circles', reordered((start) => (start % 20 === 1 ? [0, 10] : [10, 20])), 3, 12],
    [
      "capped inside the last pointer's rows, and cannot be paged",
      (visit, truth) => refusedIf(({ subject }) => subject !== '1')(visit) ?? capped(23)(visit, truth),
      2,
      12,
    ],
    ['given only by CID', refusedIf(() => true), 2, 12],
    [
      'capped, and cannot be paged',
      (visit, truth) => refusedIf(({ subject }) => subject !== '1')(visit) ?? capped(9)(visit, truth),
      2,
      12,
    ],
  ])('%s', async (_, interfere, parts, cids) => {
    pubchem.interfere = interfere;
    expect(await pipeline.run()).toMatchObject({ ...unchanged, reject_rows: 2 });
    expect([pubchem.of('table').length, pubchem.of('cid').length]).toEqual([parts, cids]);
  });
});

test('a row with too many cells is a reject, and costs no further request', async () => {
  pubchem.content.table[0].push('extra');
  expect(await pipeline.run()).toMatchObject({ outcome: 'succeeded', removed: 1, requests: 7 });
  expect(pipeline.table('rejects').at(-1)).toMatchObject({ reason: 'malformed_row', cid: 1_000_001 });
});

test('a pointer with no rows, and rows with no pointer, are both rejects, even where the end is not confirmed', async () => {
  pubchem.interfere = ({ kind, subject }) => (kind === 'table' && subject !== '1' ? REFUSED : undefined);
  pubchem.content.entries.splice(10, 1, pointerEntry(77));
  expect(await pipeline.run()).toMatchObject({
    outcome: 'succeeded',
    removed: 2,
    reject_rows: 5,
    notes: [expect.stringMatching(/no row for 1 pointer/)],
  });
  expect(
    pubchem
      .of('cid')
      .map(({ subject }) => subject)
      .sort(),
  ).toEqual(['1000012', '77']);
});

describe('a later run', () => {
  test("asks for IUPAC's table once, without waiting for the last page", async () => {
    pubchem.interfere = ({ kind, subject }) =>
      kind === 'page' && subject === '3' && pubchem.of('table').length === 0
        ? fault(504, 'PUGVIEW.Timeout')
        : undefined;
    expect(await pipeline.run()).toMatchObject(unchanged);
    expect(pubchem.of('table').filter(({ subject }) => subject === '1')).toHaveLength(1);
  });

  test('drops that table if no page points to it any more, and then stops asking for it', async () => {
    pubchem.content.entries = range(25).map((n) => textEntry(n, `pKa ${n / 2}`));
    expect(await pipeline.run({ force: true })).toMatchObject({ outcome: 'succeeded', pka_rows: 25, reject_rows: 0 });
    pubchem.reset();
    expect(await pipeline.run()).toMatchObject({ outcome: 'succeeded', pka_rows: 25 });
    expect(pubchem.of('table')).toEqual([]);
  });

  test('that cannot get a page fails with the cause, and leaves the tables alone', async () => {
    const before = pipeline.data();
    pubchem.content.entries[0] = textEntry(1, 'pKa 1');
    pubchem.interfere = ({ kind, subject }) =>
      kind === 'page' && subject === '3' ? fault(504, 'PUGVIEW.Timeout') : undefined;
    expect(await pipeline.run()).toMatchObject({
      status: 'FAILED',
      error: 'RunFailed',
      cause: expect.stringMatching(/^Page 3 .*PUGVIEW\.Timeout/),
    });
    expect(pipeline.data()).toEqual(before);
  });

  test.each([
    ['grows', 4],
    ['shrinks', 25],
  ])('starts again if the number of pages %s under it', async (_, pageSize) => {
    pubchem.interfere = () => void Object.assign(pubchem.content, { pageSize });
    expect(await pipeline.run()).toMatchObject({ ...unchanged, entries: 25 });
    expect(pubchem.of('page').filter(({ subject }) => subject === '1')).toHaveLength(2);
  });
});
