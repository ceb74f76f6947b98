import { type PkaRow, pka } from '../../contracts/tables/pka.ts';
import type { ChangeRow } from '../../contracts/tables/runs.ts';

const COLUMNS = Object.keys(pka.columns) as (keyof PkaRow)[];

export function changesBetween(runId: string, before: readonly PkaRow[], after: readonly PkaRow[]): ChangeRow[] {
  const unmatched = new Map(before.map((row) => [row.row_id, row]));
  const changes: ChangeRow[] = [];
  function add(change: ChangeRow['change'], row: PkaRow, previous: PkaRow | undefined, columns: string[]): void {
    const { row_id, cid, name, source } = row;
    const values = {
      pka_value: change === 'removed' ? null : row.pka_value,
      previous_pka_value: previous?.pka_value ?? null,
    };
    changes.push({ run_id: runId, change, row_id, cid, name, source, ...values, changed_columns: columns });
  }

  for (const row of after) {
    const previous = unmatched.get(row.row_id);
    unmatched.delete(row.row_id);
    const columns = previous ? COLUMNS.filter((column) => !same(previous[column], row[column])) : [];
    if (!previous || columns.length > 0) add(previous ? 'changed' : 'added', row, previous, columns);
  }
  for (const row of unmatched.values()) add('removed', row, row, []);
  return changes;
}

/** A column that an older release did not have counts as null. */
function same(stored: unknown, fresh: unknown): boolean {
  return Array.isArray(fresh) ? JSON.stringify(stored) === JSON.stringify(fresh) : (stored ?? null) === fresh;
}
