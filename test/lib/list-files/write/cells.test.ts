// What becomes of the user's own cells. SheetJS reads the results, so that our reader does not vouch for our writer.
import * as XLSX from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatShowing } from '../../../../lib/list-files/formats/workbooks/ods/shown-format.ts';
import { anew, copied, partsOf } from '../../../support/annotated-files.ts';
import { casNumber as cas } from '../../../support/content.ts';
import { finderOfSample } from '../../../support/published.ts';
import { ods, rowsXml, workbook, workbookParts, zip } from '../files.ts';

const SHEET = 'xl/worksheets/sheet1.xml';
const TYPES =
  '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>';

function read(bytes) {
  const { Sheets, SheetNames, Workbook } = XLSX.read(bytes, { dense: true, cellNF: true });
  return { rows: Sheets[SheetNames[0]]['!data'], date1904: Workbook.WBProps.date1904 };
}

const firstRow = async (content, ending = 'json') => JSON.parse(await anew(content, ending))[0];
const oneCell = (xml, options) =>
  workbook(
    {
      A: [
        ['CAS', 'Own'],
        [cas(1), { xml }],
      ],
    },
    options,
  );

test('every cell of a workbook keeps its type, stored value and format, in a new file and in a copy', async () => {
  const formats = [
    ...['General', '0', '0.00', '0000000', '000-000', '"L"0000', '0.0%', '0.00E+00', '# ?/?', '@', '#,##0.00 "€"'],
    ...['0.0;[Red]-0.0;"nil"', '0.0" <mg> & co"', 'dd.mm.yyyy', 'mmm yy', 'hh:mm', 'h:mm AM/PM', '[h]:mm', '[mm]:ss'],
    ...['mm:ss.000', 'yyyy-mm-dd hh:mm:ss.000', '[$-407]dddd, d. mmmm yyyy'],
    ...[1, 2, 3, 4, 9, 10, 11, 12, 14, 15, 16, 17, 18, 19, 20, 21, 22, 37, 45, 46, 47, 48].map(
      (id) => XLSX.SSF.get_table()[id],
    ),
  ];
  const words = [
    'constructor',
    '__proto__',
    'toString',
    '=1+1',
    '-0,77',
    '007',
    'TRUE',
    '#N/A',
    ' a ',
    'a\nb',
    '<&>"',
    '\u001b',
  ];
  const number = fc.oneof(
    fc.integer({ min: -99, max: 60_000 }),
    fc.double({ min: -1e6, max: 1e6, noNaN: true }).filter(Boolean),
  );
  const cell = fc.oneof(
    { weight: 4, arbitrary: fc.record({ t: fc.constant('n'), v: number, z: fc.constantFrom(...formats) }) },
    fc.record({
      t: fc.constant('s'),
      v: fc.oneof(fc.constantFrom(...words), fc.string({ unit: 'grapheme', minLength: 1 })),
    }),
    fc.record({ t: fc.constant('b'), v: fc.boolean() }),
    fc.record({ t: fc.constant('e'), v: fc.constantFrom(0, 7, 15, 23, 29, 36, 42) }),
    fc.constant(undefined),
  );
  const rows = fc.array(fc.array(cell, { minLength: 5, maxLength: 5 }), { minLength: 1, maxLength: 6 });
  const ownCells = (bytes) => {
    const { rows, date1904 } = read(bytes);
    const kept = ({ t, v, z }) => ({ t, v, z: t === 'n' ? z : null });
    return { date1904, rows: rows.map((row) => Array.from({ length: 6 }, (_, at) => row[at] && kept(row[at]))) };
  };
  const property = fc.asyncProperty(rows, fc.boolean(), fc.boolean(), async (given, date1904, bookSST) => {
    const text = (v) => ({ t: 's', v });
    const data = [
      ['CAS', ...'vwxyz'].map(text),
      ...given.map((row, at) => [text(cas(at + 1)), ...structuredClone(row)]),
    ];
    const sheet = { '!data': data, '!ref': `A1:F${data.length}` };
    const book = { SheetNames: ['A'], Sheets: { A: sheet }, Workbook: { WBProps: { date1904 } } };
    const file = XLSX.write(book, { type: 'buffer', bookSST });
    const before = ownCells(file);
    expect(ownCells(await copied(file, 'xlsx'))).toEqual(before);
    // The date system matters only to a number that has a format.
    const hasFormats = before.rows.flat().some((one) => one?.z && one.z !== 'General');
    expect(ownCells(await anew(file, 'xlsx'))).toEqual({ ...before, date1904: date1904 && hasFormats });
  });
  await fc.assert(property, { seed: 19, numRuns: 40 });
});

