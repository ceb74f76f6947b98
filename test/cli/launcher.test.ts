import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { PKA } from '../support/cli.ts';
import { startProxy } from '../support/proxy.ts';

const asNode = (version) => `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'${version}'})`;

test.each(['SIGINT', 'SIGHUP'])(
  'on an older Node, the launcher ends by the %s that ends the command',
  async (signal) => {
    const launcher = spawn(process.execPath, ['--import', asNode('20.19.0'), PKA, 'parse', '--json']);
    launcher.stdin.write('pKa = 4.2\n');
    await once(launcher.stdout, 'data');
    launcher.kill(signal);
    expect(await once(launcher, 'exit')).toEqual([null, signal]);
  },
);

test('a Node 24 that would ignore the proxy hands over to the packaged one, which uses it', async () => {
  using proxy = await startProxy({ refuse: 407 });
  const launcher = spawn(process.execPath, ['--import', asNode('24.4.1'), PKA, 'status', '--stack', 'Lab'], {
    env: { ...process.env, http_proxy: proxy.host },
  });
  await once(launcher.stderr, 'data');
  launcher.kill();
  expect(proxy.seen).toContain(`POST ${process.env.AWS_ENDPOINT_URL}/`);
});
