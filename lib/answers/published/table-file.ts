import { LINE_FEED, wholeLines } from '../../contracts/json-lines.ts';

/** The results bucket, or its folder on a laptop. */
export interface PublishedFiles {
  /** Null where there is no such file. */
  find(key: string): Promise<Uint8Array | null>;
  list(prefix: string): Promise<string[]>;
}

const [QUOTE, BACKSLASH, BRACKET, COMMA, BRACE] = [0x22, 0x5c, 0x5b, 0x2c, 0x7d] as const;

/** A file of JSON lines, kept as bytes. Searching those and parsing only the hits is what makes a look-up quick. */
export class TableFile<Row> {
  readonly exists: boolean;
  readonly #bytes: Buffer;

  private constructor(bytes: Buffer | null) {
    this.exists = bytes !== null;
    this.#bytes = bytes ?? Buffer.alloc(0);
  }

  /** A file that is not there has no rows. */
  static async open<Row>(files: PublishedFiles, key: string): Promise<TableFile<Row>> {
    const gzipped = await files.find(key);
    if (!gzipped) return new TableFile(null);
    const blocks: Buffer[] = [];
    for await (const block of wholeLines(gzipped, key, roomFor(gzipped))) blocks.push(block);
    return new TableFile(blocks.length === 1 ? (blocks[0] as Buffer) : Buffer.concat(blocks));
  }

  *all(): Generator<Row> {
    for (let at = 0; at < this.#bytes.length; at = this.#endOfLine(at) + 1) yield this.#rowAt(at);
  }

  /** The rows whose line holds this text. */
  *containing(text: string): Generator<Row> {
    const [bytes, wanted] = [this.#bytes, Buffer.from(text)];
    for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, this.#endOfLine(at)))
      yield this.#rowAt(at);
  }

  /** The rows whose cell passes the test. The column holds text, a number or a list of numbers, and precedes any map. */
  *where<Name extends keyof Row & string>(column: Name, test: (cell: Row[Name]) => boolean): Generator<Row> {
    const [bytes, key] = [this.#bytes, Buffer.from(`"${column}":`)];
    // A compound's rows stand together, so a cell is often the same as the last.
    let [last, passes] = ['', false];
    for (let at = bytes.indexOf(key); at >= 0; at = bytes.indexOf(key, this.#endOfLine(at))) {
      const start = at + key.length;
      const json = bytes.toString('utf8', start, this.#endOfCell(start));
      if (json !== last) [last, passes] = [json, test(JSON.parse(json))];
      if (passes) yield this.#rowAt(at);
    }
  }

  #endOfLine(at: number): number {
    return this.#bytes.indexOf(LINE_FEED, at);
  }

  #endOfCell(start: number): number {
    const bytes = this.#bytes;
    if (bytes[start] === BRACKET) return bytes.indexOf(']', start) + 1;
    let at = start + 1;
    if (bytes[start] !== QUOTE) {
      while (at < bytes.length && bytes[at] !== COMMA && bytes[at] !== BRACE) at++;
      return at;
    }
    while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
    return at + 1;
  }

  #rowAt(at: number): Row {
    const start = this.#bytes.lastIndexOf(LINE_FEED, at) + 1;
    return JSON.parse(this.#bytes.toString('utf8', start, this.#endOfLine(at)));
  }
}

/** Gzip ends with the size of its content, so that can be unpacked in one piece. A damaged file may claim anything. */
function roomFor(gzipped: Uint8Array): number {
  const claimed = gzipped.length < 4 ? 0 : Buffer.from(gzipped.subarray(-4)).readUInt32LE();
  return Math.min(claimed, 100 * gzipped.length) + 1024;
}
