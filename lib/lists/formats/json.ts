import { BadInput, messageOf } from '../../contracts/errors.ts';
import { LIST_LIMITS } from '../limits.ts';
import { RowCollector, type Table, tooManyColumns } from '../table.ts';
import { listed, quoted } from '../wording.ts';
import { refuseTooManyLines } from './delimited.ts';

type JsonObject = Record<string, unknown>;
/** A value with its row number. */
type Item = [number, unknown];

const DEEPEST = 8;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const numbered = (values: unknown[]): Iterable<Item> => values.values().map((value, index): Item => [index + 1, value]);

function refuseDeep(depth: number): void {
  if (depth > DEEPEST)
    throw new BadInput(
      `The JSON is nested more than ${DEEPEST} deep: give an array of identifiers or of flat objects.`,
    );
}

function textOf(value: unknown, depth: number): string {
  refuseDeep(depth);
  if (isScalar(value)) return String(value ?? '');
  if (Array.isArray(value)) return value.map((one) => textOf(one, depth + 1)).join('; ');
  return Object.entries(value as JsonObject)
    .map(([key, one]) => `${key}: ${textOf(one, depth + 1)}`)
    .join(', ');
}

/** `{"ids": {"cas": …}}` gives the column `ids.cas`. */
function fieldsOf(value: unknown, path: string, depth = 0): [string, string][] {
  refuseDeep(depth);
  if (!isObject(value)) return [[path, textOf(value, depth)]];
  return Object.entries(value).flatMap(([key, one]) => fieldsOf(one, path ? `${path}.${key}` : key, depth + 1));
}

/** Each item is a row: an object of cells, or one identifier, whose column is called `key`. */
function fromRecords(items: Iterable<Item>, key = ''): Table {
  const rows = new RowCollector();
  const columns = new Map<string, number>();
  for (const [row, item] of items) {
    const cells: string[] = [];
    for (const [name, text] of item === null ? [] : fieldsOf(item, isObject(item) ? '' : key)) {
      if (!columns.has(name)) columns.set(name, columns.size);
      if (columns.size > LIST_LIMITS.columns) throw tooManyColumns();
      cells[columns.get(name) ?? 0] = text;
    }
    rows.add(row, cells, { keepBlank: true });
  }
  return { rows: rows.take(), header: [...columns.keys()], notes: [] };
}

function fromArrays(items: Iterable<Item>, header?: unknown[]): Table {
  const rows = new RowCollector();
  for (const [row, item] of items)
    rows.add(
      row,
      [item].flat().map((cell) => textOf(cell, 1)),
    );
  return { rows: rows.take(), header: header?.map((name) => textOf(name, 1)), notes: [] };
}

/** `{"cas": [...], "name": [...]}`, or with pandas' `{"0": …, "1": …}` for each array. */
function fromColumns(columns: [string, unknown][]): Table | undefined {
  const isSeries = (value: unknown): boolean =>
    Array.isArray(value) || (isObject(value) && Object.keys(value).every((key) => /^\d+$/.test(key)));
  if (!columns.every(([, value]) => isSeries(value))) return undefined;
  const series = columns.map(([, value]) => (Array.isArray(value) ? value : Object.values(value as JsonObject)));
  const [first = []] = series;
  if (!series.every((values) => values.length === first.length && values.every(isScalar))) return undefined;
  const items = first.keys().map((index): Item => [index + 1, series.map((values) => values[index])]);
  return fromArrays(
    items,
    columns.map(([name]) => name),
  );
}

function fromValue(value: unknown, key = '', depth = 0): Table {
  refuseDeep(depth);
  if (Array.isArray(value))
    return value.some(Array.isArray) ? fromArrays(numbered(value)) : fromRecords(numbered(value), key);
  const object = value as JsonObject;
  if (Array.isArray(object.columns) && Array.isArray(object.data) && object.data.every(Array.isArray)) {
    return fromArrays(numbered(object.data), object.columns);
  }
  const nested = Object.entries(object).filter(([, one]) => !isScalar(one));
  if (nested.length === 0) return fromRecords([[1, object]]);
  const columns = nested.length > 1 ? fromColumns(nested) : undefined;
  if (columns) return columns;
  const arrays = nested.filter(([, one]) => Array.isArray(one) && one.length > 0);
  const [only, ...others] = arrays.length > 0 ? arrays : nested;
  if (only && others.length === 0)
    return (isObject(only[1]) && fromColumns([only])) || fromValue(only[1], only[0], depth + 1);
  const names = listed(nested.map(([name]) => quoted(name)));
  throw new BadInput(
    `The JSON holds several lists or objects (${names}): give one array of identifiers or of objects.`,
  );
}

function parsed(text: string): { value: unknown } | { problem: string } {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { problem: messageOf(error).replace(/[\s\p{Cc}]+/gu, ' ') };
  }
}

function* jsonLines(text: string): Generator<Item> {
  refuseTooManyLines(text);
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.trim() === '') continue;
    const result = parsed(line);
    if ('problem' in result) throw new BadInput(`Line ${index + 1} is not valid JSON: ${result.problem}.`);
    yield [index + 1, result.value];
  }
}

/** Reads JSON or JSON Lines. Gives undefined for other text, which may open with a bracket too: `[1,1'-Biphenyl]-2-ol`. */
export function readJson(text: string, fileName: string): Table | undefined {
  const start = text.trimStart();
  if (!/^[[{]/.test(start)) return undefined;
  const whole = parsed(start);
  if ('value' in whole) return fromValue(whole.value);
  const firstLine = /^.*/.exec(start)?.[0] ?? '';
  if (/^(?:\{\s*"|\[\s*")/.test(firstLine) && 'value' in parsed(firstLine)) {
    return start.startsWith('{') ? fromRecords(jsonLines(text)) : fromArrays(jsonLines(text));
  }
  if (/\.(?:jsonl?|ndjson)$/i.test(fileName) || /^[[{\s]{1,200}["']|^[[{][ \t]*[\r\n]/.test(start)) {
    throw new BadInput(`The file is not valid JSON: ${whole.problem}.`);
  }
  return undefined;
}
