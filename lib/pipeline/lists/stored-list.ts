import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { BadInput } from '../../contracts/errors.ts';
import type { ListInput } from '../../contracts/input.ts';
import { keys } from '../../contracts/keys.ts';
import { listFromIdentifiers, readList } from '../../list-files/index.ts';
import { LIST_LIMITS } from '../../list-files/limits.ts';
import type { List, ListRow } from '../../list-files/list.ts';
import { type CellSource, LazyRow } from '../../list-files/list-row.ts';
import type { Bucket } from '../store/bucket.ts';
import { readUpload } from '../store/uploads.ts';

/** The list that a run's input names: a file, identifiers, or the one stored under its name. */
export async function listOf(raw: Bucket, input: ListInput): Promise<List> {
  const { name, key, identifiers, columns, kind, sheet, encoding } = input;
  if (identifiers) return listFromIdentifiers(identifiers);
  if (!key) return loadList(raw, name);
  const bytes = await readUpload(raw, key, LIST_LIMITS.bytes);
  return readList(bytes, { fileName: key.split('/').at(-1), columns, kind, sheet, encoding });
}

/** Rows whose cells stay packed in memory too: only the publisher reads those, once and in order. */
interface Block {
  rows: Omit<ListRow, 'cells'>[];
  /** A JSON array of each row's cells, deflated, in base64. */
  packed: string;
}

const BLOCK_CHARACTERS = 50_000;

function* blocksOf(all: ListRow[]): Generator<Block> {
  let rows: Block['rows'] = [];
  let json = '';
  for (const [at, { row, identifiers, cells }] of all.entries()) {
    rows.push({ row, identifiers });
    json += `,${JSON.stringify(cells)}`;
    if (json.length < BLOCK_CHARACTERS && at < all.length - 1) continue;
    yield { rows, packed: deflateRawSync(`[${json.slice(1)}]`, { level: 1 }).toString('base64') };
    [rows, json] = [[], ''];
  }
}

/** Gives the source of each block's cells, and keeps only the block that was last read unpacked. */
function unpacker(): (packed: string) => CellSource {
  let open: { packed: string; cells: ListRow['cells'][] } | undefined;
  return (packed) => (index) => {
    if (open?.packed !== packed)
      open = { packed, cells: JSON.parse(inflateRawSync(Buffer.from(packed, 'base64')).toString()) };
    return open.cells[index] ?? {};
  };
}

export async function saveList(raw: Bucket, name: string, { rows, ...head }: List): Promise<void> {
  await raw.putLines(keys.list(name), [head, ...blocksOf(rows)]);
}

export async function loadList(raw: Bucket, name: string): Promise<List> {
  let head: Omit<List, 'rows'> | undefined;
  const rows: ListRow[] = [];
  const sourceOf = unpacker();
  // Version 0.1.0 stored a line for each row.
  for await (const line of raw.findLines<Omit<List, 'rows'> | Block | ListRow>(keys.list(name))) {
    if ('columns' in line) head = line;
    else if ('cells' in line) rows.push(line);
    else {
      const source = sourceOf(line.packed);
      for (const [at, { row, identifiers }] of line.rows.entries())
        rows.push(new LazyRow(row, identifiers, source, at));
    }
  }
  if (!head) throw new BadInput(`There is no stored list named "${name}"; give its file or identifiers once first.`);
  return { ...head, rows };
}
