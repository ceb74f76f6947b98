import type { Blob } from 'node:buffer';
import { writeFile } from 'node:fs/promises';
import type { Stream } from 'node:stream';
import writeWorkbook, { type Cell, type Feature, type Row } from 'write-excel-file/node';
import { getCellAddress } from 'write-excel-file/utility';
import { BadInput } from '../../contracts/errors.ts';
import { figure } from '../../contracts/words.ts';
import type { Value } from '../../list-files/list.ts';
import type { About, Sheet } from './sheet.ts';

const EXCEL_LIMITS = { rows: 1_048_575, columns: 16_384, characters: 32_767 };
/** The library makes one string of a sheet, and a string can hold about this many filled cells. */
const MOST_CELLS = 8_000_000;
const WIDTH = { least: 9, most: 45, rowsMeasured: 200 };

/** What a spreadsheet would turn into a date, a number or a formula when the cell is edited, unless it is marked as text. */
const FRAGILE = /^\s*[=+\-@]|^[\d\s.,:/-]+$/;

/** The table under a frozen header with filters, and a second sheet that explains it. */
export async function writeXlsx(sheet: Sheet, about: About, path: string): Promise<void> {
  checkSize(sheet);
  const { headers, rows } = sheet;
  const table = {
    sheet: 'Data',
    data: [headers.map(bold), ...rows.map((row) => row.map(cellOf))],
    stickyRowsCount: 1,
    columns: headers.map((header, at) => ({ width: widthOf(header, rows.slice(0, WIDTH.rowsMeasured), at) })),
  };
  const notes = { sheet: 'About', data: aboutRows(about), columns: [{ width: 24 }, { width: 110 }] };
  const range = `A1:${getCellAddress(rows.length, Math.max(0, headers.length - 1))}`;
  await writeFile(
    path,
    await writeWorkbook([table, notes], { features: [filterOver(range), NORMAL_STYLE] }).toBuffer(),
  );
}

function checkSize({ headers, rows }: Sheet): void {
  const tooMuch = (what: string): BadInput => new BadInput(`${what}; write it as .csv instead.`);
  if (rows.length > EXCEL_LIMITS.rows || headers.length > EXCEL_LIMITS.columns)
    throw tooMuch(`A table of ${figure(rows.length)} rows and ${figure(headers.length)} columns does not fit a sheet`);
  let cells = 0;
  for (const [index, row] of rows.entries()) {
    for (const [at, value] of row.entries()) {
      if (value !== null) cells++;
      if (typeof value === 'string' && value.length > EXCEL_LIMITS.characters)
        throw tooMuch(`Row ${index + 1} has more text in "${headers[at]}" than a workbook's cell can hold`);
    }
  }
  if (cells > MOST_CELLS) throw tooMuch(`The table has over ${figure(MOST_CELLS)} filled cells`);
}

function cellOf(value: Value): Cell {
  if (value instanceof Date)
    return { value, format: value.getTime() % 86_400_000 === 0 ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss' };
  if (typeof value !== 'string') return value;
  return FRAGILE.test(value) ? { value: escaped(value), format: '@' } : escaped(value);
}

/** XML has no control characters, and the library would drop them. A workbook writes them as `_x001B_`. */
function escaped(text: string): string {
  return text.replace(
    /(?![\t\n])\p{Cc}|_(?=x[\dA-Fa-f]{4}_)/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function bold(text: string): Cell {
  return { value: escaped(text), fontWeight: 'bold' };
}

function widthOf(header: string, rows: Value[][], at: number): number {
  const lengths = rows.map((row) => (row[at] instanceof Date ? 10 : String(row[at] ?? '').length));
  // A header needs room for its filter's button.
  return Math.min(WIDTH.most, Math.max(WIDTH.least, header.length + 4, ...lengths.map((length) => length + 1)));
}

function aboutRows({ facts, meanings, credits }: About): Row[] {
  const line = ([label, text]: [string, string]): Row => [
    { value: escaped(label), alignVertical: 'top' },
    { value: escaped(text.slice(0, EXCEL_LIMITS.characters)), wrap: true },
  ];
  return [
    [bold('Column'), bold('Meaning')],
    ...meanings.map(line),
    [],
    ...facts.map(line),
    ...credits.map((credit) => line(['Terms and credit', credit])),
  ];
}

type Addition = Feature<Stream | Buffer | Blob>;

/** Without a named style, pandas warns each time that it opens the workbook. */
const NORMAL_STYLE: Addition = {
  files: {
    transform: {
      'xl/styles.xml': {
        transform: (xml) =>
          xml
            .replace(
              '<cellXfs',
              '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>$&',
            )
            .replace(
              '</cellXfs>',
              '$&<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
            ),
      },
    },
  },
};

/** The library has no filters of its own. Ours goes where the format wants it: straight after the cells. */
function filterOver(range: string): Addition {
  return {
    files: {
      transform: {
        'xl/worksheets/sheet{id}.xml': {
          transform(xml, _, { sheetIndex }) {
            const end = xml.lastIndexOf('</sheetData>') + '</sheetData>'.length;
            return sheetIndex === 0 ? `${xml.slice(0, end)}<autoFilter ref="${range}"/>${xml.slice(end)}` : xml;
          },
        },
      },
    },
  };
}
