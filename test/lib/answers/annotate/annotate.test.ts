import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { annotate } from '../../../../lib/answers/annotate/annotate.ts';
import { TEXT_FORMATS } from '../../../../lib/answers/annotate/text-formats.ts';
import { writeXlsx } from '../../../../lib/answers/query/xlsx.ts';
import { readWholeTable } from '../../../../lib/list-files/index.ts';
import { casNumber as cas } from '../../../support/content.ts';
import { publishedSample } from '../../../support/published.ts';
import { scratch } from '../../../support/scratch.ts';

const published = await publishedSample([
  [cas(91), 20],
  [cas(94), 22],
]);
const annotated = async (lines, ph = 7.4) =>
  annotate(await readWholeTable(Buffer.from(lines.join('\n'))), published, ph);
const asText = (format, { sheet }) => [...TEXT_FORMATS[format](sheet)].join('');

const ROWS = [
  ['a main CAS number', `${cas(1)},`, { pka_match: 'exact', pka_cid: 1, pka_1: 4.76, pka_2: null, pka_charge: -1 }],
  [
    'an amino acid',
    `${cas(2)},Glycine`,
    { pka_2: 9.78, pka_acid_base: 'acidic; basic', pka_charge: 0, pka_conflict: null },
  ],
  ['a minor synonym', `${cas(90)},`, { pka_match: 'exact', pka_match_strength: 'weak' }],
  [
    'a minor synonym beside a sure name',
    `${cas(90)},Lead tetraacetate`,
    { pka_match: 'none', pka_cid: 21, pka_1: null },
  ],
  ['a salt that PubChem resolved', `${cas(91)},`, { pka_match: 'parent', pka_cid: 1, pka_1: 4.76 }],
  [
    'an unknown number with a known name',
    `${cas(50)},Phenol`,
    { pka_cid: 3, pka_matched_by: expect.stringMatching(/^Name/) },
  ],
  [
    'a mistyped number with a known name',
    '50-78-3,Phenol',
    { pka_cid: 3, pka_notes: expect.stringMatching(/check digit/) },
  ],
  ['columns that disagree', `${cas(1)},Phenol`, { pka_cid: 1, pka_conflict: expect.stringMatching(/Name .* Phenol/) }],
  [
    'a compound with no value, misnamed',
    `${cas(94)},Phenol`,
    { pka_match: 'none', pka_1: null, pka_conflict: expect.any(String) },
  ],
  ['a synonym beside an unknown number', `${cas(50)},α-aminoacetic acid`, { pka_cid: 2, pka_match_strength: 'weak' }],
  ['two names of one compound', ',Glycine; α-aminoacetic acid', { pka_cid: 2, pka_match_strength: 'strong' }],
  ['a known and an unknown part', ',Mysteramine; acetic acid', { pka_cid: 1, pka_match_strength: 'weak' }],
  ['two known parts', ',Phenol; acetic acid', { pka_match: 'ambiguous', pka_1: null }],
  ['a cell with an unknown second number', `${cas(1)}; ${cas(50)},`, { pka_cid: 1, pka_match_strength: 'weak' }],
  ['a name of two compounds', ',Shared', { pka_match: 'ambiguous', pka_cid: null, pka_1: null }],
  ['that name beside a number', `${cas(3)},Shared`, { pka_match: 'exact', pka_cid: 3, pka_conflict: null }],
  ['two compounds in one cell', `${cas(1)}; ${cas(3)},`, { pka_match: 'ambiguous', pka_1: null }],
  [
    'a value in another solvent',
    ',Octanoic acid',
    { pka_match: 'exact', pka_1: null, pka_notes: expect.stringMatching(/ethanol/) },
  ],
  ['a missing step', ',D-Alanine', { pka_complete: false, pka_notes: expect.stringMatching(/no reported value/) }],
  ['an unknown name', ',Unobtainium', { pka_match: 'none', pka_notes: expect.stringMatching(/does not mean/) }],
  ['a mistyped number', '50-78-3,', { pka_match: 'invalid' }],
  ['no identifier', '-,n/a', { pka_match: 'empty' }],
];

