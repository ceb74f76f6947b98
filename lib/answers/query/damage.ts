import { createReadStream } from 'node:fs';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import pMap from 'p-map';
import { Failure, messageOf } from '../../contracts/errors.ts';

const BLOCK = 256 * 1024;

/**
 * The first of a table's files that is not a whole gzip stream, as an error to throw. DuckDB reads a file that was cut
 * short as far as it goes, and so gives too few rows in silence.
 */
export async function damageIn(paths: string[]): Promise<Failure | undefined> {
  return (await pMap(paths, damageOf, { concurrency: 4 })).find(Boolean);
}

async function damageOf(path: string): Promise<Failure | undefined> {
  const file = createReadStream(path, { highWaterMark: BLOCK });
  const discard = new Writable({ write: (_block, _encoding, done) => done() });
  const fault = await pipeline(file, createGunzip({ chunkSize: BLOCK }), discard).catch((error) => error);
  if (fault?.syscall) return new Failure(`A published table cannot be read: ${messageOf(fault)}.`);
  if (!fault && file.bytesRead > 0) return undefined;
  const how = file.bytesRead === 0 ? 'it is empty' : messageOf(fault);
  return new Failure(
    `A published table cannot be read: ${path} is damaged (${how}); see "Damaged data" in docs/operating/runbook.md.`,
  );
}
