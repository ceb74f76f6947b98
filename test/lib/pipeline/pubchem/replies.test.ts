import { describe, expect, test } from 'vitest';
import { judge } from '../../../../lib/pipeline/pubchem/replies.ts';
import { questionFor, toHttp } from '../../../../lib/pipeline/pubchem/requests.ts';
import { readThrottling, retryAfterMs } from '../../../../lib/pipeline/pubchem/throttling.ts';

const NAME = { kind: 'name', text: 'water' };
const PAGE = { kind: 'page', harvest: 'h', page: 2 };
const TABLE = { kind: 'table', harvest: 'h', start: 1, limit: 10 };
const INDEX = { kind: 'index', cid: 7 };
const batch = (kind, length) => ({ kind, ids: Array.from({ length }, (_, at) => at + 1) });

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
  ['an error with a good body', NAME, 500, { IdentifierList: { CID: [1] } }],
  ['the NotFound fault with a 500', NAME, 500, fault('PUGREST.NotFound')],
  ['a fault that only starts like a refusal', NAME, 400, fault('PUGREST.BadRequestRate')],
  ['a fault that only holds the name of one', NAME, 500, fault('SDQ.NoSDQ')],
  ['a 404 for five structures', batch('properties', 5), 404, fault('PUGREST.NotFound')],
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
  [NAME, 405, fault('PUGREST.NotAllowed')],
  [NAME, 501, fault('PUGREST.Unimplemented')],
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
    detail: expect.stringContaining(`HTTP ${status}`),
    unreachable: false,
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

test.each([
  { kind: 'inchikey', text: 'KEY' },
  INDEX,
  batch('inchikeys', 100),
  batch('properties', 4),
  batch('synonyms', 99),
])('the NotFound fault answers a request of the kind $kind', (request) => {
  expect(verdict(request, 404, fault('PUGREST.NotFound'))).toMatchObject({ outcome: 'not_found', answer: null });
});

test.each([
  ['a 504', 2, 504, '', true],
  ['the Timeout fault', 2, 500, JSON.stringify(fault('PUGREST.Timeout')), true],
  ['our own time-out', 2, null, { fault: 'no whole reply within 32 s' }, true],
  ['too long a reply', 2, 200, { fault: 'the reply is larger than 9 bytes' }, true],
  ['a 504 for one compound', 1, 504, '', undefined],
  ['a busy PubChem', 2, 503, JSON.stringify(fault('PUGREST.ServerBusy')), undefined],
  [
    'a fault that only quotes ours',
    2,
    null,
    { fault: 'no: no whole reply within, the reply is larger', unreachable: false },
    undefined,
  ],
  ['an error page', 2, 500, '<html>', undefined],
  ['a broken connection', 2, null, { fault: 'socket hang up', unreachable: false }, undefined],
])('after %s, a batch of %i is split only if a smaller one could do better', (_, size, status, body, tooLarge) => {
  const judged = judge(batch('synonyms', size), { status, body, headers: { 'retry-after': '2' }, endedAt: 0 });
  const detail = body.fault ?? expect.stringContaining(`HTTP ${status}`);
  expect(judged).toEqual({ outcome: 'retry', detail, waitMs: 2000, unreachable: false, tooLarge });
});

test('a failure says what was wrong, in 200 characters at most', () => {
  expect(verdict(NAME, 200, '<html>').detail).toBe('the reply is not what was asked for: it is HTML, not JSON');
  expect(verdict(NAME, 500, fault('x'.repeat(300))).detail).toHaveLength(200);
});

test.each([
  [null, {}],
  ['Request Count status: Green (0%), Request Time status: Green (0%), Service status: Red (87%)', {}],
  ['Request Count status: Yellow (60%), Request Time status: Red (80%)', { ours: 'red' }],
  ['Request Count status:Yellow (60%), Service status:Black (101%)', { ours: 'yellow', overloaded: true }],
  ['Request Time status:  Black (120%), Service status:  Black (101%)', { blocked: true, overloaded: true }],
  ['Remaining blocking time:10:20:30', { blocked: true, remainingMs: 37_230_000 }],
  ['Remaining blocking time: 0:0:0', {}],
])('the throttling header %j says %j', (header, said) => {
  expect(readThrottling(header)).toEqual({ ours: 'green', blocked: false, overloaded: false, remainingMs: 0, ...said });
});

test.each([
  [undefined, 0],
  [' 30 ', 30_000],
  ['1.25', 1250],
  ['999999', 86_400_000],
  ['Thu, 01 Jan 1970 00:01:00 GMT', 50_000],
  ['1 Jan 1970 00:01:00 +0000', 50_000],
  ['Thu, 01 Jan 1970 00:00:05 GMT', 0],
  ['soon', 0],
])('ten seconds into 1970, a Retry-After of %j asks for %i ms', (header, ms) => {
  expect(retryAfterMs(header, 10_000)).toBe(ms);
});
