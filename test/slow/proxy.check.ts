import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { serve } from '../../cli/demo/pubchem.ts';
import { reachingAws } from '../../cli/places/aws-network.ts';
import { openStores } from '../../lib/pipeline/store/stores.ts';
import { pka, pkaJson } from '../support/cli.ts';
import { casNumber, contentOf, range } from '../support/content.ts';
import { mostWithin } from '../support/limits.ts';
import { behindTls, startProxy } from '../support/proxy.ts';
import { scratch } from '../support/scratch.ts';
import { standIn } from '../support/stand-in.ts';
import { published } from '../support/tables.ts';

const content = () => contentOf({ texts: 4, pointers: 2, pageSize: 10, casNumbers: 12 });
const runIn = (folder, origin, ...more) => ['run', '--pubchem-url', origin, '--data-dir', folder.at('data'), ...more];

describe.concurrent('a local run', () => {
  test.for(['http', 'https'])(
    'asks an %s origin through the proxy, at its pace, and nothing else',
    async (scheme, { expect }) => {
      using folder = scratch();
      using pubchem = await standIn(content());
      using secure = await behindTls(pubchem.origin);
      using proxy = await startProxy({ login: 'me:p@ss', delayMs: () => (proxy.seen.length % 7 ? 0 : 400) });
      const origin = scheme === 'https' ? secure.origin : pubchem.origin;
      const address = `http://me:p%40ss@${proxy.host}`;
      const env = {
        http_proxy: address,
        HTTPS_PROXY: address,
        NODE_USE_ENV_PROXY: '1',
        NODE_EXTRA_CA_CERTS: secure.certificate,
      };
      const list = folder.file('list.txt', range(12).map(casNumber).join('\n'));

      const run = await pkaJson(runIn(folder, origin, '--compounds', list, '--json'), { env });
      expect(run).toMatchObject({ outcome: 'succeeded', failed: 0, requests: pubchem.visits.length });
      expect(mostWithin(pubchem.visits, 1000)).toBeLessThanOrEqual(5);
      const targets = new Set(proxy.seen.map((line) => line.match(/[\d.]+:\d+/)[0]));
      expect(targets).toEqual(new Set([new URL(origin).host]));
    },
  );

  test('fails at the first refusal of the proxy, and records no password', async ({ expect }) => {
    using folder = scratch();
    using pubchem = await standIn(content());
    using proxy = await startProxy({ login: 'me:right' });
    const env = { HTTP_PROXY: `me:hunter2@${proxy.host}` };
    const { code, stdout, stderr } = await pka(runIn(folder, pubchem.origin, '--verbose'), { env });
    expect([code, proxy.seen.length, pubchem.visits]).toEqual([1, 1, []]);
    expect(stderr).toMatch(/^pka: .*the proxy [\d.:]+ did not accept the user name and password/m);
    const requests = published(folder.at('data'), 'requests');
    expect(requests).toHaveLength(1);
    expect(stdout + stderr + JSON.stringify(requests)).not.toContain('hunter2');

    const direct = { env: { ...env, no_proxy: '127.0.0.1' } };
    expect((await pka(runIn(folder, pubchem.origin, '--rate', 1000), direct)).code).toBe(0);
    expect(proxy.seen).toHaveLength(1);
  });

  test("leaves the proxy out for the demo's own PubChem", async ({ expect }) => {
    using folder = scratch();
    using proxy = await startProxy({ refuse: 403 });
    const { code } = await pka(['demo', '--data-dir', folder.path], { env: { http_proxy: proxy.host } });
    expect([code, proxy.seen]).toEqual([0, []]);
  });
});

describe('--stack', () => {
  const NO_STACK = '<ErrorResponse><Error><Code>ValidationError</Code><Message>none</Message></Error></ErrorResponse>';
  const ROLE = { accessKeyId: 'test', secretAccessKey: 'test', sessionToken: 'test', expiration: 4e12 };
  const startAws = () =>
    serve(async ({ url }) =>
      url.pathname === '/federation/credentials'
        ? { status: 200, body: JSON.stringify({ roleCredentials: ROLE }) }
        : { status: 400, body: NO_STACK },
    );
  const status = async (env, ...more) => (await pka(['status', '--stack', 'Lab', ...more], { env })).stderr;

  test('reaches AWS through the proxy, and names a refusal or an untrusted certificate', async () => {
    using aws = await startAws();
    using secure = await behindTls(aws.origin);
    using proxy = await startProxy({ login: 'me:right' });
    const env = { AWS_ENDPOINT_URL: secure.origin, https_proxy: `me:right@${proxy.host}` };
    const said = await Promise.all([
      status({ ...env, NODE_EXTRA_CA_CERTS: secure.certificate }),
      status(env),
      status({ ...env, https_proxy: proxy.host }),
      status({ AWS_ENDPOINT_URL: aws.origin, http_proxy: proxy.host }),
    ]);
    const wanted = [/no stack named "Lab"/, /NODE_EXTRA_CA_CERTS/, /the proxy \S+ wants/, /the proxy \S+ wants/];
    expect(said).toEqual(wanted.map((pattern) => expect.stringMatching(pattern)));
    expect(proxy.seen).toHaveLength(4);
  });

  test('uploads a large list through the proxy', async () => {
    using aws = await serve(async () => ({ status: 200, body: '' }));
    using proxy = await startProxy();
    vi.stubEnv('http_proxy', proxy.host);
    const config = reachingAws({ endpoint: aws.origin });
    vi.unstubAllEnvs();
    await openStores({ rawBucket: 'raw' }, config).raw.put('list', Buffer.alloc(3_000_000));
    expect(proxy.seen).toEqual([expect.stringContaining('PUT')]);
  });

  test('signs in through the proxy too, and names a profile that does not exist', async () => {
    using home = scratch();
    using aws = await startAws();
    using proxy = await startProxy();
    const start = `${aws.origin}/start`;
    const sso = `sso_start_url=${start}\nsso_region=us-east-1\nsso_account_id=1\nsso_role_name=r`;
    mkdirSync(home.at('.aws/sso/cache'), { recursive: true });
    home.file(
      `.aws/sso/cache/${createHash('sha1').update(start).digest('hex')}.json`,
      '{"accessToken":"test","expiresAt":"2099-01-01T00:00:00Z"}',
    );
    const env = {
      HOME: home.path,
      AWS_CONFIG_FILE: home.file('config', `[default]\n[sso-session other]\n[profile lab]\n${sso}\n`),
      AWS_SHARED_CREDENTIALS_FILE: home.file('credentials', '[old]\n'),
      AWS_ENDPOINT_URL: aws.origin,
      http_proxy: proxy.host,
    };
    expect(await status(env, '--profile', 'lba')).toBe(
      'pka: There is no AWS profile named "lba"; choose default, lab or old.\n',
    );
    expect(await status(env, '--profile', 'lab')).toMatch(/no stack named "Lab"/);
    expect(proxy.seen).toEqual([expect.stringContaining('/federation/credentials'), `POST ${aws.origin}/`]);
  });
});
