import { expect, onTestFinished, test } from 'vitest';
import { proxyEnvOf, proxyFor } from '../../../../../lib/pipeline/pubchem/network/proxy.ts';

const PUBCHEM = 'https://pubchem.ncbi.nlm.nih.gov';

test.each([
  [PUBCHEM, { https_proxy: 'http://a:1', HTTPS_PROXY: 'http://b:1' }, 'http://a:1/'],
  [PUBCHEM, { https_proxy: '', HTTPS_PROXY: 'HTTPS://b:1' }, 'https://b:1/'],
  [PUBCHEM, { https_proxy: ' proxy:3128 ' }, 'http://proxy:3128/'],
  [PUBCHEM, { https_proxy: 'me:100%@proxy:1' }, 'http://me:100%25@proxy:1/'],
  [PUBCHEM, { http_proxy: 'socks5://a:1' }, undefined],
  ['http://127.0.0.1:8900', { HTTP_PROXY: 'http://a:1', https_proxy: 'http://b:1' }, 'http://a:1/'],
])('%s with %j goes through %s', (origin, environment, href) => {
  expect(proxyFor(origin, environment)?.href).toBe(href);
});

test.each([
  ...['*', 'nih.gov', '.nih.gov', '*.NIH.gov', 'a, nih.gov:443', 'a nih.gov'].map((list) => [list, PUBCHEM, true]),
  ...['ih.gov', 'nih.gov:80', 'localhost,', '10.0.0.0/8'].map((list) => [list, PUBCHEM, false]),
  ...['127.0.0.1', '127.0.0.1:8900', '127.0.0.0/8'].map((list) => [list, 'http://127.0.0.1:8900', true]),
  ...['0.0.1', '10.0.0.0/8', '127.0.0.0/99', '::1/128'].map((list) => [list, 'http://127.0.0.1:8900', false]),
  ...['::1', '[::1]:8900', '::1/128'].map((list) => [list, 'http://[::1]:8900', true]),
])('NO_PROXY=%s exempts %s: %s', (NO_PROXY, origin, exempt) => {
  expect(proxyFor(origin, { http_proxy: 'a:1', https_proxy: 'a:1', NO_PROXY }) === null).toBe(exempt);
});

test.each(['socks5://me:secret@a:1', 'http://me:secret@a:port', 'http://me:secret#@a:1', 'http://secret:12/3@a:1'])(
  'the proxy %s is refused by its variable, without being quoted',
  (HTTPS_PROXY) => {
    expect(() => proxyFor(PUBCHEM, { HTTPS_PROXY })).toThrow(
      expect.objectContaining({ name: 'BadInput', message: expect.stringMatching(/^HTTPS_PROXY (?!.*secret)/) }),
    );
  },
);

function asNode(value) {
  const real = Object.getOwnPropertyDescriptor(process.versions, 'node');
  Object.defineProperty(process.versions, 'node', { value });
  onTestFinished(() => void Object.defineProperty(process.versions, 'node', real));
}

test.each(['24.0.0', '24.4.1'])('Node %s refuses a proxy that it would ignore, and works without one', (version) => {
  asNode(version);
  const refusal = `https_proxy is set, but Node ${version} would ignore it`;
  expect(() => proxyFor(PUBCHEM, { https_proxy: 'a:1' })).toThrow(refusal);
  expect(() => proxyEnvOf({ https_proxy: 'a:1' })).toThrow(refusal);
  expect(proxyFor(PUBCHEM, { https_proxy: 'a:1', no_proxy: 'nih.gov' })).toBeNull();
  expect(proxyEnvOf({}).https_proxy).toBeUndefined();
});

test.each(['24.5.0', '24.10.0', '25.0.0'])('Node %s uses a proxy', (version) => {
  asNode(version);
  expect(proxyFor(PUBCHEM, { https_proxy: 'a:1' }).host).toBe('a:1');
});
