// npm run bench -- [NAME...] [--replay]
// Each benchmark prints its figures, and the exit code is 1 if one misses its target. With --replay, PubChem is the
// replay of real data in ../shared; without it, the project's own stand-in with made-up data of the same size.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildIfStale } from '../../scripts/builder.ts';

const ALL = [
  'pacing',
  'simulation',
  'parser',
  'heading',
  'list',
  'small-memory',
  'large-files',
  'commands',
  'annotate',
  'mutants',
  'library',
  'similar',
  'report',
  'costs',
];
const { true: flags = [], false: names = ALL } = Object.groupBy(process.argv.slice(2), (arg) => arg === '--replay');
const unknown = names.find((name) => !ALL.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose from ${ALL.join(', ')}.`);
  process.exit(2);
}

await buildIfStale();
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.ts`, import.meta.url)), ...flags], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
