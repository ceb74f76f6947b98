import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A temporary folder that is removed when disposed. */
export function scratch() {
  const path = mkdtempSync(join(tmpdir(), 'pka-test-'));
  return {
    path,
    at: (...parts) => join(path, ...parts),
    file(name, content) {
      writeFileSync(join(path, name), content);
      return join(path, name);
    },
    [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }),
  };
}
