// The replay referees PubChem's limits, and injects the faults.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { pka, pkaJson, startPka } from '../support/cli.ts';
import { dynamoRowsIn } from '../support/folder-rows.ts';
import { seeded } from '../support/random.ts';
import { recordedLookups, replay } from '../support/replay.ts';
import { scratch } from '../support/scratch.ts';
import { byRowId, dataOf, published } from '../support/tables.ts';

const FAST = ['--limit', 5000, '--latency', 0];

function command(pubchem, folder, count, rate = 5) {
  const list = folder.file(
    'list.txt',
    recordedLookups()
      .slice(0, count)
      .map(({ cas }) => cas)
      .join('\n'),
  );
  return [
    'run',
    '--compounds',
    list,
    '--pubchem-url',
    pubchem.origin,
    '--rate',
    rate,
    '--data-dir',
    folder.path,
    '--json',
  ];
}

async function runAgainst(options, count, rate) {
  using pubchem = await replay(...options);
  using folder = scratch();
  await pkaJson(command(pubchem, folder, count, rate));
  return { stats: await pubchem.stats(), data: dataOf(folder.path) };
}

test('slow replies keep within the running time of a minute', async () => {
  const { stats } = await runAgainst(['--heading', 'hsdb', '--latency', 1500], 300);
  expect(stats).toMatchObject({ overLimit: 0, peakInFlight: 5 });
  expect(stats.worstMinuteBusySeconds).toBeLessThanOrEqual(308);
});

test('a fifth of requests failing changes no row and breaks no limit', async () => {
  const { stats, data } = await runAgainst(['--faults', 0.2], 300);
  expect(stats.requests).toBeGreaterThan(350);
  expect(stats.overLimit).toBe(0);
  expect(data).toEqual((await runAgainst(FAST, 300, 1000)).data);
});

test('a block gets at most five more requests, and the run completes', async () => {
  const { stats, data } = await runAgainst(['--heading', 'hsdb', '--block-after', 40, '--block-seconds', 10], 80);
  expect(stats.requests).toBeGreaterThan(81);
  expect(stats.duringBlock).toBeLessThanOrEqual(5);
  expect(data.compounds.filter((row) => row.includes('"failed"'))).toEqual([]);
});

test('twenty kills at random moments end in the tables of a quiet run', async () => {
  const [count, random] = [9000, seeded(20)];
  using pubchem = await replay(...FAST);
  using folder = scratch();
  const counts =
    'SELECT (SELECT count(*) FROM pka) AS pka, (SELECT count(*) FROM compounds) AS compounds, count(*) AS runs FROM runs';
  const quiet = (await runAgainst(FAST, count, 1000)).data;

  let repeated = 0;
  for (let kill = 1; kill <= 20; kill++) {
    const { child, done } = startPka(command(pubchem, folder, count, 50));
    await sleep(1000 + 12_000 * random());
    child.kill('SIGKILL');
    expect((await done).code, `the run before kill ${kill} was still going`).toBeNull();

    const { code, stdout, stderr } = await pka(['query', counts, '--format', 'json', '--data-dir', folder.path]);
    if (code === 0) expect([0, quiet.pka.length]).toContain(JSON.parse(stdout)[0].pka);
    else expect(stderr).toMatch(/There is no data .* yet/);
    const stats = await pubchem.stats();
    expect(stats.repeated - repeated).toBeLessThanOrEqual(150);
    repeated = stats.repeated;
  }

  await pkaJson(command(pubchem, folder, count, 1000));
  expect(dataOf(folder.path)).toEqual(quiet);
  expect(await dynamoRowsIn(folder.path)).toEqual(byRowId(published(folder.path, 'pka')));
});
