import { createReadStream } from 'node:fs';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { BadInput } from '../lib/contracts/errors.ts';

/** Reads a file or a pipe, and stops as soon as it is known to be too large. */
export async function readUserFile(path: string, maxBytes: number): Promise<Buffer> {
  const found = await stat(path);
  if (found.isDirectory()) throw new BadInput(`${path} is a folder, not a file.`);
  const chunks = found.size > maxBytes ? null : await createReadStream(path, { end: maxBytes }).toArray();
  const bytes = chunks && Buffer.concat(chunks);
  if (!bytes || bytes.length > maxBytes) {
    throw new BadInput(
      `${path} is larger than the limit of ${Math.floor(maxBytes / 1e6)} MB; split it into smaller files.`,
    );
  }
  return bytes;
}

/** Replaces a file only once its new content is whole. `content` is text, or a function that writes to a path. */
export async function writeUserFile(path: string, content: string | ((path: string) => Promise<void>)): Promise<void> {
  const write = typeof content === 'string' ? (to: string) => writeFile(to, content) : content;
  const existing = await stat(path).catch(() => null);
  if (existing?.isDirectory()) throw new BadInput(`${path} is a folder, not a file.`);
  if (existing && !existing.isFile()) return write(path);
  if (!(await stat(dirname(path)).catch(() => null))?.isDirectory()) {
    throw new BadInput(`The folder ${dirname(path)} does not exist, so ${basename(path)} cannot be written there.`);
  }
  const partial = join(dirname(path), `.${process.pid}.partial`);
  try {
    await write(partial);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw Object.assign(error as Error, { path });
  }
}
