import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { digestOf } from '../../contracts/edition.ts';
import { countLines } from '../../contracts/json-lines.ts';
import type { PublishedFiles } from '../published/edition.ts';

/** An object, and the ETag by which S3 knows this version of it. */
type Version = { tag: string; bytes: Uint8Array };

/** Gives `held` itself where the object is still that. */
export type Download = (key: string, held?: Version) => Promise<Version | null>;

/** A bucket's tables on this machine, each file after a line with its ETag. A disk that takes none only costs time. */
export function localCopy(bucket: string, download: Download): NonNullable<PublishedFiles['copy']> {
  const { PKA_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  const folder = join(PKA_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'pubchem-pka'), bucket);
  const nameOf = (key: string): string => digestOf(Buffer.from(key));

  async function read(key: string): Promise<Version> {
    const file = await readFile(join(folder, nameOf(key)));
    return { tag: file.toString('utf8', 0, file.indexOf('\n')), bytes: file.subarray(file.indexOf('\n') + 1) };
  }

  async function write(key: string, { tag, bytes }: Version): Promise<void> {
    // The tables hold the users' own lists.
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const partial = join(folder, randomUUID());
    await writeFile(partial, [`${tag}\n`, bytes]);
    await rename(partial, join(folder, nameOf(key)));
  }

  return {
    async find(key, digest) {
      const held = await read(key).catch(() => undefined);
      if (held && digest === digestOf(held.bytes)) return held.bytes;
      // An earlier release's files have no digest, so S3 is asked whether a copy that is whole is also the latest.
      const whole =
        held && !digest
          ? await countLines(held.bytes, key).then(
              () => held,
              () => undefined,
            )
          : undefined;
      const current = await download(key, whole);
      if (current && current !== held) await write(key, current).catch(() => {});
      return current?.bytes ?? null;
    },
    async keepOnly(keys) {
      const wanted = keys.map(nameOf);
      for (const name of await readdir(folder).catch(() => []))
        if (!wanted.includes(name)) await rm(join(folder, name)).catch(() => {});
    },
  };
}
