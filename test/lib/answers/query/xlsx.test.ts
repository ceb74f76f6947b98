import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { writeXlsx } from '../../../../lib/answers/query/xlsx.ts';
import { readWholeTable } from '../../../../lib/list-files/index.ts';
import { scratch } from '../../../support/scratch.ts';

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
