// Whether damaged structures, by the thousand, ever cost more than their own rows.
import { readFileSync } from 'node:fs';
import { fileOf, mutants, NOTATIONS } from '../support/mutants.ts';
import { scratch } from '../support/scratch.ts';
import { fastHeading, measured, target, timedRun } from './measure.ts';

const COUNTS = { smiles: 30_000, inchi: 30_000, molfile: 10_000 };

using pubchem = await fastHeading();
using folder = scratch();
await timedRun(pubchem, folder, '--rate', 1000);

for (const notation of NOTATIONS) {
  const count = COUNTS[notation];
  const file = folder.file(
    `mutants.${notation === 'molfile' ? 'sdf' : 'json'}`,
    fileOf(notation, mutants(notation, count, 2)),
  );
  // An SD file has each structure drawn, too.
  const out = folder.at('out.sdf');
  const { result, seconds, megabytes } = await measured(['annotate', file, '--out', out, '--data-dir', folder.path]);
  const written = result.code === 0 ? readFileSync(out, 'utf8') : '';
  const rows = written.match(/^> +<pka_match>/gm)?.length;
  const faults = Map.groupBy(written.match(/(?<=cannot be read: )RDKit [\w ]+/g) ?? [], (fault) => fault);
  const named = Array.from(faults, ([fault, all]) => ` ${fault}: ${all.length}.`).join('');
  target(
    rows === count + 2,
    `${notation}: ${seconds} s, ${megabytes} MB. ${result.code === 0 ? result.stdout.split('\n', 1) : result.stderr}${named}`,
  );
}
