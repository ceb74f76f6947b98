import * as fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { buildReport } from '../../../../lib/answers/report/index.ts';
import { selectBusyBins } from '../../../../lib/answers/report/sections/busy-bins.ts';
import { BadInput } from '../../../../lib/contracts/errors.ts';
import { readerWith } from '../../../support/bucket.ts';
import { engineWith, member } from '../query/tables.ts';
import { trinoProblems } from '../query/trino.ts';
import { MARKUP, pacedRequests, reportOf, request, TABLES } from './fixture.ts';

async function read(tables, options) {
  const { document } = parseHTML(await reportOf(tables, options));
  const tidy = (element) => element.textContent.replace(/\s+/g, ' ').trim();
  const texts = (selector) => [...document.querySelectorAll(selector)].map(tidy);
  const rows = (label) =>
    [...document.querySelectorAll(`table[aria-label="${label}"] tbody tr`)].map((row) =>
      [...row.children].map(tidy).join(' | '),
    );
  return { document, texts, rows };
}

test('the values are counted, and what the histogram leaves out is said', async () => {
  const { texts, rows } = await read(TABLES);
  expect(texts('#pipeline > .figures dd')).toEqual(['5', '3', '4', '3']);
  expect(texts('#distribution .wide title')).toEqual([
    'pKa -2.5 to -2: 1 clean',
    'pKa 4.5 to 5: 1 clean',
    'pKa 4.5 to 5: 1 other',
  ]);
  expect(texts('#distribution figcaption')[0]).toContain(
    'Not drawn: 1 bound (such as pKa < 1) and 1 below −6 or from 20 up.',
  );
  expect(rows('Values by depositor')[0]).toBe('Hazardous Substances Data Bank (HSDB) | 3 | 2 | 60%');
  expect(rows('Rejects by reason')).toEqual([
    `no_labelsuch as ${MARKUP} | 2 | 67%`,
    'no_valuesuch as pKa unknown | 1 | 33%',
  ]);
});

test('the changes are those of the latest run that published values', async () => {
  const { texts, rows } = await read(TABLES);
  expect(texts('#changes .note')[0]).toBe(
    'The refresh of 2026-03-01 00:00 UTC added 1, removed 0 and changed 1 of the values.',
  );
  expect(rows('Last changes')).toEqual([
    'Acetic acid | changed | 4.501 → 4.5pka_value | IUPAC',
    `${MARKUP} | added | −2.03 | ${MARKUP}`,
  ]);
});

test('many changes are counted in full and listed in part', async () => {
  const changes = Array.from({ length: 1200 }, (_, cid) => ({ ...TABLES.changes[1], cid }));
  const { texts } = await read({ ...TABLES, changes });
  expect(texts('#changes .note')[0]).toMatch(/added 1,200, .* pka query last-changes lists all/);
  expect(texts('#changes tbody tr')).toHaveLength(30);
});

test('the run is the latest that made requests, with its response times and all five slots', async () => {
  const { texts, rows } = await read(TABLES);
  expect(texts('#run .note code')).toEqual(['busy']);
  expect(texts('#run .remark')).toEqual([MARKUP, 'One, two']);
  expect(texts('#run dd')).toEqual(['4', '1', '4 s']);
  expect(rows('Response times by kind of request')).toEqual([
    'Pages | 1 | 900 ms | 900 ms | 900 ms',
    'Look-ups | 3 | 200 ms | 2 s | 2 s',
  ]);
  expect(rows('Busy and idle time by slot')).toEqual([
    '1 | 2 | 1 s | 3 s | 25%',
    '2 | 2 | 2.2 s | 1.8 s | 55%',
    ...[3, 4, 5].map((slot) => `${slot} | 0 | 0 s | 4 s | 0%`),
  ]);
  expect(texts('svg.wide[aria-label^="Timeline"] title')).toHaveLength(4);
});

test('a run and a list can be chosen', async () => {
  const { texts } = await read(TABLES, { runId: "it's quiet", list: MARKUP });
  expect(texts('#run .nothing')).toEqual(['This run made no request.']);
  expect(texts('#lists h3')).toEqual([MARKUP]);
  expect(texts('section h2')[0]).toBe(`Your substances: ${MARKUP}`);
});

test('a run of one instant request is still drawn', async () => {
  const report = await reportOf(TABLES, { runId: 'z-old' });
  expect(report).toContain('Timeline of 1 request in 5 slots');
  expect(report).not.toMatch(/NaN|Infinity|undefined/);
});

test.each([
  [TABLES, { runId: 'nope' }, 'There is no run "nope"; pka status lists the recent ones.'],
  [{ compounds: TABLES.compounds.slice(0, 1) }, { list: 'nope' }, 'There is no list named "nope"; choose "mine".'],
  [{}, { list: 'nope' }, 'There is no list named "nope"; no list has been run yet.'],
])('an unknown run or list is refused (%#)', async (tables, options, message) => {
  await expect(reportOf(tables, options)).rejects.toEqual(new BadInput(message));
});

