import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';

const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** The lines of a stream as they come: UTF-8, or UTF-16 as PowerShell pipes it, or else Windows-1252. */
export async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  for await (const line of createInterface({ input: Readable.from(asBytes(input)), crlfDelay: Infinity })) {
    const bytes = Buffer.from(line, 'latin1');
    try {
      yield UTF8.decode(bytes);
    } catch {
      yield new TextDecoder('windows-1252').decode(bytes);
    }
  }
}

/** One character for each byte, so that lines can be split before it is known how each is encoded. */
async function* asBytes(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let wide: InstanceType<typeof TextDecoder> | null | undefined;
  for await (const chunk of input) {
    wide = wide === undefined ? utf16Decoder(chunk) : wide;
    yield (wide ? Buffer.from(wide.decode(chunk, { stream: true })) : chunk).toString('latin1');
  }
}

function utf16Decoder([first, second]: Buffer): InstanceType<typeof TextDecoder> | null {
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le');
  return (first === 0xfe && second === 0xff) || first === 0 ? new TextDecoder('utf-16be') : null;
}
