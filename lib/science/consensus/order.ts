import type { PkaRow } from '../../contracts/tables/pka.ts';
import { byText } from '../parser/rows/row.ts';

export const byValue = (a: PkaRow, b: PkaRow): number => a.pka_value - b.pka_value || byText(a.row_id, b.row_id);

/** These three take rows that are in order of value. */
export const lowest = (rows: readonly PkaRow[]): number => (rows[0] as PkaRow).pka_value;
export const highest = (rows: readonly PkaRow[]): number => (rows.at(-1) as PkaRow).pka_value;

export const median = (rows: readonly PkaRow[]): number => middle(rows.map((row) => row.pka_value));

/** The median of numbers that are in order. */
export function middle(values: readonly number[]): number {
  return ((values[(values.length - 1) >> 1] as number) + (values[values.length >> 1] as number)) / 2;
}

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
