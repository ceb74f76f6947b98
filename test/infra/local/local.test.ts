import { once } from 'node:events';
import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { createServer } from 'node:net';
import { describe, expect, test } from 'vitest';
import { launchIn } from '../../../cli/places/local-services.ts';
import { Callbacks } from '../../../infra/local/callbacks.ts';
import { DataFolder } from '../../../infra/local/data-folder.ts';
import { statesOf } from '../../../infra/local/definition.ts';
import { lockMachine } from '../../../infra/local/machine-lock.ts';
import { S3Files } from '../../../infra/local/s3-files.ts';
import { keys } from '../../../lib/contracts/keys.ts';
import { startPipeline } from '../../support/pipeline.ts';
import { scratch } from '../../support/scratch.ts';

const NOWHERE = 'http://127.0.0.1:9';

describe('the local services', () => {
  test('listen on loopback, and refuse a caller without the secret, such as a web page', async () => {
    await using pipeline = await startPipeline(NOWHERE);
    const { endpoint } = pipeline.address;
    const guess = { authorization: 'AWS4-HMAC-SHA256 Credential=guess.user/20260101/us-east-1/s3/aws4_request' };
    const replies = await Promise.all(
      [{ origin: 'https://example.org' }, guess].map((headers) => fetch(`${endpoint}/storage-raw`, { headers })),
    );
    expect(endpoint).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(replies.map(({ status, headers }) => [status, headers.get('access-control-allow-origin')])).toEqual([
      [403, null],
      [403, null],
    ]);
  });

  test("store an object past fauxqs's own limit, and apply the template's lifecycle rules", async () => {
    function prepare(path) {
      const { s3 } = DataFolder.findOrCreate(path, false);
      for (const key of [keys.runState('old', 0), keys.page('old', 1)])
        s3.upsertObject('storage-raw', { key, body: Buffer.from('x') });
      for (const object of s3.list('storage-raw')) utimesSync(object.path, 0, 0);
    }
    await using pipeline = await startPipeline(NOWHERE, { prepare });
    const { raw } = pipeline.stores;
    expect(await raw.list('')).toEqual([keys.page('old', 1)]);
    await raw.put('uploads/large', Buffer.alloc(12 * 1024 * 1024));
    expect((await raw.get('uploads/large')).length).toBe(12 * 1024 * 1024);
    await expect(raw.find('uploads/large', 1000)).rejects.toThrow(/over the limit/);
  });

  test("enforce Step Functions' payload limit", async () => {
    await using pipeline = await startPipeline(NOWHERE);
    const sized = (bytes) => ({ pages: ['x'.repeat(bytes)] });
    await expect(pipeline.run(sized(256 * 1024))).rejects.toThrow(/256 KiB/);
    expect(await pipeline.run(sized(256 * 1024 - 20))).toMatchObject({
      status: 'FAILED',
      error: 'States.DataLimitExceeded',
    });
  });
});

test('a key stays inside its bucket, and comes back as it was', () => {
  using folder = scratch();
  const files = new S3Files(folder.at('s3'));
  const odd = ['../../escape', 'a/.hidden', 'a/100%: "b"?'];
  for (const key of odd) files.upsertObject('bucket', { key, body: Buffer.from(key) });
  expect(
    files
      .list('bucket')
      .map(({ key }) => key)
      .sort(),
  ).toEqual(odd);
  expect([readdirSync(folder.path), readdirSync(folder.at('s3'))]).toEqual([['s3'], ['bucket']]);
});

test("a data folder never mixes the sample with real data, and a newer format or somebody else's folder is refused", () => {
  using folder = scratch();
  DataFolder.findOrCreate(folder.at('demo'), true);
  DataFolder.findOrCreate(folder.at('real'), false).write('pka.json', { format: 1, sample: false });
  DataFolder.findOrCreate(folder.at('new'), false).write('pka.json', { format: 2 });
  mkdirSync(folder.at('other', 's3'), { recursive: true });
  expect(() => DataFolder.findOrCreate(folder.at('demo'), false)).toThrow(/holds the demo's sample/);
  expect(() => DataFolder.findOrCreate(folder.at('real'), true)).toThrow(/holds real data/);
  expect(() => DataFolder.find(folder.at('new'))).toThrow(/needs a newer pubchem-pka/);
  expect(() => DataFolder.findOrCreate(folder.at('other'), false)).toThrow(/not a data folder/);
});

test('the machine lock names its holder, and is free again once released', async () => {
  const stranger = createServer((socket) => socket.end());
  await once(stranger.listen(0, '127.0.0.1'), 'listening');
  const { port } = stranger.address();
  await expect(lockMachine('Run 1', port)).rejects.toThrow(/in use by another program/);
  await once(stranger.close(), 'close');

  const release = await lockMachine('Run 1 in /a', port);
  await expect(lockMachine('Run 2 in /b', port)).rejects.toThrow(/^Run 1 in \/a is already asking PubChem/);
  release();
  (await lockMachine('Run 2 in /b', port))();
});

test('while one data folder is set up to ask a real server, another cannot be', async () => {
  using folder = scratch();
  // No execution is started, so nothing is sent.
  const settings = { origin: 'https://pubchem.invalid', makesRequests: true };
  const launch = (runId) => launchIn(DataFolder.findOrCreate(folder.at(runId), false), { ...settings, runId });
  await using _first = await launch('first');
  await expect(launch('second')).rejects.toThrow(/^Run first in .* is already asking PubChem/);
});

test('a task whose heartbeat stops times out, and its late callback is told so', async () => {
  const callbacks = new Callbacks();
  let taskToken;
  const task = callbacks.wait('arn', 0.01, async (token) => {
    taskToken = token;
  });
  await expect(task).rejects.toMatchObject({ name: 'States.Timeout' });
  expect(callbacks.answer({ action: 'states:SendTaskSuccess', input: { taskToken, output: '{}' } }).body.__type).toBe(
    'TaskTimedOut',
  );
});

test.each([
  [{ Type: 'Pass', QueryLanguage: 'JSONata' }, /JSONata/],
  [{ Type: 'Pass', Assign: {} }, /Assign/],
  [{ Type: 'Pass', ResultPath: '$' }, /ResultPath/],
  [{ Type: 'Task', Resource: 'arn:aws:states:::dynamodb:putItem' }, /dynamodb:putItem/],
  [{ Type: 'Map', ItemProcessor: { ProcessorConfig: { Mode: 'DISTRIBUTED' }, States: {} } }, /inline Maps/],
])('the state %j is refused, since the interpreter would run it wrongly', (state, cause) => {
  expect(() => statesOf({ StartAt: 'A', States: { A: state } })).toThrow(cause);
});