test('every list shows its outcomes by input row, and its headings by compound', async () => {
  const { texts, rows } = await read(TABLES);
  expect(texts('#lists h3')).toEqual([MARKUP, 'mine']);
  expect(texts('#lists article:last-child dd')).toEqual(['4', '3', '2']);
  expect(rows('Outcomes of mine').map((row) => row.replace(/ · [^|]*/, ' '))).toEqual([
    'Resolved | 2 | 50%',
    'Ambiguous | 1 | 25%',
    'Not found | 1 | 25%',
  ]);
  expect(rows('Headings of mine')).toEqual([`${MARKUP} | 1 | 50%`, 'Boiling PointProperties | 2 | 100%']);
});

test('one-off look-ups are no sections unless they are asked for, but a file with such a name is', async () => {
  const rows = (list, count, input_column = 'Identifier') =>
    Array.from({ length: count }, (_, at) => member(list, at + 1, 'resolved', 176, { input_column }));
  const compounds = [
    ...rows('compound-aspirin', 1),
    ...rows('compound-0a1b2c3d', 2),
    ...rows('compound-library', 2),
    ...rows('compound-20260301', 1, 'CAS'),
  ];
  expect((await read({ compounds })).texts('#lists h3')).toEqual(['compound-20260301', 'compound-library']);
  expect((await read({ compounds }, { list: 'compound-aspirin' })).texts('#lists h3')).toEqual(['compound-aspirin']);
});

test('empty tables give a sentence in every section', async () => {
  const { texts } = await read({});
  expect(texts('section > .nothing')).toHaveLength(7);
  expect(texts('#pipeline > .figures dd')).toEqual(['0', '0', '0', '0']);
});

test('only a sample is marked as one', async () => {
  const [sample, real] = [await read({}, { sample: true }), await read({})];
  expect(sample.texts('title, h1, .sample').map((text) => /sample data/i.test(text))).toEqual([true, true, true]);
  expect(real.texts('title, header, footer').join()).not.toMatch(/sample/i);
});

test('the footer credits each depositor, and links only to web addresses', async () => {
  const { document, texts } = await read(TABLES);
  expect(texts('footer li')).toHaveLength(3);
  expect(texts('footer li')[1]).toContain("Check the depositor's terms");
  expect(texts('footer li')[2]).toMatch(/^IUPAC.*by permission of.*CC BY-NC 4\.0, for non-commercial use only\.$/);
  expect([...document.querySelectorAll('a')].filter(({ href }) => !/^(https:|#)/.test(href))).toEqual([]);
});

test('a run of 35,000 requests makes a small page, by SQL that is valid Trino and returns few rows', async () => {
  const engine = await engineWith({ ...TABLES, requests: pacedRequests('busy', 35_000) });
  const asked = new Map();
  const query = async (sql) => {
    const result = await engine.query(sql);
    asked.set(sql, result);
    return result;
  };
  const reader = { tables: readerWith(TABLES).tables, engine: async () => ({ query }) };
  const report = await buildReport(reader, { generatedAt: new Date(0) });
  await buildReport(reader, { generatedAt: new Date(0), runId: "it's quiet", list: 'mine' });

  expect(report).toContain('Busy share of each of 5 slots over 1 h 56 min');
  expect(report).toContain('Close-up from the middle of the run');
  // The script and the styles are the same for any run.
  expect(report.replace(/<(script|style)>.*?<\/\1>/gs, '').length).toBeLessThan(161_000);
  expect(asked.size).toBeGreaterThan(15);
  for (const [sql, { columns, rows }] of asked) {
    expect(trinoProblems(sql), sql).toEqual([]);
    expect(rows.length, sql).toBeLessThan(1500);
    // Athena's text for an array or a map is ambiguous.
    expect(
      columns.filter(({ type }) => /\[|MAP/.test(type)),
      sql,
    ).toEqual([]);
  }
});

test("a long run's bins hold exactly the busy time that falls in each", async () => {
  const attempt = fc.tuple(fc.integer({ min: 1, max: 2 }), fc.nat(1000), fc.nat(200));
  const requests = [...(await fc.sample(attempt, { seed: 1, numRuns: 300 })), [1, 0, 1200], [2, 1200, 0]].map(
    ([slot, at, ms]) => request('r', slot, at, ms, { outcome: 'retry' }),
  );
  const { start_ms: start } = request('r', 1, 0, 0);
  const bins = await selectBusyBins(await engineWith({ requests }), 'true', { start, end: start + 1200 }, [1, 2]);
  const overlap = ({ slot, from, to }) =>
    requests
      .filter((row) => row.slot === slot)
      .reduce(
        (total, row) =>
          total +
          Math.max(0, Math.min(to, row.start_ms - start + row.duration_ms) - Math.max(from, row.start_ms - start)),
        0,
      );
  expect(bins).toHaveLength(240);
  expect(bins.map(({ busy }) => busy)).toEqual(bins.map(overlap));
  expect(bins.reduce((total, { failures }) => total + failures, 0)).toBe(requests.length);
});
