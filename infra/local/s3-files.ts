import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { keysIn, pathIn } from '../../lib/answers/sources/folder.ts';

export interface StoredObject {
  key: string;
  path: string;
  size: number;
  modified: Date;
}

/**
 * Objects as plain files at `bucket/key`, each replaced by a rename. fauxqs's own file store writes two files in
 * place, so a kill in between leaves a folder that it cannot open, and a query could read half a table.
 * The methods that it calls keep its names.
 */
export class S3Files {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  insertBucket(bucket: string): void {
    mkdirSync(join(this.#root, bucket), { recursive: true });
  }

  upsertObject(bucket: string, { key, body }: { key: string; body: Buffer }): void {
    const [path, partial] = [this.#pathOf(bucket, key), join(this.#root, 'partial')];
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(partial, body);
      renameSync(partial, path);
    } catch (error) {
      // On a full disk, what was written of it is the room that everything else needs.
      if (existsSync(partial)) unlinkSync(partial);
      throw Object.assign(error as Error, { path });
    }
  }

  readBody(bucket: string, key: string): Buffer {
    return readFileSync(this.#pathOf(bucket, key));
  }

  deleteObject(bucket: string, key: string): void {
    rmSync(this.#pathOf(bucket, key), { force: true });
  }

  list(bucket: string, folder: string = ''): StoredObject[] {
    return keysIn(join(this.#root, bucket), folder).map((key) => {
      const path = this.#pathOf(bucket, key);
      const { size, mtime } = statSync(path);
      return { key, path, size, modified: mtime };
    });
  }

  #pathOf(bucket: string, key: string): string {
    return pathIn(join(this.#root, bucket), key);
  }
}
