import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { pka, rejects, VALUE_COLUMNS } from '../../../../lib/contracts/tables/pka.ts';
import { fromPage, parseValue } from '../../../../lib/science/index.ts';
import { datum, entry, tableOf } from './fixtures.ts';

const PIECES = [
  ...'pKa pKa2 pKb Ka K Kb = : ; , . ( ) / - + ± < ~ % ° °C at in and or to not than of X10 E 10 25 4.2 0 1 -400 400 water'.split(
    ' ',
  ),
  ...[
    'ethanol',
    'I',
    'both',
    'est',
    'amine',
    'salt',
    'mp',
    'log',
    'first',
    'constructor',
    'dissociation constant',
    '\ud800',
    'İ',
    '\n',
    '9'.repeat(308),
  ],
];
const soup = fc
  .array(fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom('', ' ', ' ')), { maxLength: 16, size: 'max' })
  .map((parts) => parts.flat().join(''));
const texts = fc.oneof(
  soup,
  soup.map((text) => `pKa = 4.2 ${text}`),
  soup.map((text) => `Ka = ${text}`),
  fc.string({ unit: 'binary' }),
);

const FITS = {
  string: (value) => typeof value === 'string' && value.isWellFormed(),
  int: (value) => (value | 0) === value,
  bigint: Number.isSafeInteger,
  double: Number.isFinite,
  boolean: (value) => typeof value === 'boolean',
  'array<string>': (value) => value.every(FITS.string),
  'array<bigint>': (value) => value.every(FITS.bigint),
};

function misfits({ rows, rejects: rejected }) {
  const check = (table) => (row) =>
    Object.entries(table.columns).filter(
      ([name, column]) => !(row[name] === null ? column.nullable : FITS[column.type](row[name])),
    );
  return [...rows.flatMap(check(pka)), ...rejected.flatMap(check(rejects))];
}

test('any text gives values with every key, or else a reason', () => {
  const keys = ['pka_label', 'pka_value', 'temperature_C', ...Object.keys(VALUE_COLUMNS)];
  const property = fc.property(texts, (text) => {
    const { values, reason } = parseValue(text);
    expect(reason === null).toBe(values.length > 0);
    for (const value of values) expect(Object.keys(value)).toEqual(keys);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('any datum ends in rows or a reject that fit their tables', () => {
  const property = fc.property(texts, fc.constantFrom(undefined, 'pKa', 'Ka'), (text, Name) => {
    const page = fromPage([entry([datum(text, { Name })])]);
    expect(page.rejects.length).toBe(page.rows.length > 0 ? 0 : 1);
    expect(misfits(page)).toEqual([]);
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});

test('so does any JSON in any field of an entry', () => {
  const json = fc.jsonValue({ maxDepth: 2 });
  const loose = (fields) => fc.oneof(json, fc.record(fields, { requiredKeys: [] }));
  const value = loose({
    StringWithMarkup: fc.array(loose({ String: texts })),
    Number: json,
    Unit: json,
    ExternalTableName: json,
  });
  const data = fc.array(
    loose({
      Name: json,
      Value: value,
      Reference: json,
      ExtendedReference: fc.array(loose({ Matched: loose({ PCLID: json, DOI: json }) })),
    }),
    { maxLength: 3 },
  );
  const property = fc.property(
    loose({ SourceName: json, SourceID: json, ANID: json, LinkedRecords: loose({ CID: json }), Data: data }),
    (item) => {
      const page = fromPage([item]);
      expect(page.rows.length + page.rejects.length).toBeGreaterThan(0);
      expect(misfits(page)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test('any cells give one row or one reject', () => {
  const cells = fc.record(
    {
      type: soup.map((text) => `pKB(${text})`),
      value: soup,
      temperature: soup,
      pressure: soup,
      solvent: soup,
      remarks: soup,
    },
    { requiredKeys: [] },
  );
  const property = fc.property(cells, (given) => {
    const table = tableOf(given);
    expect(table.rows.length + table.rejects.length).toBe(1);
    expect(misfits(table)).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

test('letter case changes no number', () => {
  const numbers = (text) =>
    parseValue(text).values.map((value) => [value.constant, value.pka_value, value.temperature_C]);
  const property = fc.property(soup, (text) => {
    expect(numbers(`PKA = 4.2 ${text.toUpperCase()}`)).toEqual(numbers(`pKa = 4.2 ${text}`));
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});