describe('a table', async () => {
  const result = await annotated(['CAS,Name', ...ROWS.map(([, line]) => line)]);
  const rows = JSON.parse(asText('json', result));

  test.each(ROWS.map(([what, , expected], at) => [what, expected, at]))('answers for %s', (_, expected, at) => {
    expect(rows[at]).toMatchObject(expected);
  });

  test('gives the terms of its sources, and what asking PubChem would take', () => {
    expect(rows[0].pka_licence).toBe('CC BY-NC 4.0, non-commercial use only');
    expect([rows.length, result.unasked.requests]).toEqual([ROWS.length, 6]);
  });
});

test("a salt's unknown CID or InChIKey does not keep its SMILES from being tried", async () => {
  const lines = ['CID,InChIKey,SMILES', '517044,SCVFZCLFOSHCOH-UHFFFAOYSA-M,CC(=O)[O-].[K+]'];
  expect(JSON.parse(asText('json', await annotated(lines)))).toMatchObject([
    { pka_match: 'parent', pka_conflict: null },
  ]);
});

test('the main charge follows the pH', async () => {
  expect(JSON.parse(asText('json', await annotated(['Name', 'Glycine'], 1)))).toMatchObject([{ pka_charge: 1 }]);
});

test("the user's columns come first and unchanged, whatever their headers", async () => {
  const result = await annotated(['CAS,2024,Note,Note,,pka_1', `${cas(1)},007, padded ,=1+1,x,mine`]);
  expect(result.sheet.rows[0].slice(0, 7)).toEqual([cas(1), '007', ' padded ', '=1+1', 'x', 'mine', 'exact']);
  expect(asText('jsonl', result)).toMatch(
    /^\{"CAS":"[\d-]+","2024":"007","Note":" padded ","Note \(2\)":"=1\+1","column 5":"x","pka_1":"mine".*"pka_1 \(2\)":4\.76/,
  );
  expect(asText('csv', result)).toContain(`,007," padded ",'=1+1,x,mine,exact,1,`);
});

describe('a workbook', () => {
  const about = { facts: [['Data from', 'a run']], meanings: [['n', 'A number']], credits: ['Somebody'] };
  const row = ['1000-01-7', '=HYPERLINK("x")', -1.5, true, new Date('2026-03-04Z'), 'a\u001b_x0041_<b>&', null];

  test('keeps each type, and has a frozen header with filters and a sheet of meanings', async () => {
    using folder = scratch();
    await writeXlsx({ headers: ['CAS', 'f', 'n', 'b', 'd', 't', 'e'], rows: [row] }, about, folder.at('a.xlsx'));
    const bytes = readFileSync(folder.at('a.xlsx'));
    const { Sheets, files } = XLSX.read(bytes, { bookFiles: true, cellNF: true });
    expect([...'ABCD'].map((column) => Sheets.Data[`${column}2`].t)).toEqual(['s', 's', 'n', 'b']);
    expect([Sheets.Data.A2.z, Sheets.Data.B2.f, Sheets.Data['!autofilter']]).toEqual([
      '@',
      undefined,
      { ref: 'A1:G2' },
    ]);
    expect(Buffer.from(files['xl/worksheets/sheet1.xml'].content).toString()).toMatch(/<pane [^>]*state="frozen"/);
    expect(XLSX.utils.sheet_to_csv(Sheets.About)).toMatch(/n,A number[\s\S]*a run[\s\S]*Somebody/);
    expect((await readWholeTable(bytes)).rows[0].values).toEqual(row);
  });

  test('refuses a text that a cell cannot hold, rather than cut it', async () => {
    const sheet = { headers: ['long'], rows: [['x'.repeat(40_000)]] };
    await expect(writeXlsx(sheet, about, 'never.xlsx')).rejects.toThrow(/Row 1 .* "long" .* \.csv/);
  });
});