describe('in a format with no dates or number formats', () => {
  test.for([
    [0.3958333333333333, 'hh:mm', '09:30:00'],
    [0.5, 21, '12:00:00'],
    [3, '[h]:mm', '72:00:00'],
    [1.5, 46, '36:00:00'],
    [-0.25, '[h]:mm', '-06:00:00'],
    [0.001, 'mm:ss.0', '00:01:26.400'],
    [45000.5, 'hh:mm', '2023-03-15T12:00:00'],
    [45000.500001, 22, '2023-03-15T12:00:00.086'],
    [45000, 'mmm', '2023-03-15'],
    [81, '0000000', '0000081'],
    [81, '&quot;L&quot;000\\-000', 'L000-081'],
    [50000, '0-00-0', '50-00-0'],
    [81.5, '0000', 81.5],
    [0.125, '0.0%', 0.125],
    [1234, '#,##0', 1234],
    [4, '0&quot; mg&quot;', 4],
  ])('%d under the format %s is %j', async ([number, format, plain]) => {
    expect((await firstRow(oneCell(`<c s="1"><v>${number}</v></c>`, { formats: [format] }))).Own).toBe(plain);
  });

  test('days that count from 1904 move a date, but not a time', async () => {
    const under = async (format) =>
      (await firstRow(oneCell('<c s="1"><v>1.5</v></c>', { formats: [format], date1904: true }))).Own;
    expect([await under(22), await under(46)]).toEqual(['1904-01-02T12:00:00', '36:00:00']);
  });

  test.for([
    ['office:value-type="time" office:time-value="PT72H00M01.5S"', '72:00', '72:00:01.500', 3 + 1.5 / 86_400],
    [
      'office:value-type="date" office:date-value="2023-03-15T12:00:00.25"',
      '15.3.',
      '2023-03-15T12:00:00.250',
      45000.5 + 0.25 / 86_400,
    ],
    ['office:value-type="date" office:date-value="1850-01-02"', '2.1.1850', '1850-01-02', '1850-01-02'],
    ['office:value-type="float" office:value="81"', '0081', '0081', 81],
    ['office:value-type="percentage" office:value="0.125"', '12,5 %', 0.125, 0.125],
  ])('an .ods cell of %s keeps its value', async ([attributes, shown, plain, stored]) => {
    const cell = (text, more = '') => `<table:table-cell ${more}><text:p>${text}</text:p></table:table-cell>`;
    const rows = [cell('CAS') + cell('Own'), cell(cas(1)) + cell(shown, attributes)];
    const file = ods({ A: rows.map((row) => `<table:table-row>${row}</table:table-row>`).join('') });
    expect((await firstRow(file)).Own).toBe(plain);
    const { v, z } = read(await anew(file, 'xlsx')).rows[1][1];
    expect(v).toEqual(typeof stored === 'number' ? expect.closeTo(stored, 9) : stored);
    expect(z).not.toBe('General');
  });
});

