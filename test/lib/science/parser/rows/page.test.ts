import { describe, expect, test } from 'vitest';
import { pka, rejects } from '../../../../../lib/contracts/tables/pka.ts';
import { fromPage, unresolvedReject } from '../../../../../lib/science/index.ts';
import { datum, entry, pointerEntry } from '../fixtures.ts';

const rowsOf = (...entries) => fromPage(entries).rows;
const idsOf = (...entries) => rowsOf(...entries).map((row) => row.row_id);

test.for([undefined, null, {}, 'text'])('%j is no page', (entries) => {
  expect(() => fromPage(entries)).toThrow(TypeError);
});

test('an empty page gives nothing', () => {
  expect(fromPage([])).toEqual({ rows: [], rejects: [], pointers: [] });
});

test("a row has the table's columns in order, with its entry's provenance", () => {
  const references = {
    Reference: ['A book', 'A paper'],
    ExtendedReference: [{}, { Matched: { PCLID: 77, DOI: '10.1000/x', PMID: 88 } }],
  };
  const more = {
    URL: 'https://example.org/71',
    LicenseURL: 'https://example.org/terms',
    LinkedRecords: { CID: [101, 7] },
  };
  const [row] = rowsOf(entry([datum('Weak acid, pKa = 4.2 at 20 °C', references)], more));
  expect(Object.keys(row)).toEqual(Object.keys(pka.columns));
  expect(row).toMatchObject({
    cid: 101,
    sid: 71,
    pclid: 77,
    pka_label: 'pKa',
    pka_value: 4.2,
    temperature_C: 20,
    comment: 'Weak acid; pKa = 4.2 at 20 °C',
    text: 'Weak acid, pKa = 4.2 at 20 °C',
    cids: [101, 7],
    name: 'Examplol',
    source: 'Example Bank',
    source_id: '71',
    anid: 5,
    citation: 'A book | A paper',
    doi: '10.1000/x',
    pmid: 88,
    url: 'https://example.org/71',
    license_url: 'https://example.org/terms',
  });
});

test('the sentence "pKa values are" has neither label nor comment', () => {
  expect(rowsOf(entry(['pKa values are 3.25 and 4.76']))).toMatchObject([
    { pka_label: null, comment: null },
    { pka_label: null, comment: null },
  ]);
});

test('a DOI and a PMID are found in a plain citation', () => {
  const cited = datum('4.2', { Name: 'Acidic pKa', Reference: ['A paper. DOI:10.1000/a-b.1. PMID:123'] });
  expect(rowsOf(entry([cited], { SourceID: 'Compound::101' }))).toMatchObject([
    { sid: null, pka_label: 'Acidic pKa', doi: '10.1000/a-b.1', pmid: 123 },
  ]);
});

test('an entry with no CID is kept', () => {
  expect(rowsOf(entry(['pKa = 4.2'], { LinkedRecords: { RefChemID: [3] } }))).toMatchObject([{ cid: null, cids: [] }]);
});

test('ids that are no safe integers are left out', () => {
  const odd = { SourceID: '9'.repeat(20), ANID: 1.5, LinkedRecords: { CID: [0, -1, 1e300, 'x', '12'] } };
  expect(rowsOf(entry(['pKa = 4.2'], odd))).toMatchObject([{ sid: null, anid: null, cid: 12, cids: [12] }]);
});

test('every string and every number of a Value is read', () => {
  const strings = { Value: { StringWithMarkup: [{ String: 'pKa1 = 2.2' }, { String: 'pKa2 = 6.1' }] } };
  const numbers = { Name: 'pKa', Value: { Number: [-1.5, 9, 11] } };
  expect(rowsOf(entry([strings, numbers])).map((row) => row.pka_value)).toEqual([2.2, 6.1, -1.5, 9, 11]);
});

