import { BadInput } from '../../contracts/errors.ts';
import { TABLE_NAMES, type TableName } from '../../contracts/tables/index.ts';

/** A string literal that means the same in DuckDB and Trino: neither gives a backslash any meaning. */
export function sqlText(text: string): string {
  if (text.includes('\0')) throw new BadInput('SQL cannot hold a NUL character.');
  return `'${text.replaceAll("'", "''")}'`;
}

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** The tables whose names are words of the SQL, in the order in which it names them. */
export function tablesIn(sql: string): TableName[] {
  const words = [...new Set(sql.toLowerCase().match(/\w+/g))];
  return words.filter((word): word is TableName => TABLE_NAMES.includes(word as TableName));
}
