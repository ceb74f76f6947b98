import type { Cell } from '../../lib/answers/query/engine.ts';
import { shortened, widthOf } from '../../lib/contracts/text-width.ts';

export interface TableOptions {
  /** The terminal's width. Without it nothing is shortened or left out. */
  width?: number | undefined;
  /** Which columns, in order. By default, every key of the rows. */
  columns?: readonly string[] | undefined;
}

interface Column {
  header: string;
  cells: string[];
  numeric: boolean;
  width: number;
  /** Numbers and run ids are never shortened, and text only so far as it stays recognisable. */
  minWidth: number;
}

const GAP = '  ';
const SHORTEST_TEXT = 14;
/** Hides the binary noise of sums and averages, such as 4.760000000000001. */
const SIGNIFICANT_DIGITS = 10;
/** Controls, line separators and the marks that reorder text: with these, data could redraw the terminal. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Aligned columns under a header, every line ending in a newline. A last line names columns that did not fit. */
export function renderTable(rows: readonly Record<string, Cell>[], options: TableOptions = {}): string {
  const names = options.columns ?? [...new Set(rows.flatMap(Object.keys))];
  if (names.length === 0) return '';
  const width = options.width || Number.POSITIVE_INFINITY;
  const shown = fitted(
    names.values().map((name) => columnOf(name, rows)),
    width,
  );

  const line = (textOf: (column: Column) => string): string =>
    shown
      .map((column) => padded(textOf(column), column))
      .join(GAP)
      .trimEnd();
  const lines = [
    line(({ header }) => header),
    line((column) => '─'.repeat(column.width)),
    ...rows.map((_, index) => line(({ cells }) => cells[index] as string)),
  ];
  const hidden = names.slice(shown.length).map(printable);
  if (hidden.length > 0) lines.push(shortened(`No room for ${hidden.length} more: ${hidden.join(', ')}`, width));
  return `${lines.join('\n')}\n`;
}

function columnOf(name: string, rows: readonly Record<string, Cell>[]): Column {
  const values = rows.map((row) => row[name] ?? null);
  const present = values.filter((value) => value !== null);
  const numeric = present.length > 0 && present.every((value) => typeof value === 'number');
  const header = printable(name);
  const cells = numeric ? alignedAtPoint(values.map(textOf)) : values.map((value) => printable(textOf(value)));
  const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), widthOf(header));
  return {
    header,
    cells,
    numeric,
    width,
    minWidth: numeric || name === 'run_id' ? width : Math.min(width, SHORTEST_TEXT),
  };
}

function textOf(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'number' && !Number.isInteger(cell)) return String(Number(cell.toPrecision(SIGNIFICANT_DIGITS)));
  if (typeof cell !== 'object') return String(cell);
  if (Array.isArray(cell) && cell.every((item) => typeof item !== 'object')) return cell.map(textOf).join(', ');
  return JSON.stringify(cell);
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? ' ' : '\uFFFD'));
}

function alignedAtPoint(numbers: string[]): string[] {
  const fraction = (text: string): number => text.length - text.search(/[.e]|$/);
  const longest = numbers.reduce((most, text) => Math.max(most, fraction(text)), 0);
  return numbers.map((text) => text + ' '.repeat(longest - fraction(text)));
}

/** The leading columns that fit at their narrowest, with the spare room shared among those that want more. */
function fitted(columns: Iterable<Column>, width: number): Column[] {
  let spare = width + GAP.length;
  const shown: Column[] = [];
  for (const column of columns) {
    if (shown.length > 0 && column.minWidth + GAP.length > spare) break;
    spare -= column.minWidth + GAP.length;
    shown.push(column);
  }
  const byNeed = shown.toSorted((a, b) => a.width - a.minWidth - (b.width - b.minWidth));
  byNeed.forEach((column, index) => {
    const extra = Math.min(column.width - column.minWidth, Math.floor(spare / (byNeed.length - index)));
    if (!column.numeric) column.width = Math.max(1, column.minWidth + extra);
    spare -= extra;
  });
  return shown;
}

function padded(text: string, { width, numeric }: Column): string {
  const cell = shortened(text, width);
  const padding = ' '.repeat(width - widthOf(cell));
  return numeric ? padding + cell : cell + padding;
}
