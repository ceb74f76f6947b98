import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

/** The npm packages that importing a module loads. */
async function packagesOf(path) {
  const entry = fileURLToPath(new URL(`../../../../lib/answers/${path}`, import.meta.url));
  const { metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    metafile: true,
    write: false,
  });
  const loaded = (file) =>
    metafile.inputs[file].imports
      .filter(({ kind }) => kind === 'import-statement')
      .flatMap(({ path, external }) => (external ? path : loaded(path)));
  return loaded(Object.values(metafile.outputs)[0].entryPoint).join(' ');
}

test.each([
  ['query/duckdb.ts', { duckdb: true, aws: false }],
  ['query/athena.ts', { duckdb: false, aws: true }],
  ['index.ts', { duckdb: false, aws: false }],
  ['../../cli/output/formats.ts', { duckdb: false, aws: false }],
  ['query/named.ts', { duckdb: false, aws: false }],
  ['report/index.ts', { duckdb: false, aws: false }],
])('%s loads no engine but its own', async (path, expected) => {
  const packages = await packagesOf(path);
  expect({ duckdb: packages.includes('@duckdb'), aws: packages.includes('@aws-sdk') }).toEqual(expected);
});
