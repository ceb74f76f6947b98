import { expect, test } from 'vitest';
import { serve } from '../../../../cli/demo/pubchem.ts';
import { httpTransport } from '../../../../lib/pipeline/pubchem/transport.ts';
import { behindTls, closedPort, startProxy } from '../../../support/proxy.ts';

const REQUEST = { path: '/', maxBytes: 1000 };
const through = (address, origin, timeoutMs) =>
  httpTransport(origin, 'test', { proxy: address && new URL(`http://${address}`), timeoutMs });
const barred = (fault) => ({
  barred: true,
  status: null,
  body: { fault: expect.stringMatching(fault), unreachable: true },
});

test('a request that a proxy holds back is timed from its reply, even on a kept connection', async () => {
  const arrivals = [];
  using server = await serve(async () => ({ status: 200, body: `${arrivals.push(Date.now())}` }));
  using proxy = await startProxy({ delayMs: () => 50 });
  const transport = through(proxy.host, server.origin);
  await transport(REQUEST);
  expect((await transport(REQUEST)).arrivedAt).toBeGreaterThanOrEqual(arrivals[1]);
});

test.each(
  ['http', 'https'].flatMap((scheme) => [
    [scheme, { login: 'me:right' }, '', /^the proxy \S+ wants a user name and password/],
    [scheme, { login: 'me:right' }, 'me:wrong@', /^the proxy [\d.:]+ did not accept the user name and password/],
    [scheme, { refuse: 403 }, 'me:wrong@', /^the proxy [\d.:]+ refuses access to [\d.:]+ \(HTTP 403\)$/],
    [scheme, { refuse: 502 }, '', /^the proxy \S+ cannot reach/],
  ]),
)("over %s the refusal of a proxy with %j is named as the proxy's", async (scheme, options, login, fault) => {
  using proxy = await startProxy(options);
  expect(await through(login + proxy.host, `${scheme}://${await closedPort()}`)(REQUEST)).toMatchObject(barred(fault));
});

test.each(['http', 'https'])('over %s a proxy that is not there is named, and not the server', async (scheme) => {
  const [proxy, server] = [await closedPort(), await closedPort()];
  expect(await through(`me:secret@${proxy}`, `${scheme}://${server}`)(REQUEST)).toMatchObject(
    barred(`^the proxy ${proxy} cannot be reached`),
  );
});

test('a proxy that never opens the tunnel is named', async () => {
  using proxy = await startProxy({ refuse: 'silence' });
  const exchange = await through(proxy.host, `https://${await closedPort()}`, 900)(REQUEST);
  expect(exchange).toMatchObject(barred(/opened no connection/));
});

test("PubChem's own 403 is not put down to the proxy", async () => {
  using server = await serve(async () => ({ status: 403, body: 'no' }));
  using proxy = await startProxy();
  expect(await through(proxy.host, server.origin)(REQUEST)).toMatchObject({ status: 403, body: 'no' });
});

test('an untrusted certificate names NODE_EXTRA_CA_CERTS, with a proxy or without', async () => {
  using server = await serve(async () => ({ status: 200, body: 'ok' }));
  using secure = await behindTls(server.origin);
  using proxy = await startProxy();
  for (const address of [null, proxy.host])
    expect(await through(address, secure.origin)(REQUEST)).toMatchObject(barred(/NODE_EXTRA_CA_CERTS/));
});
