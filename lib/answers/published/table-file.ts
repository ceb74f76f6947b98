import { LINE_FEED, rowsIn, wholeLines } from '../../contracts/json-lines.ts';
import { once } from '../once.ts';

const [QUOTE, BACKSLASH, BRACKET, COMMA, BRACE] = [0x22, 0x5c, 0x5b, 0x2c, 0x7d] as const;

/** Rows by key, in the file's order. It is built at its first use, and gives new objects each time. */
export interface Index<Key, Row> {
  get(key: Key): Row[];
  keys(): Iterable<Key>;
}

/** A file of JSON lines, kept as bytes. Parsing only the rows that are asked for is what makes a look-up quick. */
export class TableFile<Row> {
  readonly #bytes: Buffer;
  readonly #key: string;

  private constructor(bytes: Buffer, key: string) {
    this.#bytes = bytes;
    this.#key = key;
  }

  /** A table that the release which wrote the data did not have has no file, and no rows. */
  static async open<Row>(file: readonly [key: string, gzipped: Uint8Array] | undefined): Promise<TableFile<Row>> {
    const blocks: Buffer[] = [];
    if (file) for await (const block of wholeLines(file[1], file[0], roomFor(file[1]))) blocks.push(block);
    return new TableFile(blocks.length === 1 ? (blocks[0] as Buffer) : Buffer.concat(blocks), file?.[0] ?? '');
  }

  all(): Row[] {
    return rowsIn(this.#bytes, this.#key);
  }

  /** The rows whose line holds this text. */
  *containing(text: string): Generator<Row> {
    const [bytes, wanted] = [this.#bytes, Buffer.from(text)];
    for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, this.#endOfLine(at)))
      yield this.#rowAt(at);
  }

  /** By the keys of one column, which holds text, a number or a list of numbers, and precedes any map. */
  by<Name extends keyof Row & string, Key>(column: Name, keysOf: (cell: Row[Name]) => readonly Key[]): Index<Key, Row> {
    return this.#index(`"${column}":`, (start) => this.#endOfCell(start), keysOf);
  }

  byWholeRow<Key>(keysOf: (row: Row) => readonly Key[]): Index<Key, Row> {
    return this.#index('', (start) => this.#endOfLine(start), keysOf);
  }

  #index<Cell, Key>(
    mark: string,
    endOf: (start: number) => number,
    keysOf: (cell: Cell) => readonly Key[],
  ): Index<Key, Row> {
    const places = once(() => {
      const [bytes, before] = [this.#bytes, Buffer.from(mark)];
      // Most keys have one row, and a million arrays of one would take longer to make than all the rest.
      const found = new Map<Key, number | number[]>();
      // A compound's rows stand together, so a cell is often the same as the last.
      let last = { json: '', keys: [] as readonly Key[] };
      for (let line = 0; line < bytes.length; line = this.#endOfLine(line) + 1) {
        const start = bytes.indexOf(before, line) + before.length;
        const json = bytes.toString('utf8', start, endOf(start));
        if (json !== last.json) last = { json, keys: keysOf(JSON.parse(json)) };
        for (const key of last.keys) {
          const earlier = found.get(key);
          if (typeof earlier === 'object') earlier.push(line);
          else found.set(key, earlier === undefined ? line : [earlier, line]);
        }
      }
      return found;
    });
    return { get: (key) => [places().get(key) ?? []].flat().map((at) => this.#rowAt(at)), keys: () => places().keys() };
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
