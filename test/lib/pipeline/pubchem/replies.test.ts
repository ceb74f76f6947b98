import { describe, expect, test } from 'vitest';
import { judge } from '../../../../lib/pipeline/pubchem/replies.ts';
import { questionFor, toHttp } from '../../../../lib/pipeline/pubchem/requests.ts';

const NAME = { kind: 'name', text: 'water' };
const PAGE = { kind: 'page', harvest: 'h', page: 2 };
const TABLE = { kind: 'table', harvest: 'h', start: 1, limit: 10 };
const INDEX = { kind: 'index', cid: 7 };

const verdict = (request, status, body, headers = {}) =>
  judge(request, {
    startedAt: 0,
    arrivedAt: 0,
    endedAt: 0,
    status,
    headers,
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
const fault = (Code) => ({ Fault: { Code, Message: 'm' } });
const throttling = (text) => ({ 'x-throttling-control': text });

describe('an answer', () => {
  test("keeps every CID in PubChem's order", () => {
    expect(verdict(NAME, 200, { IdentifierList: { CID: [9, 2, 5] } })).toMatchObject({
      outcome: 'ok',
      answer: { cids: [9, 2, 5] },
    });
  });

  test('is "not found" for the NotFound fault and for CID 0', () => {
    expect(verdict(NAME, 404, fault('PUGREST.NotFound')).outcome).toBe('not_found');
    expect(verdict(NAME, 200, { IdentifierList: { CID: [0] } }).outcome).toBe('not_found');
  });

  test('flattens an index to the paths of its leaves', () => {
    const Section = [
      { TOCHeading: 'A', Section: [{ TOCHeading: 'B', Section: [{ TOCHeading: 'C' }] }, { TOCHeading: 'D' }] },
      { TOCHeading: 'E' },
    ];
    expect(verdict(INDEX, 200, { Record: { RecordNumber: 7, RecordTitle: 'T', Section } }).answer).toEqual({
      title: 'T',
      headings: ['A > B > C', 'A > D', 'E'],
    });
  });

  test("reads the table's columns by name, and a cell across lines", () => {
    expect(verdict(TABLE, 200, 'pKa,remarks,SID,cid\n4,"a\nb",11,1\n5,,11,1\n').answer).toMatchObject({
      rows: 2,
      sids: [11],
    });
  });
});

test.each([
  ['busy, even with a 404', NAME, 404, fault('PUGREST.ServerBusy')],
  ['busy, even with a 200', NAME, 200, fault('PUGREST.ServerBusy')],
  ["a proxy's 404", NAME, 404, '<html>Not Found</html>'],
  ['a time-out', NAME, 504, fault('PUGREST.Timeout')],
  ['HTML with a 200', NAME, 200, '<html></html>'],
  ['an empty body', NAME, 200, ''],
  ['cut JSON', NAME, 200, '{"IdentifierList":{"CID":[12'],
  ['CIDs that are text', NAME, 200, { IdentifierList: { CID: ['1'] } }],
  ['an empty list of CIDs', NAME, 200, { IdentifierList: { CID: [] } }],
  ['a redirect', NAME, 302, ''],
  ['a page that is not found', PAGE, 404, fault('PUGVIEW.NotFound')],
  ['another page', PAGE, 200, { Annotations: { Annotation: [{}], Page: 1, TotalPages: 3 } }],
  ['a page with no entries', PAGE, 200, { Annotations: { Annotation: [], Page: 2, TotalPages: 3 } }],
  ["another compound's index", INDEX, 200, { Record: { RecordNumber: 8, Section: [{ TOCHeading: 'A' }] } }],
  ['a table cut inside its last cell', TABLE, 200, 'cid,sid,pKa\n1,1,4.7'],
  ['a table cut inside a quoted cell', TABLE, 200, 'cid,sid,pKa\n1,1,"4\n'],
  ['HTML for the table', TABLE, 200, '<html>\n</html>\n'],
  ["other compounds' rows", { kind: 'table-cid', cid: 2 }, 200, 'cid,sid,pKa\n1,1,4\n'],
])('%s is neither data nor "not found", and is tried again', (_, request, status, body) => {
  expect(verdict(request, status, body).outcome).toBe('retry');
});

test.each([
  [PAGE, 400, fault('PUGVIEW.BadRequest')],
  [TABLE, 500, { SDQOutputSet: [{ status: { code: 1, error: 'no' } }] }],
])("PubChem's own refusal is final", (request, status, body) => {
  expect(verdict(request, status, body).outcome).toBe('refused');
});

test.each([
  ['429', 429, {}, 0],
  ['the abuse redirect', 302, { location: 'https://misuse.ncbi.nlm.nih.gov/error/abuse.shtml' }, 0],
  ['a Black meter', 200, throttling('Request Count status: Black (130%), Request Time status: Green (2%)'), 0],
  [
    '"blacklisted" behind Green meters',
    503,
    { ...throttling('Request Count status: Green (0%), blacklisted'), 'retry-after': '30' },
    30_000,
  ],
  [
    'a remaining blocking time',
    503,
    throttling('Request Time status: Red (99%), Remaining blocking time: 1:02:03'),
    3_723_000,
  ],
  ['429 with a date to retry after', 429, { 'retry-after': 'Thu, 01 Jan 1970 00:01:00 GMT' }, 60_000],
])('%s is a block', (_, status, headers, waitMs) => {
  expect(verdict(NAME, status, { IdentifierList: { CID: [1] } }, headers)).toMatchObject({
    outcome: 'blocked',
    waitMs,
  });
});

test.each([
  ['ec', '200-001-8', 'name=EINECS+200-001-8'],
  ['name', 'β-ionone', 'name=beta-ionone'],
  ['name', 'Δ9-ω', 'name=delta9-omega'],
  ['name', 'a&b=c/d+e', 'name=a%26b%3Dc%2Fd%2Be'],
])('the %s %s is posted as %s', (kind, identifier, form) => {
  expect(toHttp(questionFor(kind, identifier))).toMatchObject({ path: '/rest/pug/compound/name/cids/JSON', form });
});
