import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { folderSource, MARKER, readJson } from '../../lib/answers/sources/folder.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { FORMAT } from '../../lib/contracts/format.ts';
import { S3Files } from './s3-files.ts';

/** Where a local stack keeps everything. docs/contributing/architecture.md lists what is in it. */
export class DataFolder {
  readonly path: string;
  /** True for the demo's folder. Sample and real data never share one. */
  readonly sample: boolean;
  readonly s3: S3Files;

  private constructor(path: string, sample: boolean) {
    this.path = path;
    this.sample = sample;
    this.s3 = new S3Files(join(path, 's3'));
  }

  /** Null where no run has used the folder. */
  static find(given: string): DataFolder | null {
    const source = folderSource(given);
    return source && new DataFolder(resolve(given), source.sample);
  }

  static findOrCreate(given: string, sample: boolean): DataFolder {
    const found = DataFolder.find(given);
    if (found && found.sample !== sample) {
      const holds = sample
        ? 'real data, and the demo never mixes with that'
        : "the demo's sample, which is never mixed with real data";
      throw new BadInput(`${given} holds ${holds}; choose another --data-dir.`);
    }
    if (found) return found;
    mkdirSync(given, { recursive: true });
    const taken = readdirSync(given).find((name) => ['s3', 'dynamodb'].includes(name));
    if (taken)
      throw new BadInput(
        `${given} has a "${taken}" of its own but no ${MARKER}, so it is not a data folder; choose another --data-dir.`,
      );
    const folder = new DataFolder(resolve(given), sample);
    folder.write(MARKER, { format: FORMAT, sample });
    return folder;
  }

  read<Value>(name: string): Value | null {
    return readJson(join(this.path, name));
  }

  write(name: string, value: object): void {
    const partial = join(this.path, `${name}.${process.pid}.partial`);
    writeFileSync(partial, `${JSON.stringify(value)}\n`, { mode: name === MARKER ? 0o644 : 0o600 });
    renameSync(partial, join(this.path, name));
  }
}
