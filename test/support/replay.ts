// The replay of real PubChem data, which is other people's and lives outside the project, in ../shared.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const shared = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const echaWorkbook = () =>
  shared(`data/echa/${readdirSync(shared('data/echa')).find((name) => name.endsWith('.xlsx'))}`);

/** PubChem's recorded answer to each CAS number of the ECHA list. */
export const recordedLookups = () =>
  readFileSync(shared('data/echa/cas-to-cids.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export async function replay(...args) {
  const child = spawn(process.execPath, [shared('tools/pubchem-replay.mjs'), '--minutes', '30', ...args.map(String)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const origin = String(await once(child.stdout, 'data')).trim();
  return {
    origin,
    stats: async () => (await fetch(`${origin}/_stats`)).json(),
    [Symbol.dispose]: () => child.kill(),
  };
}
