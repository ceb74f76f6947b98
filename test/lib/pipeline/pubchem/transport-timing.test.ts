// What the transport tells the pacing, on a virtual clock and with the connection played by the test.
import { EventEmitter } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { httpTransport, userAgent } from '../../../../lib/pipeline/pubchem/transport.ts';

const T0 = 1_000_000;
const [PLAIN, SECURE, PROXY] = ['http://127.0.0.1:9', 'https://127.0.0.1:9', new URL('http://127.0.0.1:8')];
const errorOf = (code) => Object.assign(new Error('it broke'), { code });
let requests;

beforeEach(() => {
  vi.useFakeTimers({ now: T0, toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  requests = [];
  for (const [scheme, client] of Object.entries({ http, https }))
    vi.spyOn(client, 'request').mockImplementation((url, options) => {
      const request = Object.assign(new EventEmitter(), { scheme, url, ...options, end: vi.fn(), destroy: vi.fn() });
      requests.push(request);
      return request;
    });
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** The request leaves after 10 ms. After 100 it meets `error`, or the reply starts, and ends after 150. */
async function exchange(transport, { reused = false, error, status = 200, headers = {}, chunks = ['ok'], form } = {}) {
  const ended = transport({ path: '/path', form, maxBytes: 50 });
  const request = Object.assign(requests.at(-1), { reusedSocket: reused });
  vi.advanceTimersByTime(10);
  request.emit('finish');
  vi.advanceTimersByTime(90);
  function* body() {
    vi.advanceTimersByTime(50);
    for (const chunk of chunks) {
      if (typeof chunk === 'function') chunk(request);
      else yield Buffer.from(chunk);
    }
  }
  if (error) request.emit('error', error);
  else request.emit('response', Object.assign(Readable.from(body()), { statusCode: status, headers }));
  await new Promise(setImmediate);
  return Promise.race([ended, 'still open']);
}

test.each([
  ['when it left, on a kept connection', null, { reused: true }, 10, 150],
  ['when the reply began, on a new one', null, {}, 100, 150],
  ['when the reply began, behind a proxy', PROXY, { reused: true }, 100, 150],
  ['when it failed, on a new one with no reply', null, { error: errorOf('ECONNRESET') }, 100, 100],
])('a request is taken to have arrived %s', async (_, proxy, script, arrived, ended) => {
  const times = { startedAt: T0, arrivedAt: T0 + arrived, endedAt: T0 + ended };
  expect(await exchange(httpTransport(PLAIN, 'test', { proxy }), script)).toMatchObject(times);
  expect([requests.length, vi.getTimerCount()]).toEqual([1, 0]);
});

test("a request with no reply is closed after 32 s, later than PubChem's own time-out", async () => {
  const ended = httpTransport(PLAIN, 'test')({ path: '/', maxBytes: 50 });
  vi.runAllTimers();
  expect(requests[0].destroy).toHaveBeenCalled();
  expect(await ended).toMatchObject({
    endedAt: T0 + 32_000,
    status: null,
    headers: {},
    body: { fault: 'no whole reply within 32 s', unreachable: false },
  });
});

test.each([
  ['was reset after a rest', 1000, { error: errorOf('ECONNRESET') }, true],
  ['was closed after a rest', 1000, { error: errorOf('EPIPE') }, true],
  ['was reset while in use', 999, { error: errorOf('ECONNRESET') }, false],
  ['was new', 1000, { error: errorOf('ECONNRESET'), reused: false }, false],
  ['failed in another way', 1000, { error: errorOf(undefined) }, false],
  ['had begun to reply', 1000, { chunks: [(request) => request.emit('error', errorOf('ECONNRESET'))] }, false],
])('only a connection that died idle earns a free attempt: one that %s', async (_, restMs, script, diedIdle) => {
  const transport = httpTransport(PLAIN, 'test');
  await exchange(transport);
  vi.advanceTimersByTime(restMs);
  expect(await exchange(transport, { reused: true, ...script })).toMatchObject({ diedIdle });
});

test.each([
  [8000, 0],
  [8001, 1],
])('after a rest of %i ms, the kept connection is dropped %i times', async (restMs, times) => {
  const transport = httpTransport(PLAIN, 'test');
  await exchange(transport);
  const destroy = vi.spyOn(requests[0].agent, 'destroy');
  vi.advanceTimersByTime(restMs);
  await exchange(transport);
  expect(destroy).toHaveBeenCalledTimes(times);
});

test.each([
  ["a proxy's 403", PLAIN, PROXY, { status: 403 }, true],
  ["a proxy's 407", PLAIN, PROXY, { status: 407 }, true],
  ["a proxy's 502", PLAIN, PROXY, { status: 502 }, true],
  ['an untrusted certificate', SECURE, null, { error: errorOf('CERT_UNTRUSTED') }, true],
  ["a 403 with PubChem's meters", PLAIN, PROXY, { status: 403, headers: { 'x-throttling-control': 'Green' } }, false],
  ['a 403 from inside a tunnel', SECURE, PROXY, { status: 403 }, false],
  ['a 403 with no proxy', PLAIN, null, { status: 403 }, false],
  ['a 429 through a proxy', PLAIN, PROXY, { status: 429 }, false],
])('only what every request would meet bars the way: %s', async (_, origin, proxy, script, barred) => {
  expect(await exchange(httpTransport(origin, 'test', { proxy }), script)).toMatchObject(
    barred ? { barred, body: { unreachable: true } } : { status: script.status, headers: script.headers ?? {} },
  );
  expect(requests[0].destroy.mock.calls.length > 0).toBe(barred);
});

test("a proxy's silent tunnel is given up before the request times out, which would only be tried again", async () => {
  await exchange(httpTransport(SECURE, 'test', { proxy: PROXY, timeoutMs: 900 }));
  const connect = vi.spyOn(https.Agent.prototype, 'createConnection').mockReturnValue(null);
  requests[0].agent.createConnection({}, () => {});
  expect(connect.mock.calls[0][0]).toEqual({ timeout: 300 });
});

test('a server that is not there is unreachable', async () => {
  expect((await exchange(httpTransport(PLAIN, 'test'), { error: errorOf('ECONNREFUSED') })).body).toEqual({
    fault: `${PLAIN} cannot be reached (ECONNREFUSED)`,
    unreachable: true,
  });
});

test.each([
  ['http', PLAIN, undefined, 'GET', undefined],
  ['https', SECURE, 'name=x', 'POST', 'application/x-www-form-urlencoded'],
])('over %s, requests share one kept connection and say who is asking', async (scheme, origin, form, method, type) => {
  await exchange(httpTransport(origin, 'me'), { form });
  const agent = { protocol: `${scheme}:`, keepAlive: true, maxSockets: 1 };
  expect(requests).toMatchObject([{ scheme, url: `${origin}/path`, method, agent }]);
  expect(requests[0].headers).toEqual({ 'user-agent': 'me', 'accept-encoding': 'gzip', 'content-type': type });
  expect(requests[0].end.mock.calls).toEqual([[form]]);
});

test('the user agent gives the contact, or says that there is none', () => {
  expect(userAgent('me@example.org')).toMatch(/^pubchem-pka\/\S+ \(me@example\.org\)$/);
  expect(userAgent(undefined)).toContain('(no contact given)');
});

const cut = () => {
  throw errorOf('ECONNRESET');
};
const zipped = (text) => ({ headers: { 'content-encoding': 'gzip' }, chunks: [gzipSync(text)] });
const fault = (text) => ({ fault: expect.stringContaining(text), unreachable: false });

test.each([
  ['just fits', { chunks: ['x'.repeat(49), 'y'] }, `${'x'.repeat(49)}y`],
  ['is compressed', zipped('25 °C'), '25 °C'],
  ['is too large', { chunks: ['x'.repeat(50), 'y', cut] }, fault('the reply is larger than 50 bytes')],
  ['is too large once unpacked', zipped('x'.repeat(99)), fault('larger than 50 bytes')],
  ['is cut', { chunks: ['x', cut] }, fault('cut short')],
])('a reply that %s keeps its status, so that a block is seen', async (_, script, body) => {
  expect(await exchange(httpTransport(PLAIN, 'test'), { status: 429, ...script })).toMatchObject({ status: 429, body });
});
