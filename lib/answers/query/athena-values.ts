import type { ColumnInfo, Row } from '@aws-sdk/client-athena';
import { TABLE_NAMES } from '../../contracts/tables/index.ts';
import { declaredColumns, isFractionalType, isIntegerType, numberCell, resultOf } from './columns.ts';
import type { Cell, QueryResult, ResultColumn } from './engine.ts';

/** Glue keeps names in lower case and Athena names no element type, so both are taken from the declarations. */
const DECLARED = TABLE_NAMES.flatMap(declaredColumns);

const TYPES = new Map([
  ['boolean', 'BOOLEAN'],
  ['tinyint', 'TINYINT'],
  ['smallint', 'SMALLINT'],
  ['int', 'INTEGER'],
  ['integer', 'INTEGER'],
  ['bigint', 'BIGINT'],
  ['real', 'FLOAT'],
  ['float', 'FLOAT'],
  ['double', 'DOUBLE'],
  ['date', 'DATE'],
  ['timestamp', 'TIMESTAMP'],
  ['json', 'JSON'],
  ['map', 'MAP(VARCHAR, VARCHAR)'],
]);

/** Athena sends every value as text, and a null as a datum with no text. */
export function typedResult(infos: ColumnInfo[], rows: Row[]): QueryResult {
  const texts = rows.map((row) => infos.map((_, index) => row.Data?.[index]?.VarCharValue));
  const columns = infos.map((info, index) =>
    columnOf(
      info,
      texts.map((row) => row[index]),
    ),
  );
  const readers = columns.map(({ type }) => readerOf(type));
  return resultOf(
    columns,
    texts.map((row) => readers.map((read, index) => (row[index] === undefined ? null : read(row[index])))),
  );
}

function columnOf(info: ColumnInfo, texts: (string | undefined)[]): ResultColumn {
  const name = DECLARED.find((column) => column.name.toLowerCase() === info.Name)?.name ?? info.Name ?? '';
  if (info.Type === 'decimal') return { name, type: `DECIMAL(${info.Precision ?? 38},${info.Scale ?? 0})` };
  if (info.Type === 'array') return { name, type: arrayType(name, texts) };
  return { name, type: TYPES.get(info.Type ?? '') ?? 'VARCHAR' };
}

function arrayType(name: string, texts: (string | undefined)[]): string {
  const declared = DECLARED.find((column) => column.name === name && column.type.endsWith('[]'))?.type;
  if (declared === 'VARCHAR[]') return declared;
  const items = texts.flatMap((text) => (text === undefined ? [] : itemsOf(text))).filter((item) => item !== 'null');
  if (items.length === 0) return declared ?? 'VARCHAR[]';
  // Splitting nested values at their commas would scramble them, so they stay as Athena wrote them.
  if (texts.some((text) => /^\[(\[.*\]|\{.*\})\]$/s.test(text ?? ''))) return 'VARCHAR';
  if (items.every((item) => /^-?(0|[1-9]\d*)$/.test(item))) return 'BIGINT[]';
  if (items.every((item) => /^-?(0|[1-9]\d*)\.\d+(E-?\d+)?$/.test(item))) return 'DOUBLE[]';
  return items.every((item) => item === 'true' || item === 'false') ? 'BOOLEAN[]' : 'VARCHAR[]';
}

function readerOf(type: string): (text: string) => Cell {
  if (isIntegerType(type)) return (text) => numberCell(BigInt(text));
  if (isFractionalType(type)) return (text) => numberCell(Number(text));
  if (type === 'BOOLEAN') return (text) => text === 'true';
  if (type === 'JSON') return (text) => JSON.parse(text);
  if (type.startsWith('MAP(')) return mapOf;
  if (!type.endsWith('[]')) return (text) => text;
  const read = readerOf(type.slice(0, -2));
  return (text) => itemsOf(text).map((item) => (item === 'null' ? null : read(item)));
}

/** `[a, b]`: nothing is quoted, so a comma and space inside an item cannot be told from a separator. */
function itemsOf(text: string): string[] {
  return text.length > 2 ? text.slice(1, -1).split(', ') : [];
}

/** `{a=1, b=x, y}`: a part with no `=`, or with a key already seen, belongs to the value before it. */
function mapOf(text: string): Cell {
  const entries = new Map<string, string>();
  let key: string | undefined;
  let unplaced = '';
  for (const part of itemsOf(text)) {
    const equals = part.indexOf('=');
    if (equals >= 0 && !entries.has(part.slice(0, equals))) {
      key = unplaced + part.slice(0, equals);
      entries.set(key, part.slice(equals + 1));
      unplaced = '';
    } else if (key === undefined) unplaced += `${part}, `;
    else entries.set(key, `${entries.get(key)}, ${part}`);
  }
  return Object.fromEntries([...entries].map(([name, value]) => [name, value === 'null' ? null : value]));
}
