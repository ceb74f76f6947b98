import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { analyse } from '../../../../lib/science/chemistry/analyse.ts';
import { analyseAll, analyseOne } from '../../../../lib/science/chemistry/pool/analyse-all.ts';
import { PLACE, THREAD } from '../../../../lib/science/chemistry/pool/batch.ts';
import { runAll, stopThreads } from '../../../../lib/science/chemistry/pool/pool.ts';
import { watch } from '../../../../lib/science/chemistry/pool/watch.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';
import { range } from '../../../support/content.ts';
import { HANGS, SWELLS, THROWS } from '../../../support/hostile.ts';

const rdkit = await loadRDKit();
const acids = (count) => range(count).map((n) => `[${n + 11}CH3]C(=O)O`);

afterEach(() => vi.useRealTimers());

test('each failure costs its own structure, and the others come back in order', async () => {
  const smiles = acids(70).toSpliced(3, 0, THROWS).toSpliced(60, 0, SWELLS, 'C(');
  const faults = { [THROWS]: 'RDKit crashed on it', [SWELLS]: 'RDKit ran out of memory on it' };
  const onDone = vi.fn();
  expect(await analyseAll(smiles, { onDone })).toEqual(
    smiles.map((one) => (faults[one] ? { ...analyse(rdkit, ''), fault: faults[one] } : analyse(rdkit, one))),
  );
  expect(onDone).toHaveBeenLastCalledWith(smiles.length);
});

test('a structure that hangs RDKit is given up', async () => {
  const outcomes = await runAll(
    'key',
    ['CO', HANGS, 'CN'].map((text) => ({ notation: 'smiles', text })),
  );
  expect(outcomes.map(({ result, fault }) => fault ?? result.shown)).toEqual([
    'CO',
    'RDKit took too long over it',
    'CN',
  ]);
});

test('stopping the threads lets the calls under way finish', async () => {
  const [[molecule]] = await Promise.all([analyseAll(['CCO']), stopThreads()]);
  expect([molecule.kind, (await analyseOne('CCN')).kind]).toEqual(['single', 'single']);
});

test.for([
  ['a thread that is kept waiting', () => 1, 1, false],
  ['a thread that is loading RDKit', () => 0, 500, false],
  ['a long batch', (look) => 1 + (look >> 1), 500, false],
  ['one input', () => 7, 500, true],
])('the time limit, for %s', async ([, placeAt, cpuMsForALook, overruns]) => {
  vi.useFakeTimers();
  const [state, onOverrun] = [new Int32Array(2), vi.fn()];
  let look = 0;
  const thread = { threadId: 5, cpuUsage: async () => ({ user: look * cpuMsForALook * 1000, system: 0 }) };
  state[THREAD] = thread.threadId;
  const stop = watch(state, () => [thread], 1000, onOverrun);
  for (; look < 100; look++) {
    state[PLACE] = placeAt(look);
    await vi.advanceTimersToNextTimerAsync();
  }
  stop();
  expect(onOverrun.mock.calls[0]).toEqual(overruns ? [7] : undefined);
});

test('the built library starts one thread for a few structures, which lets its program end', async () => {
  const built = new URL('../../../../dist/lib/science/chemistry/pool/analyse-all.js', import.meta.url);
  const program = `let threads = 0;
    process.on('worker', () => threads++);
    const { analyseAll, analyseOne } = await import('${built}');
    await analyseAll([]);
    const before = threads;
    await Promise.all(['CO', 'CN', 'CS'].map((smiles) => analyseOne(smiles)));
    console.log(JSON.stringify([before, (await analyseOne('CCO')).kind, threads]));`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
  expect(JSON.parse(stdout)).toEqual([0, 'single', 1]);
});
