import type { CompoundRow } from '../contracts/tables/lists.ts';
import type { List } from '../lists/list.ts';
import { questionKey } from '../pubchem/requests.ts';
import type { Resolution, ResolvedRow } from './resolve.ts';

/** The rows of `compounds` for one list. `failures` gives the cause for each question that got no answer. */
export function* compoundRows(
  name: string,
  columns: List['columns'],
  rows: Iterable<ResolvedRow>,
  failures: Record<string, string>,
): Generator<CompoundRow> {
  function reasonOf({ identifier, status, question }: Resolution): string | null {
    if (identifier.status === 'invalid') return identifier.reason;
    return status === 'failed' && question ? (failures[questionKey(question)] ?? 'no answer was stored') : null;
  }

  for (const { row, column, resolutions, passedOver } of rows) {
    // A fallback's success must not hide a wrong number in the column that the user put first.
    const earlier = passedOver.flatMap((cell, at) =>
      cell
        .filter(({ status }) => status !== 'empty')
        .map((one) => `${columns[at]?.name}: ${reasonOf(one) ?? 'not found'}`),
    );
    for (const resolution of resolutions) {
      const { identifier, status, cids, answeredAt } = resolution;
      for (const [at, cid] of (cids.length > 0 ? cids : [null]).entries()) {
        yield {
          list: name,
          row_number: row.row,
          identifier: identifier.identifier,
          kind: identifier.kind,
          status,
          cid,
          cid_rank: cid === null ? null : at + 1,
          reason: reasonOf(resolution) ?? (earlier.join('; ') || null),
          input_column: columns[column]?.name ?? null,
          other_columns: row.cells,
          answered_at: answeredAt === undefined ? null : new Date(answeredAt).toISOString(),
        };
      }
    }
  }
}