test.for([
  [null, 'malformed_entry'],
  [[], 'malformed_entry'],
  [{ Data: 'text' }, 'malformed_entry'],
  [{}, 'no_data'],
  [entry([]), 'no_data'],
  [entry([null]), 'malformed_datum'],
  [entry([{ Value: { Boolean: [true] } }]), 'malformed_datum'],
  [entry([{ Value: { StringWithMarkup: [{ String: 4 }] } }]), 'malformed_datum'],
  [entry([{ Name: 'pKa', Value: { Number: [2.02], Unit: 'g/cu cm' } }]), 'no_value'],
  [entry(['4.24 in water']), 'no_label'],
  [entry(['pKa = 4.2'.padEnd(100_001)]), 'too_long'],
  [entry(['pKa = 4.2; '.repeat(101)]), 'too_many_values'],
  [entry([{ Value: { ExternalTableName: 'other' } }]), 'unknown_table'],
  [pointerEntry(1, { SourceID: 'iu_x' }), 'malformed_pointer'],
])('bad entry %# is a reject and harms no neighbour', ([bad, reason]) => {
  const page = fromPage([entry(['pKa = 1.1'], { ANID: 1 }), bad, entry(['pKa = 2.2'], { ANID: 2 })]);
  expect(page).toMatchObject({ rows: [{ pka_value: 1.1 }, { pka_value: 2.2 }], rejects: [{ reason }], pointers: [] });
  expect(Object.keys(page.rejects[0])).toEqual(Object.keys(rejects.columns));
});

test('a malformed datum harms no other datum of its entry', () => {
  expect(fromPage([entry([7, 'pKa = 4.2'])])).toMatchObject({
    rows: [{ pka_value: 4.2 }],
    rejects: [{ anid: 5, cid: 101, text: '7' }],
  });
});

test("a pointer to IUPAC's table is handed on, and can become a reject", () => {
  const { pointers } = fromPage([pointerEntry(900)]);
  const origin = { anid: 900, cid: 101, name: 'Examplol', source: 'IUPAC Digitized pKa Dataset', source_id: 'iu_900' };
  expect(pointers).toEqual([{ ...origin, sid: 900, cids: [101], url: null, license_url: null }]);
  expect(unresolvedReject(pointers[0], 'The table was refused.')).toEqual({
    ...origin,
    text: 'iupacpka rows of SID 900',
    reason: 'unresolved_pointer',
    detail: 'The table was refused.',
  });
});

describe('row_id', () => {
  test('stays as released, because stored rows are matched by it', () => {
    expect(idsOf(entry(['pKa = 4.2']))).toEqual(['1a3fef9fc03ecac11ad4-6']);
  });

  test("does not depend on a datum's place or on its siblings", () => {
    expect(idsOf(entry(['pKa = 1.1', 'pKa = 4.2']))[1]).toBe(idsOf(entry(['pKa = 4.2']))[0]);
  });

  test('is kept when the provenance changes', () => {
    const changed = entry([datum('pKa = 4.2', { Reference: ['New'] })], {
      Name: 'Renamed',
      LinkedRecords: { CID: [9] },
    });
    expect(idsOf(changed)).toEqual(idsOf(entry(['pKa = 4.2'])));
  });

  test('differs between values, identical data and entries', () => {
    const text = 'pKa = 4.2, 4.2';
    const nameless = (cid) => entry([text], { SourceID: undefined, ANID: undefined, LinkedRecords: { CID: [cid] } });
    const entries = [
      entry([text, text]),
      entry([text], { ANID: 6 }),
      entry([text], { SourceID: '72' }),
      nameless(1),
      nameless(2),
    ];
    expect(new Set(idsOf(...entries)).size).toBe(12);
  });

  test('follows the citation where two data have one text', () => {
    const [a, b] = ['A', 'B'].map((citation) => datum('pKa = 4.2', { Reference: [citation] }));
    expect(idsOf(entry([a, b]))).toEqual(idsOf(entry([b, a])).reverse());
  });

  test('shows an entry that is listed twice only once', () => {
    expect(idsOf(entry(['pKa = 4.2']), entry(['pKa = 4.2']))).toHaveLength(1);
  });
});
