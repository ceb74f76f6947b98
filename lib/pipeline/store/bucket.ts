import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip, createGzip, gunzipSync, gzipSync } from 'node:zlib';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
} from '@aws-sdk/client-s3';
import { BadInput, Damaged, messageOf } from '../../contracts/errors.ts';

type Lines = Iterable<unknown> | AsyncIterable<unknown>;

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
    if (!bytes) throw this.#damaged(key, 'it is missing');
    return bytes;
  }

  /** Gzipped lines as they are stored, once they have been found whole and, where it is given, of that number. */
  async getVerified(key: string, expected: number | null): Promise<Uint8Array> {
    const bytes = await this.get(key);
    let lines = 0;
    try {
      for await (const block of unzipped(bytes))
        for (let at = block.indexOf(LINE_FEED); at >= 0; at = block.indexOf(LINE_FEED, at + 1)) lines++;
    } catch (cause) {
      throw this.#damaged(key, cause);
    }
    if (lines !== (expected ?? lines)) throw this.#damaged(key, `it has ${lines} lines, not ${expected}`);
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

  async getText(key: string): Promise<string> {
    return this.#textOf(key, await this.get(key));
  }

  #textOf(key: string, bytes: Uint8Array): string {
    try {
      return gunzipSync(bytes).toString();
    } catch (cause) {
      throw this.#damaged(key, cause);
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
    return bytes && JSON.parse(this.#textOf(key, bytes));
  }

  /** Gives the number of lines. Only the compressed form is ever whole in memory. */
  async putLines(key: string, lines: Lines): Promise<number> {
    const written = { lines: 0 };
    await this.put(key, await buffer(Readable.from(blocksOf(lines, written)).compose(createGzip({ level: 4 }))));
    return written.lines;
  }

  /** Yields nothing where there is no such object. */
  async *findLines<Line>(key: string): AsyncGenerator<Line> {
    const bytes = await this.find(key);
    if (bytes) for await (const lines of this.#linesOf<Line>(key, bytes)) yield* lines;
  }

  /** The same all at once, which is much quicker than one by one. */
  async findAllLines<Line>(key: string): Promise<Line[]> {
    const bytes = await this.find(key);
    return bytes ? ((await Array.fromAsync(this.#linesOf<Line>(key, bytes))).flat() as Line[]) : [];
  }

  async getLines<Line>(key: string): Promise<Line[]> {
    return (await Array.fromAsync(this.#linesOf<Line>(key, await this.get(key)))).flat() as Line[];
  }

  async *#linesOf<Line>(key: string, gzipped: Uint8Array): AsyncGenerator<Line[]> {
    try {
      yield* linesOf<Line>(gzipped);
    } catch (cause) {
      throw this.#damaged(key, cause);
    }
  }

  #damaged(key: string, cause: unknown): Damaged {
    return new Damaged(
      `${key} in the bucket ${this.name} is damaged (${messageOf(cause)}); see "Damaged data" in docs/operating/runbook.md.`,
    );
  }
}

const BLOCK = 256 * 1024;
const LINE_FEED = 10;

/** Even a table with no rows has gzip's header, so a file of no bytes has lost its content. */
function unzipped(gzipped: Uint8Array): Readable {
  if (gzipped.length === 0) throw new Error('it is empty');
  return createGunzip({ chunkSize: BLOCK }).end(gzipped);
}

async function* blocksOf(lines: Lines, written: { lines: number }): AsyncGenerator<string> {
  let block = '';
  const isFullWith = (line: unknown): boolean => {
    written.lines++;
    block += `${JSON.stringify(line)}\n`;
    return block.length >= BLOCK;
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

/** Splits on line feeds alone. node:readline also splits on U+2028, which JSON leaves unescaped in a depositor's text. */
async function* linesOf<Line>(gzipped: Uint8Array): AsyncGenerator<Line[]> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const block of unzipped(gzipped)) {
    const bytes: Buffer = Buffer.concat([rest, block]);
    const lines: Line[] = [];
    let start = 0;
    // Decoded line by line, since one Greek letter would double the size of a whole block's text.
    for (let end = bytes.indexOf(LINE_FEED); end >= 0; start = end + 1, end = bytes.indexOf(LINE_FEED, start))
      lines.push(JSON.parse(bytes.toString('utf8', start, end)));
    rest = bytes.subarray(start);
    yield lines;
  }
  if (rest.length > 0) throw new Error('its last line is cut short');
}
