import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip, gunzipSync, gzipSync } from 'node:zlib';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
} from '@aws-sdk/client-s3';
import { digestOf } from '../../contracts/edition.ts';
import { BadInput, Damaged } from '../../contracts/errors.ts';
import { BLOCK_BYTES, countLines, readRows, rowsIn, wholeLines } from '../../contracts/json-lines.ts';

type Lines = Iterable<unknown> | AsyncIterable<unknown>;

export interface Written {
  lines: number;
  digest: string;
}

/** One S3 bucket. Text, JSON and JSON Lines are stored gzipped, and each write of a key is atomic. */
export class Bucket {
  readonly #s3: S3Client;
  readonly name: string;

  constructor(s3: S3Client, name: string) {
    this.#s3 = s3;
    this.name = name;
  }

  async put(key: string, body: Uint8Array): Promise<void> {
    const ContentType = key.endsWith('.gz') ? 'application/gzip' : 'application/octet-stream';
    await this.#s3.send(new PutObjectCommand({ Bucket: this.name, Key: key, Body: body, ContentType }));
  }

  /** Null where there is no such object. One over `maxBytes` is refused without being read. */
  async find(key: string, maxBytes: number = Number.POSITIVE_INFINITY): Promise<Uint8Array | null> {
    try {
      const { Body, ContentLength = 0 } = await this.#s3.send(new GetObjectCommand({ Bucket: this.name, Key: key }));
      if (ContentLength > maxBytes) {
        if (Body instanceof Readable) Body.destroy();
        throw new BadInput(`${key} has ${ContentLength} bytes, which is over the limit of ${maxBytes}.`);
      }
      return (await Body?.transformToByteArray()) ?? new Uint8Array();
    } catch (error) {
      if ((error as Error).name === 'NoSuchKey') return null;
      throw error;
    }
  }

  async get(key: string): Promise<Uint8Array> {
    const bytes = await this.find(key);
    if (!bytes) throw new Damaged(this.#nameOf(key), 'it is missing');
    return bytes;
  }

  /** Gzipped lines as they are stored, once they have been found whole and, where it is given, of that number. */
  async getVerified(key: string, expected: number | null): Promise<Uint8Array> {
    const bytes = await this.get(key);
    const lines = await countLines(bytes, this.#nameOf(key));
    if (lines !== (expected ?? lines)) throw new Damaged(this.#nameOf(key), `it has ${lines} lines, not ${expected}`);
    return bytes;
  }

  async list(prefix: string): Promise<string[]> {
    const found: string[] = [];
    for await (const page of paginateListObjectsV2({ client: this.#s3 }, { Bucket: this.name, Prefix: prefix })) {
      found.push(...(page.Contents ?? []).flatMap(({ Key }) => Key ?? []));
    }
    return found;
  }

  async has(key: string): Promise<boolean> {
    return (await this.list(key)).includes(key);
  }

  async delete(key: string): Promise<void> {
    await this.#s3.send(new DeleteObjectCommand({ Bucket: this.name, Key: key }));
  }

  putText(key: string, text: string): Promise<void> {
    return this.put(key, gzipSync(text));
  }

  async getText(key: string, bytes?: Uint8Array): Promise<string> {
    const gzipped = bytes ?? (await this.get(key));
    try {
      return gunzipSync(gzipped).toString();
    } catch (cause) {
      throw new Damaged(this.#nameOf(key), cause);
    }
  }

  putJson(key: string, value: unknown): Promise<void> {
    return this.putText(key, JSON.stringify(value));
  }

  async getJson<Value>(key: string): Promise<Value> {
    return JSON.parse(await this.getText(key));
  }

  async findJson<Value>(key: string): Promise<Value | null> {
    const bytes = await this.find(key);
    return bytes && JSON.parse(await this.getText(key, bytes));
  }

  async putLines(key: string, lines: Lines): Promise<Written> {
    const count = { lines: 0 };
    const bytes = await packed(lines, count);
    await this.put(key, bytes);
    return { lines: count.lines, digest: digestOf(bytes) };
  }

  /** Yields nothing where there is no such object. */
  async *findLines<Line>(key: string): AsyncGenerator<Line> {
    const [bytes, name] = [await this.find(key), this.#nameOf(key)];
    if (bytes) for await (const block of wholeLines(bytes, name)) yield* rowsIn<Line>(block, name);
  }

  /** The same all at once, which is much quicker than one by one. */
  async findAllLines<Line>(key: string): Promise<Line[]> {
    const bytes = await this.find(key);
    return bytes ? readRows(bytes, this.#nameOf(key)) : [];
  }

  async getLines<Line>(key: string): Promise<Line[]> {
    return readRows(await this.get(key), this.#nameOf(key));
  }

  #nameOf(key: string): string {
    return `${key} in the bucket ${this.name}`;
  }
}

/** Lines as they are stored. Only the compressed form is ever whole in memory. */
export function packed(lines: Lines, written = { lines: 0 }): Promise<Buffer> {
  return buffer(Readable.from(blocksOf(lines, written)).compose(createGzip({ level: 4 })));
}

async function* blocksOf(lines: Lines, written: { lines: number }): AsyncGenerator<string> {
  let block = '';
  const isFullWith = (line: unknown): boolean => {
    written.lines++;
    block += `${JSON.stringify(line)}\n`;
    return block.length >= BLOCK_BYTES;
  };
  const taken = (): string => {
    const full = block;
    block = '';
    return full;
  };
  // Awaiting each of a million lines would take longer than writing them.
  if (Symbol.iterator in lines) {
    for (const line of lines) if (isFullWith(line)) yield taken();
  } else {
    for await (const line of lines) if (isFullWith(line)) yield taken();
  }
  yield block;
}
