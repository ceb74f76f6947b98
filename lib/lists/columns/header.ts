import { isUnmistakable, shapeOfCell } from '../identifiers/cell.ts';
import { commonest, HEAD_ROWS, type Table, type TableRow } from '../table.ts';
import { counted, quoted, shortened } from '../wording.ts';
import { isTitle, labelOf, namesSubstances, wordsOf } from './labels.ts';

/** A table with its titles and header taken off. */
export interface Body {
  /** The header's cells as written; none where there is no header. */
  header: string[];
  /** A distinct name for each column. */
  names: string[];
  rows: TableRow[];
  /** In delimited text, how many fields a line should have. */
  fields?: number;
  notes: string[];
}

const LONGEST_NAME = 100;

const filled = ({ cells }: TableRow): string[] => cells.filter((cell) => cell !== '');
const isText = (cell: string): boolean => shapeOfCell(cell) === 'name';

/** The row whose cells best read as headers that we know, or that the user asked for. */
function labelledRow(candidates: TableRow[], width: number, wanted: readonly string[]): number {
  const asked = new Set(wanted.map(wordsOf));
  const isAsked = (cell: string): boolean => asked.has(wordsOf(cell)) && isText(cell);
  let best = { index: -1, score: 0 };
  candidates.forEach((row, index) => {
    const cells = filled(row);
    const known = cells.filter((cell) => namesSubstances(cell) || isAsked(cell)).length;
    // Further down, a lone "Notes" or "NO" is more likely data.
    const opensWithOther = index === 0 && cells.some((cell) => cell !== 'NO' && labelOf(cell) === 'other');
    if (known === 0 && !(opensWithOther && cells.every(isText))) return;
    if (cells.length === 1 && width > 2) return;
    const score = known + cells.filter(isText).length;
    const replacesTitle = score === best.score && candidates.slice(0, index).every((above) => isTitleRow(above));
    if (best.index === -1 || (score > best.score && known > 0 && !isShortOf(best.index, row)) || replacesTitle) {
      best = { index, score };
    }
  });
  return best.index;

  /** Whether an earlier header already spans this row, which then has only one header-like word: it is data. */
  function isShortOf(earlier: number, row: TableRow): boolean {
    const header = candidates[earlier];
    return (
      header !== undefined &&
      filled(header).length >= row.cells.length &&
      !filled(row).some((cell) => /^(?:cas|ec|cid|inchikey)$/.test(labelOf(cell) ?? ''))
    );
  }
}

function isTitleRow(row: TableRow): boolean {
  const cells = filled(row);
  return cells.length === 1 && cells.every((cell) => isTitle(cell) && isText(cell));
}

/** A header in words we do not know: a row of text over a column that holds only numbers or keys. */
function contrastingRow(head: TableRow[], candidates: number, width: number): number {
  const index = head
    .slice(0, candidates)
    .findIndex((row) => !isTitleRow(row) && filled(row).length >= Math.min(width, 2));
  const row = head[index];
  if (!row || !filled(row).every(isText)) return -1;
  const contrasts = row.cells.some((cell, column) => {
    const below = head.slice(index + 1).map(({ cells }) => shapeOfCell(cells[column] ?? ''));
    const shapes = below.filter((shape) => shape !== 'empty');
    // A lone column may open with a name. Only over bare numbers is that too doubtful to assume.
    if (width === 1) return cell !== '' && shapes.length >= 3 && shapes.every((shape) => shape === 'number');
    return cell !== '' && shapes.length > 0 && shapes.filter((shape) => shape === 'name').length <= shapes.length / 10;
  });
  return contrasts ? index : -1;
}

/** `A` to `XFD`, as a spreadsheet letters its columns. */
export function lettersOf(index: number): string {
  return (index >= 26 ? lettersOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function nameColumns(header: string[], rows: TableRow[]): string[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), header.length);
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, index) => {
    let name =
      shortened(header[index]?.replace(/[\s\p{Cc}]+/gu, ' ') ?? '', LONGEST_NAME) || `Column ${lettersOf(index)}`;
    while (taken.has(name)) name = `${name} (${lettersOf(index)})`;
    taken.add(name);
    return name;
  });
}

/** R writes no header over its row numbers, which leaves every header one column to the left. */
function lacksIndexHeader(header: TableRow, rows: TableRow[]): boolean {
  const { fields } = header;
  return (
    fields !== undefined &&
    rows.length > 1 &&
    rows.every((row, index) => row.fields === fields + 1 && row.cells[0] === String(index + 1))
  );
}

export function findBody(table: Table, wanted: readonly string[]): Body {
  if (table.header)
    return { header: table.header, names: nameColumns(table.header, table.rows), rows: table.rows, notes: [] };

  const head = table.rows.slice(0, HEAD_ROWS);
  const width = commonest(head.map((row) => filled(row).length));
  const firstData = head.findIndex((row) => row.cells.some((cell) => isUnmistakable(shapeOfCell(cell))));
  const candidates = firstData === -1 ? head.length : firstData;
  let at = labelledRow(head.slice(0, candidates), width, wanted);
  if (at === -1) at = contrastingRow(head, candidates, width);

  const headerRow = head[at];
  const titles = headerRow
    ? at
    : Math.max(
        0,
        head.findIndex((row) => !isTitleRow(row)),
      );
  const below = table.rows.slice(headerRow ? at + 1 : titles);
  let header = headerRow?.cells ?? [];
  const rows = headerRow
    ? below.filter(({ cells }) => cells.length !== header.length || cells.some((cell, index) => cell !== header[index]))
    : below;
  let fields = headerRow ? headerRow.fields : commonest(rows.slice(0, HEAD_ROWS).map((row) => row.fields ?? 0));
  if (headerRow && lacksIndexHeader(headerRow, rows)) {
    header = ['', ...header];
    fields = rows[0]?.fields;
  }

  const notes: string[] = [];
  if (titles > 0)
    notes.push(
      `Skipped ${counted(titles, 'title row')}, starting with ${quoted(head[0]?.cells.join(' ').trim() ?? '')}.`,
    );
  if (!headerRow) notes.push(`Found no header, so row ${rows[0]?.row} is read as data.`);
  else if (!header.some(namesSubstances)) notes.push(`Took row ${headerRow.row} for the header.`);
  if (rows.length < below.length) notes.push(`Skipped ${counted(below.length - rows.length, 'repeat')} of the header.`);
  return { header, names: nameColumns(header, rows), rows, fields, notes };
}
