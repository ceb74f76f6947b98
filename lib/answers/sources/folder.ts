// A data folder, as far as a reader needs it. infra/local/ writes it.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { BadInput, Damaged, Failure } from '../../contracts/errors.ts';
import { FORMAT } from '../../contracts/format.ts';
import type { Source } from '../reader.ts';

export const DEFAULT_FOLDER = '.pka';
export const MARKER = 'pka.json';

/** Null where no run has used the folder. */
export function folderSource(given: string): Source | null {
  if (statSync(given, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new BadInput(`${given} is a file, not a data folder.`);
  if (!existsSync(join(given, MARKER))) return null;
  const { format, sample } = readJson<{ format: number; sample: boolean }>(join(given, MARKER)) ?? {};
  if (format === undefined) throw new Damaged(join(given, MARKER), 'it gives no format');
  if (format > FORMAT)
    throw new Failure(`${given} has format ${format}, which needs a newer pubchem-pka than this one.`);

  const bucket = resolve(given, 's3', 'storage-results');
  const find = (key: string): Promise<Uint8Array | null> =>
    readFile(pathIn(bucket, key)).catch((error) => (error.code === 'ENOENT' ? null : Promise.reject(error)));
  return { sample: sample === true, files: { find, list: async (prefix) => keysIn(bucket, prefix) } };
}

/** Null where the file is missing or is not JSON. */
export function readJson<Value>(path: string): Value | null {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    if (error instanceof SyntaxError || (error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  }
}

/** An object's file. What a file system would refuse or misread is escaped, including the leading dot of `..`. */
export function pathIn(bucket: string, key: string): string {
  const escaped = (segment: string): string =>
    segment.replace(/[%<>:"|?*\\]|^\./g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return join(bucket, ...key.split('/').map(escaped));
}

export function keysIn(bucket: string, folder: string): string[] {
  const start = pathIn(bucket, folder);
  return (existsSync(start) ? readdirSync(start, { recursive: true, withFileTypes: true }) : [])
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map(({ parentPath, name }) => relative(bucket, join(parentPath, name)).replaceAll(sep, '/'))
    .map((key) => key.replace(/%([0-9a-f]{2})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16))));
}
