// npm run test:mutation -- [AREA…] [Stryker's options]
import { spawnSync } from 'node:child_process';
import { AREAS } from './areas.ts';

const args = process.argv.slice(2);
const named = args.filter((arg) => Object.hasOwn(AREAS, arg));
const options = args.filter((arg) => !named.includes(arg));

for (const area of named.length > 0 ? named : Object.keys(AREAS)) {
  const env = { ...process.env, PKA_MUTATION_AREA: area };
  if (spawnSync('stryker', ['run', ...options], { env, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
