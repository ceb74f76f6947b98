// The form of every stored table: gzipped JSON, one row on each line.
import { createGunzip } from 'node:zlib';
import { Damaged } from './errors.ts';

export const BLOCK_BYTES = 256 * 1024;
export const LINE_FEED = 0x0a;

/** A file's text in blocks that each end with a line. Throws `Damaged`, with its name, unless the file is whole. */
export async function* wholeLines(gzipped: Uint8Array, name: string, size = BLOCK_BYTES): AsyncGenerator<Buffer> {
  // Even a table with no rows has gzip's header.
  if (gzipped.length === 0) throw new Damaged(name, 'it is empty');
  let rest: Buffer = Buffer.alloc(0);
  try {
    for await (const block of createGunzip({ chunkSize: size }).end(gzipped)) {
      const bytes: Buffer = rest.length > 0 ? Buffer.concat([rest, block]) : block;
      const end = bytes.lastIndexOf(LINE_FEED) + 1;
      rest = bytes.subarray(end);
      yield bytes.subarray(0, end);
    }
  } catch (cause) {
    throw new Damaged(name, cause);
  }
  if (rest.length > 0) throw new Damaged(name, 'its last line is cut short');
}

/** Splits on line feeds alone. node:readline also splits on U+2028, which JSON leaves unescaped in a depositor's text. */
export function rowsIn<Row>(block: Buffer, name: string): Row[] {
  const rows: Row[] = [];
  try {
    // Decoded line by line, since one Greek letter would double the size of a whole block's text.
    for (
      let start = 0, end = block.indexOf(LINE_FEED);
      end >= 0;
      start = end + 1, end = block.indexOf(LINE_FEED, start)
    )
      rows.push(JSON.parse(block.toString('utf8', start, end)));
  } catch (cause) {
    throw new Damaged(name, cause);
  }
  return rows;
}

export async function readRows<Row>(gzipped: Uint8Array, name: string): Promise<Row[]> {
  const blocks: Row[][] = [];
  for await (const block of wholeLines(gzipped, name)) blocks.push(rowsIn(block, name));
  return blocks.flat();
}

export async function countLines(gzipped: Uint8Array, name: string): Promise<number> {
  let lines = 0;
  for await (const block of wholeLines(gzipped, name))
    for (let at = block.indexOf(LINE_FEED); at >= 0; at = block.indexOf(LINE_FEED, at + 1)) lines++;
  return lines;
}
