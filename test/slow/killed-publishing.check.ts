// kill -9 at each write of a publication.
import { cpSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadRDKit } from '../../lib/science/chemistry/rdkit.ts';
import { pka, pkaJson } from '../support/cli.ts';
import { textEntry } from '../support/content.ts';
import { readersSay, stepsByDoor } from '../support/doors.ts';
import { ENTRIES, sampleContent } from '../support/sample.ts';
import { scratch } from '../support/scratch.ts';
import { standIn } from '../support/stand-in.ts';
import { dataOf } from '../support/tables.ts';

const rdkit = await loadRDKit();
const KILLER = `--import=${new URL('../support/die-at-write.ts', import.meta.url)}`;
const ASKED = ['acetic acid', 'sodium acetate', 'methylamine hydrobromide', 'ethylamine'];
const named = (...names) => names.flatMap((name) => ['--compound', name]);

async function everyReaderSays(path) {
  const here = ['--data-dir', path];
  const commands = [
    ['lookup', 'sodium acetate'],
    ['query', 'list-pka'],
  ].map((args) => pka([...args, ...here]));
  const doors = await stepsByDoor(path, 'stock');
  return JSON.stringify([await readersSay(path, ASKED), doors, await Promise.all(commands)]);
}

test.each([
  ['a refresh', (run) => run],
  ["a first refresh of the last release's data", (run) => run, 's3/storage-results/v1/index/edition.jsonl.gz'],
  ['a list', (run) => [...run, '--list', 'stock', '--index', ...named('sodium acetate', 'methylamine hydrobromide')]],
  ['a removal', () => ['remove-list', 'other']],
])('%s leaves the old answers or the new, and the next run finishes it', async (_, commandOf, lacking) => {
  using pubchem = await standIn(sampleContent(rdkit));
  using start = scratch();
  const run = ['run', '--pubchem-url', pubchem.origin, '--rate', 1000];
  await pkaJson([...run, '--list', 'stock', ...named('sodium acetate'), '--json', '--data-dir', start.path]);
  await pkaJson([...run, '--list', 'other', ...named('ethylamine'), '--json', '--data-dir', start.path]);
  if (lacking) rmSync(start.at(lacking));
  const old = await everyReaderSays(start.path);
  pubchem.reset(sampleContent(rdkit, [...ENTRIES, textEntry(40, 'pKa 4.7', { LinkedRecords: { CID: [1] } })]));

  const outcomes = [];
  for (let killed = true; killed; ) {
    using folder = scratch();
    cpSync(start.path, folder.path, { recursive: true });
    const command = [...commandOf(run), '--data-dir', folder.path];
    const env = { NODE_OPTIONS: KILLER, DIE_AT_WRITE: outcomes.length + 1 };
    killed = (await pka(command, { env })).code === null;
    const said = await everyReaderSays(folder.path);
    // Mending takes longer than all the rest, and neighbouring writes are alike.
    const mended = killed && outcomes.length % 3 === 0 && (await pka(command));
    if (mended) expect(mended.code === 0 || /no list named "other"/.test(mended.stderr), mended.stderr).toBe(true);
    const { changes, ...tables } = dataOf(folder.path);
    outcomes.push({ said, tables: (mended?.code === 0 || !killed) && tables });
  }

  const last = outcomes.at(-1);
  const sequence = outcomes.map(({ said }) => (said === old ? 'o' : said === last.said ? 'n' : '?')).join('');
  console.log(sequence);
  expect(sequence).toMatch(/^o{3,}n{4,}$/);
  for (const { tables } of outcomes) if (tables) expect(tables).toEqual(last.tables);
});
