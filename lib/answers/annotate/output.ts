// Writes an annotated table: as a new file in the format that its name asks for, or into a copy of the user's own.
import { createWriteStream } from 'node:fs';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { BadInput } from '../../contracts/errors.ts';
import type { OnProgress } from '../../contracts/steps.ts';
import { counted, listed } from '../../contracts/words.ts';
import type { Extra, Origin, WholeTable } from '../../list-files/list.ts';
import { typeNumbers } from '../../list-files/write/numbers.ts';
import { canKeepLayout, copierOf } from '../../list-files/write/own-file.ts';
import type { About } from '../../list-files/write/sheet.ts';
import { writeXlsx } from '../../list-files/write/xlsx/new-workbook.ts';
import type { Annotated } from './annotate.ts';
import type { Asked } from './columns.ts';
import { inPlace } from './in-place.ts';
import { sdfRecords } from './sdf.ts';
import { TEXT_FORMATS } from './text-formats.ts';

/** Writes to a path, and gives what the user should be told of the result. */
export type Writer = (
  annotated: Annotated,
  about: Omit<About, 'meanings'>,
  path: string,
  onProgress?: OnProgress,
) => Promise<string[]>;

const FORMATS = ['xlsx', ...Object.keys(TEXT_FORMATS), 'sdf'];

const EXTRAS: Record<Extra, string> = {
  formatting: 'formatting',
  formulas: 'formulas',
  'other sheets': 'other sheets',
  'other rows': 'rows outside the table',
  drawings: 'drawings',
  separator: 'separator',
  encoding: 'encoding',
};

export function formatFor(out: string): string {
  const format = extname(out).slice(1).toLowerCase();
  if (!FORMATS.includes(format))
    throw new BadInput(`--out must end in .${FORMATS.join(', .')}, and "${out}" does not.`);
  return format;
}

export async function copyWriter(file: Buffer, table: WholeTable, out: string): Promise<Writer> {
  const copy = await copierOf(file, table, out);
  return async (annotated, about, ...rest) => {
    const { meanings, ...addition } = inPlace(table, annotated);
    const replaced = addition.replaces.filter((place) => place !== null).length;
    const replacing = `Replaced ${counted(replaced, 'column')} of an earlier annotation, with anything that was typed in them.`;
    const remarks = await copy(addition, { ...about, meanings }, ...rest);
    return [...(replaced > 0 ? [replacing] : []), ...onNumbered(addition.headers, annotated), ...remarks];
  };
}

/** The user may look for our values under the usual name. */
function onNumbered(headers: readonly string[], { added }: Annotated): string[] {
  const at = added.findIndex(({ name }, at) => name !== headers[at]);
  if (at < 0) return [];
  return [
    `Your file's own ${added[at]?.name} is left as it is. Today's columns of such names are numbered: "${headers[at]}".`,
  ];
}

export function newFileWriter(table: WholeTable, format: string, asked: Asked): Writer {
  return async (annotated, about, path, onProgress) => {
    const { sheet, meanings } = annotated;
    const remarks: string[] = [];
    if (format === 'xlsx') {
      typeNumbers(table, sheet.rows);
      await writeXlsx(sheet, { ...about, meanings }, path, onProgress);
    } else {
      const pieces =
        format === 'sdf'
          ? sdfRecords(table, annotated, asked, (remark) => remarks.push(remark))
          : TEXT_FORMATS[format as keyof typeof TEXT_FORMATS](sheet);
      await pipeline(counting(pieces, sheet.rows.length, onProgress), createWriteStream(path));
    }
    return [
      ...remarks,
      ...onNumbered(sheet.headers.slice(table.headers.length), annotated),
      ...whatIsLeftOut(table.origin, format),
    ];
  };
}

/** Each piece is about a row. */
async function* counting(
  pieces: Iterable<string> | AsyncIterable<string>,
  rows: number,
  onProgress?: OnProgress,
): AsyncGenerator<string> {
  let done = 0;
  for await (const piece of pieces) {
    onProgress?.('Writing rows', Math.min(done++, rows), rows);
    yield piece;
  }
}

function whatIsLeftOut(origin: Origin, format: string): string[] {
  // A separator and an encoding are missed only in another text file.
  const lost = origin.extras.filter((extra) => format === 'csv' || (extra !== 'separator' && extra !== 'encoding'));
  if (lost.length === 0 || (!canKeepLayout(origin) && origin.sheet === undefined)) return [];
  const how = canKeepLayout(origin) ? 'pass --keep-layout' : 'save it as .xlsx, and pass --keep-layout';
  return [`This leaves out your file's ${listed(lost.map((extra) => EXTRAS[extra]))}. To keep all of it, ${how}.`];
}
