import { BadInput } from '../../contracts/errors.ts';

/** A string literal that means the same in DuckDB and Trino: neither gives a backslash any meaning. */
export function sqlText(text: string): string {
  if (text.includes('\0')) throw new BadInput('SQL cannot hold a NUL character.');
  return `'${text.replaceAll("'", "''")}'`;
}

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
