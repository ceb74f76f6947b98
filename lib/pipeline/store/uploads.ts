import { createHash } from 'node:crypto';
import { BadInput } from '../../contracts/errors.ts';
import { RAW } from '../../contracts/keys.ts';
import type { Bucket } from './bucket.ts';

/** Hands a user's file to a run, and gives the key to name in its input. */
export async function upload(raw: Bucket, fileName: string, bytes: Uint8Array): Promise<string> {
  const digest = createHash('sha256').update(bytes).digest('hex').slice(0, 16);
  const key = `${RAW.uploads}${digest}/${fileName.replace(/[^\w.-]+|^\./g, '_').slice(-100)}`;
  await raw.put(key, bytes);
  return key;
}

export async function readUpload(raw: Bucket, key: string, maxBytes: number): Promise<Uint8Array> {
  const bytes = key.startsWith(RAW.uploads) ? await raw.find(key, maxBytes) : null;
  if (!bytes) throw new BadInput(`There is no file "${key}" under ${RAW.uploads} in the bucket ${raw.name}.`);
  return bytes;
}
