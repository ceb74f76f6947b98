import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ANALYSIS_VERSION } from '../../../../lib/science/chemistry/analyse.ts';
import { loadRDKit } from '../../../../lib/science/chemistry/rdkit.ts';

const read = (file) => readFileSync(new URL(`../../../../lib/science/chemistry/${file}`, import.meta.url), 'utf8');

test('ANALYSIS_VERSION changes whenever the analysis does', async () => {
  const files = new Set(['analyse.ts']);
  for (const file of files) for (const [, imported] of read(file).matchAll(/from '\.\/(.+)'/g)) files.add(imported);
  // Neither decides a result.
  files.delete('version.ts');
  files.delete('rdkit.ts');
  const code = [...files].sort().map((file) => read(file).replace(/\/\*\*.*?\*\/|\/\/ .*?\n|\s/gs, ''));
  const digest = createHash('sha256')
    .update(`${(await loadRDKit()).version()}${code}`)
    .digest('hex')
    .slice(0, 12);
  expect(files).toContain('patterns.ts');
  expect(ANALYSIS_VERSION, `Set it to '${digest}' in lib/science/chemistry/version.ts`).toBe(digest);
});
