import { expect, test } from 'vitest';
import { serve } from '../../cli/demo/pubchem.ts';
import { named } from '../lib/pipeline/doctor/content.ts';
import { pka, startPka } from '../support/cli.ts';
import { replay } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';

async function doctor(origin, cwd) {
  const { code, stdout } = await pka(['doctor', '--json', '--pubchem-url', origin], { cwd });
  const { checks } = JSON.parse(stdout);
  return { code, checks, wrong: named(checks, 'contradicted'), skipped: named(checks, 'skipped') };
}

const NAMES = ['synonym-and-name', 'einecs-form', 'ec-form', 'greek-letters'];

test.concurrent.for([
  ['--table whole', [], []],
  ['--table capped', ['table-whole'], []],
  ['--table per-cid', ['table-whole'], ['table-parts']],
  ['--table down', ['table-whole', 'table-by-compound'], ['table-parts', 'table-columns']],
  ['--compounds down', ['properties-batch', 'synonyms-batch'], ['structures-agree', 'inchikeys-batch', ...NAMES]],
  ['--batch-limit 40', ['properties-batch', 'synonyms-batch', 'inchikeys-batch'], []],
  ['--faults 0.2', [], []],
  ['--heading hsdb', [], ['later-page']],
  ['--block-after 10', ['not-blocked'], NAMES],
])('against the replay with %s', async ([mode, wrong, skipped], { expect }) => {
  using folder = scratch();
  using pubchem = await replay(...mode.split(' '));
  expect(await doctor(pubchem.origin, folder.path)).toMatchObject({ code: wrong.length > 0 ? 1 : 0, wrong, skipped });
  const stats = await pubchem.stats();
  expect(stats).toMatchObject({ overLimit: 0, duringBlock: 0 });
  expect(stats.requests).toBeLessThanOrEqual(20);
});

test('a renamed column is named', async () => {
  using folder = scratch();
  using pubchem = await replay();
  using renaming = await serve(async ({ url, form }, { method }) => {
    const reply = await fetch(pubchem.origin + url.pathname + url.search, {
      method,
      body: method === 'POST' ? form : null,
    });
    return { status: reply.status, body: (await reply.text()).replace(',Solvent,', ',Medium,') };
  });
  const { wrong, skipped, checks } = await doctor(renaming.origin, folder.path);
  expect([wrong, skipped]).toEqual([['table-columns'], []]);
  expect(checks.find(({ name }) => name === 'table-columns').detail).toMatch(/no column for solvent.*Medium/);
});

test('a local run in progress, and then the block that it met, keep the doctor from asking', async () => {
  using folder = scratch();
  using pubchem = await replay('--block-after', 0, '--block-seconds', 600);
  const { child, done } = startPka(['run', '--pubchem-url', pubchem.origin], { cwd: folder.path });
  await new Promise((waiting) => child.stderr.on('data', (text) => /blocking/.test(text) && waiting()));
  const during = await doctor(pubchem.origin, folder.path).finally(() => child.kill());
  await done;
  const after = await doctor(pubchem.origin, folder.path);
  expect([during.code, during.checks[0].detail]).toEqual([1, expect.stringMatching(/in progress/)]);
  expect([after.code, after.checks[0].detail]).toEqual([1, expect.stringMatching(/blocked an earlier run/)]);
  expect((await pubchem.stats()).requests).toBe(1);
});
