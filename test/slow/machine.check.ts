// What a laptop does to a run: it fills its disk, suspends it, and holds it to less memory.
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { explain } from '../../cli/explain.ts';
import { pka, pkaJson, startPka } from '../support/cli.ts';
import { contentOf, range } from '../support/content.ts';
import { scratch } from '../support/scratch.ts';
import { standIn } from '../support/stand-in.ts';

const folder = scratch();
const HERE = ['--data-dir', folder.path];
let pubchem;
let first;
const run = () => ['run', '--pubchem-url', pubchem.origin, '--rate', 1000, '--json', ...HERE];

beforeAll(async () => {
  pubchem = await standIn(contentOf({ texts: 4, pointers: 2, pageSize: 10 }));
  first = await pkaJson(run(), { env: { PKA_MAX_MEMORY_MB: '512' } });
});

afterAll(() => {
  pubchem[Symbol.dispose]();
  folder[Symbol.dispose]();
});

test('PKA_MAX_MEMORY_MB holds every function of a local run to it', () => {
  const lines = readFileSync(folder.at('logs', `${first.run_id}.jsonl`), 'utf8')
    .trim()
    .split('\n');
  const reports = lines.map((line) => JSON.parse(line)).filter(({ report }) => report);
  expect(new Set(reports.map(({ memory_limit_mb }) => memory_limit_mb))).toEqual(new Set([512]));
  expect(Math.min(...reports.map(({ memory_mb }) => memory_mb))).toBeGreaterThan(40);
});

// Every write to /dev/full fails as on a full disk.
describe.runIf(existsSync('/dev/full'))('a full disk is named, and is no damage,', () => {
  const FULL = { code: 1, stderr: expect.stringMatching(/^pka: The disk that holds \S+ is full; free some space/m) };

  test('when S3 meets it during a run', async () => {
    pubchem.interfere = () => {
      pubchem.reset();
      symlinkSync('/dev/full', folder.at('s3', 'partial'));
    };
    expect(await pka(run())).toMatchObject(FULL);
  });

  test('when DynamoDB cannot open for it', async () => {
    const current = Number(readFileSync(folder.at('dynamodb', 'CURRENT'), 'utf8').match(/\d+/)[0]);
    const next = range(9).map((n) => folder.at('dynamodb', `MANIFEST-${String(current + n).padStart(6, '0')}`));
    for (const path of next) symlinkSync('/dev/full', path);
    expect(await pka(run())).toMatchObject(FULL);
    for (const path of next) rmSync(path, { force: true });
    expect(await pkaJson(run())).toMatchObject({ outcome: 'succeeded', added: 0, removed: 0, changed: 0 });
  });
});

test.each([
  ['No space left on device', 'is full'],
  ['Disk quota exceeded', 'has no room left in your quota'],
  ['Read-only file system', 'is read-only'],
])("DynamoDB's write error '%s' is put down to the disk", (words, fault) => {
  expect(explain(new Error(`IO error: /data/dynamodb/000007.log: ${words}`)).sentence).toContain(
    `The disk that holds /data/dynamodb/000007.log ${fault}`,
  );
});

test('while a run is suspended, a command that needs it names its process, and the run can go on', async () => {
  const asked = Promise.withResolvers();
  const answer = Promise.withResolvers();
  pubchem.interfere = () => {
    asked.resolve();
    return answer.promise;
  };
  const { child, done } = startPka(run());
  await asked.promise;
  child.kill('SIGSTOP');
  try {
    const named = { code: 1, stderr: expect.stringContaining(`suspended, resume process ${child.pid} `) };
    const commands = [['status'], ['lookup', 'x'], ['lookup', '1']].map((args) => pka([...args, ...HERE]));
    // A look-up reads files, and needs nothing of the run.
    expect(await Promise.all(commands)).toMatchObject([
      named,
      { code: 0, stderr: expect.stringMatching(/^"x" is not known/) },
      { code: 0, stderr: '' },
    ]);

    // As if it had been suspended before its services were up. Only Linux tells that at once.
    rmSync(folder.at('owner.json'));
    if (process.platform === 'linux') expect((await pka(run())).stderr).toContain(`resume process ${child.pid} `);
  } finally {
    child.kill('SIGCONT');
    answer.resolve();
  }
  expect((await done).code).toBe(0);
});
