import type { PkaRow } from '../../contracts/tables/pka.ts';
import { byText } from '../rows/row.ts';

export const byValue = (a: PkaRow, b: PkaRow): number => a.pka_value - b.pka_value || byText(a.row_id, b.row_id);

/** These three take rows that are in order of value. */
export const lowest = (rows: readonly PkaRow[]): number => (rows[0] as PkaRow).pka_value;
export const highest = (rows: readonly PkaRow[]): number => (rows.at(-1) as PkaRow).pka_value;

export function median(rows: readonly PkaRow[]): number {
  const at = (index: number): number => (rows[index] as PkaRow).pka_value;
  return (at((rows.length - 1) >> 1) + at(rows.length >> 1)) / 2;
}
