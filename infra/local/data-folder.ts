import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { PublishedFiles } from '../../lib/answers/published/table-file.ts';
import { BadInput, Failure } from '../../lib/contracts/errors.ts';
import { FORMAT } from '../../lib/contracts/format.ts';
import { S3Files } from './s3-files.ts';
import type { Template } from './template.ts';

const MARKER = 'pka.json';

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
    const path = resolve(given);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new BadInput(`${given} is a file, not a data folder.`);
    if (!existsSync(join(path, MARKER))) return null;
    const { format, sample } = readJson<{ format: number; sample: boolean }>(join(path, MARKER)) ?? {};
    if (format === undefined)
      throw new Failure(`${join(given, MARKER)} is damaged, so the folder's format is unknown.`);
    if (format > FORMAT)
      throw new Failure(`${given} has format ${format}, which needs a newer pubchem-pka than this one.`);
    return new DataFolder(path, sample === true);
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

  /** The files of each table that the template declares. They can be read while a run is replacing them. */
  tableFiles(template: Template): Record<string, string[]> {
    const tables = template.all<{ TableInput: { Name: string; StorageDescriptor: { Location: string } } }>(
      'AWS::Glue::Table',
    );
    return Object.fromEntries(
      tables.map(({ TableInput }) => {
        const { host, pathname } = new URL(TableInput.StorageDescriptor.Location);
        const objects = this.s3.list(host, pathname.slice(1)).filter(({ key }) => key.endsWith('.gz'));
        return [TableInput.Name, objects.map(({ path }) => path)];
      }),
    );
  }

  /** A bucket's objects, straight from their files. */
  bucket(name: string): PublishedFiles {
    return {
      list: async (prefix) => this.s3.list(name, prefix).map(({ key }) => key),
      find: async (key) => {
        try {
          return this.s3.readBody(name, key);
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
          throw error;
        }
      },
    };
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

function readJson<Value>(path: string): Value | null {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    if (error instanceof SyntaxError || (error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  }
}
