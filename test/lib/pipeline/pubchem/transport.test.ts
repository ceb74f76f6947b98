import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { serve } from '../../../../cli/demo/pubchem.ts';
import { httpTransport } from '../../../../lib/pipeline/pubchem/transport.ts';
import { FAULTS } from '../../../support/stand-in.ts';

const REQUEST = { path: '/', maxBytes: 1000 };
const zipped = (text) => ({ status: 200, body: gzipSync(text), headers: { 'content-encoding': 'gzip' } });

async function exchange(reply, timeoutMs) {
  let requests = 0;
  using server = await serve(async (_asked, _request, response) => {
    requests++;
    return reply(response);
  });
  return { ...(await httpTransport(server.origin, 'test', { timeoutMs })(REQUEST)), requests };
}

test('a request is timed from its reply on a new connection, and from its sending on a kept one', async () => {
  const replied = [];
  using server = await serve(async () => {
    await sleep(300);
    replied.push(Date.now());
    return { status: 200, body: 'ok' };
  });
  const transport = httpTransport(server.origin, 'test');
  const [first, second] = [await transport(REQUEST), await transport(REQUEST)];
  expect(first.arrivedAt).toBeGreaterThanOrEqual(replied[0]);
  expect(second.arrivedAt).toBeLessThan(replied[1]);
});

test('a compressed reply is unpacked', async () => {
  expect((await exchange(() => zipped('25 °C'))).body).toBe('25 °C');
});

test('a redirect is not followed', async () => {
  expect(await exchange(() => ({ status: 302, body: '', headers: { location: '/next' } }))).toMatchObject({
    status: 302,
    requests: 1,
  });
});

test.each([
  ['cut', (response) => FAULTS.cut({ body: 'x'.repeat(100) }, response), /cut short/],
  ['reset', (response) => FAULTS.reset({}, response), /hang up/],
  ['too large', () => ({ status: 200, body: 'x'.repeat(1001) }), /larger than 1000 bytes/],
  ['too large once unpacked', () => zipped('x'.repeat(100_000)), /larger than 1000 bytes/],
])('a reply that is %s gives no body, and is not asked for again here', async (_, reply, fault) => {
  expect(await exchange(reply)).toMatchObject({
    body: { fault: expect.stringMatching(fault), unreachable: false },
    requests: 1,
  });
});

test('a reply that never comes ends at the time-out', async () => {
  expect((await exchange(() => null, 50)).body.fault).toBe('no whole reply within 0.05 s');
});

test.each([
  ['in use is a fault', 0, { status: null, diedIdle: false }],
  ['after a rest died while idle', 2000, { status: null, diedIdle: true }],
  ['after a long wait is not even tried', 60_000, { status: 200 }],
])('a kept connection that breaks %s', async (_, idleMs, expected) => {
  const used = new Set();
  using server = await serve(async (_asked, { socket }, response) => {
    if (used.has(socket)) return FAULTS.reset({}, response);
    used.add(socket);
    return { status: 200, body: 'ok' };
  });
  const transport = httpTransport(server.origin, 'test');
  await transport(REQUEST);
  using _later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + idleMs);
  expect(await transport(REQUEST)).toMatchObject(expected);
});
