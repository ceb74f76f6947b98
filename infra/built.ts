import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const root = dirname(createRequire(import.meta.url).resolve('pubchem-pka/package.json'));

/** A path in the package's `dist`, whether this code runs from its source, its compiled form or a bundle. */
export function built(...path: string[]): string {
  return join(root, 'dist', ...path);
}