test.for([
  ['5 mg', 5, '0" mg"'],
  ['1.234,50 €', 1234.5, '#,##0.00" €"'],
  ['1,234', 1234, '#,##0'],
  ['-$3.14', -Math.PI, '"$"0.00'],
  ['05.50', 5.5, '00.00'],
  ['L0081', 81, '"L"0000'],
  ['50-00-0', 50_000, '00"-"00"-"0'],
  ['1.20E-05', 1.2e-5, '0.00E+00'],
  ['12,5 %', 0.125, '0.0%'],
  ['1,234', 1.234, undefined],
  ['-7', -7, undefined],
  ['(7)', -7, undefined],
  ['1 1/2', 1.5, undefined],
])('an .ods cell that shows %s for %d has the format %s', ([text, number, code]) => {
  expect(formatShowing(text, number)?.code).toBe(code);
});

test('a negative duration is no formula in a CSV file', async () => {
  expect(String(await anew(oneCell('<c s="1"><v>-0.25</v></c>', { formats: [46] }), 'csv'))).toContain(',-06:00:00,');
});

test("a header that is merged down from the row above is its column's", async () => {
  const parts = workbookParts({
    A: [
      ['Identity', null, 'Tonnes'],
      ['Name', 'CAS'],
      ['Phenol', cas(3), 5],
    ],
  });
  parts[SHEET] = parts[SHEET].replace('</sheetData>', '$&<mergeCells><mergeCell ref="C1:C2"/></mergeCells>');
  expect(await firstRow(zip(parts))).toMatchObject({ Tonnes: 5 });
});

test.for([
  ['in the XML itself', oneCell('<c t="inlineStr"><is><t>a\r\nb</t></is></c>')],
  ["in Excel's escape", oneCell('<c t="inlineStr"><is><t>a_x000D_\nb</t></is></c>')],
  ['in a CSV file', `CAS,Own\r\n${cas(1)},"a\r\nb"\r\n`],
])('a Windows line break %s is one line break in a workbook', async ([, file]) => {
  expect((await partsOf(await anew(file, 'xlsx')))[SHEET]).toContain('>a\nb</t>');
});

test.for([
  [
    'plain numbers',
    ',',
    ['-0.17', '', '12', '1e-05', '0.7070000000000001'],
    [-0.17, undefined, 12, 1e-5, 0.7070000000000001],
  ],
  ['a padded number', ',', ['7', '007'], null],
  ['a word', ',', ['7', 'n.d.'], null],
  ["a plate's well", ',', ['1E5'], null],
  ['a number too long for a cell', ',', ['1234567890123456789'], null],
  ['points that may part thousands', ';', ['1.234'], null],
  ['points that cannot', ';', ['1.234', '0.5'], [1.234, 0.5]],
])(
  "a CSV file's column with %s has its type in a workbook, and stays text in JSON",
  async ([, separator, texts, numbers]) => {
    const file = [['CAS', 'Own'], ...texts.map((text) => [cas(1), text])].map((row) => row.join(separator)).join('\n');
    expect(
      read(await anew(file, 'xlsx'))
        .rows.slice(1)
        .map((row) => row[1]?.v),
    ).toEqual(numbers ?? texts);
    expect((await firstRow(file)).Own).toBe(texts[0]);
  },
);

test('a number from a CSV file shows the zeros that it was written with', async () => {
  expect(read(await anew(`CAS,Own\n${cas(1)},1.50`, 'xlsx')).rows[1][1]).toMatchObject({ v: 1.5, w: '1.50' });
});

describe('a merged cell', () => {
  const ROWS = [
    ['CAS', 'Bottle'],
    [null, 'unit'],
    [cas(1), 'first'],
    [null, 'second'],
    [null, 'third'],
  ];
  const MERGES = ['A1:A2', 'A3:A4'];
  const withSheetJs = (bookType) => {
    const sheet = { ...XLSX.utils.aoa_to_sheet(ROWS), '!merges': MERGES.map(XLSX.utils.decode_range) };
    return XLSX.write({ SheetNames: ['A'], Sheets: { A: sheet } }, { type: 'buffer', bookType });
  };

  test.for(['xlsx', 'xls', 'ods'])(
    'of an .%s file identifies each row that it spans, unless it is a header',
    async (bookType) => {
      const rows = JSON.parse(await anew(withSheetJs(bookType), 'json'));
      expect(rows.map(({ pka_match }) => pka_match)).toEqual(['empty', 'exact', 'exact', 'empty']);
    },
  );
});

