import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** The package has neither the sources nor esbuild, so its build leaves the script beside the command's own code. */
export const BUILT_SCRIPT = 'report-page.js';

export function pageScript(): Promise<string> {
  const built = new URL(BUILT_SCRIPT, import.meta.url);
  return existsSync(built) ? readFile(built, 'utf8') : bundleScript();
}

/** browser/main.ts with all that it imports, as one script. */
export async function bundleScript(): Promise<string> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    absWorkingDir: dirname(createRequire(import.meta.url).resolve('pubchem-pka/package.json')),
    entryPoints: ['lib/answers/report/browser/main.ts'],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}