test.for(['=1+1', '@SUM(A1)', '-2+3+cmd|x', '+HYPERLINK("http://localhost")'])(
  '%s is no formula of our making, as a cell, a header or a title',
  async (text) => {
    const finder = await finderOfSample({
      change: ({ structures }) => ({ structures: structures.map((row) => ({ ...row, title: text })) }),
    });
    const field = `"${text.replaceAll('"', '""')}"`;
    const file = `CAS,${field}\n${cas(1)},${field}\n`;
    const fields = (bytes) => parse(bytes, { bom: true });
    const [header, row] = fields(await anew(file, 'csv', { finder }));
    expect([header[1], row[1], row[4]]).toEqual(Array(3).fill(`'${text}`));
    expect(fields(await copied(file, 'csv', { finder }))[1].slice(1, 5)).toEqual([text, 'exact', '1', `'${text}`]);
    const own = zip({
      ...workbookParts({
        A: rowsXml([
          ['CAS', 'Own'],
          [cas(1), 'x'],
        ]),
      }),
      '[Content_Types].xml': TYPES,
    });
    for (const bytes of [await anew(file, 'xlsx', { finder }), await copied(own, 'xlsx', { finder })]) {
      expect((await partsOf(bytes))[SHEET]).not.toMatch(/<f[ >]/);
      expect(read(bytes).rows[1][4]).toMatchObject({ t: 's', v: text });
    }
  },
);

test("a text that no cell can hold is refused by its row in the user's file", async () => {
  await expect(anew(`My list:\n\nCAS,Note\n${cas(1)},${'x'.repeat(40_000)}`, 'xlsx')).rejects.toThrow(
    /Row 4 .* "Note"/,
  );
});

test.for([
  ['a plain CSV file', `CAS,a\n${cas(1)},1`, 'csv', null],
  ['a plain workbook', oneCell('<c><v>1</v></c>'), 'xlsx', null],
  ['semicolons, in a workbook', `CAS;a\n${cas(1)};1`, 'xlsx', null],
  ['semicolons', `CAS;a\n${cas(1)};1`, 'csv', /separator\. .* pass --keep-layout/],
  ['a code page', Buffer.from(`CAS,a\n${cas(1)},Säure`, 'latin1'), 'csv', /encoding/],
  ['a total', `CAS,a\n${cas(1)},1\n${cas(2)},1\nTotal,2`, 'json', /rows outside the table/],
  ['a formula', oneCell('<c><f>1+1</f><v>2</v></c>'), 'xlsx', /formulas/],
  ['a second sheet', workbook({ A: [['CAS'], [cas(1)]], B: [] }), 'xlsx', /other sheets/],
  [
    'an .ods file',
    XLSX.write(XLSX.read(`CAS\n${cas(1)}`, { type: 'string', raw: true }), { type: 'buffer', bookType: 'ods' }),
    'xlsx',
    /save it as \.xlsx, and pass --keep-layout/,
  ],
])('a new file says what it leaves out of %s', async ([, file, ending, said]) => {
  expect((await anew(file, ending)).remarks).toEqual(said ? [expect.stringMatching(said)] : []);
});

test.for([
  [anew, 'csv'],
  [anew, 'xlsx'],
  [copied, 'csv'],
])('rows and structures are counted as they are read and written', async ([write, ending]) => {
  const last = {};
  await write('SMILES\nCC(=O)O\nOc1ccccc1\nCC(=O)O\n', ending, {
    onProgress: (label, done, total) => (last[label] = [done > 1, total]),
  });
  expect(last).toEqual({
    'Reading rows': [true, undefined],
    'Reading structures': [true, 2],
    'Writing rows': [true, 3],
  });
});
