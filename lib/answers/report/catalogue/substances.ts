import type { CompoundRow } from '../../../contracts/tables/lists.ts';
import { labelOf } from '../../../list-files/columns/labels.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { sqlText } from '../../query/sql.ts';
import type { Answer, Listing, Place, UserList } from '../model.ts';
import { select } from '../select.ts';

export type ListRow = Omit<Answer, 'match'> &
  Pick<CompoundRow, 'row_number' | 'other_columns' | 'column_order'> & { parent_inchikey: string | null };

/** What the page carries of a user's file. A wide sheet of notes would otherwise outweigh all of PubChem's values. */
const [MOST_COLUMNS, LONGEST_CELL] = [6, 200];

export function selectListRows(engine: QueryEngine, list: string): Promise<ListRow[]> {
  const sql = `SELECT c.row_number, c.identifier, c.status, c.cid, c.reason, s.title, s.parent_inchikey,
  CAST(c.other_columns AS JSON) AS other_columns, CAST(c.column_order AS JSON) AS column_order
FROM compounds c LEFT JOIN structures s ON s.cid = c.cid
WHERE c.list = ${sqlText(list)} ORDER BY c.row_number, c.identifier, c.cid_rank`;
  return select<ListRow>(engine, sql);
}

export function userListOf(
  name: string,
  rows: readonly ListRow[],
  index: readonly Listing[],
  parents: ReadonlyMap<string, Place>,
): UserList {
  const places = new Map(index.flatMap(({ cid }, place) => (cid === null ? [] : [[cid, place]])));
  function answerOf({ identifier, status, cid, reason, title, parent_inchikey }: ListRow): Answer {
    const [own, parent] = [places.get(cid ?? Number.NaN), parents.get(parent_inchikey ?? '')];
    const place = own ?? parent;
    const match: Answer['match'] = place === undefined ? null : { place, as: place === own ? 'exact' : 'parent' };
    return { identifier, status, cid, reason, title, match };
  }

  const groups = [...Map.groupBy(rows, (row) => row.row_number)];
  const records = groups.map(([, [first]]) => new Map(Object.entries(first?.other_columns ?? {})));
  const order = rows.find((row) => row.column_order)?.column_order;
  const headers = order ?? [...new Set(records.flatMap((record) => [...record.keys()]))].sort();
  const columns = tellingColumns(headers, records);
  const titleAt = columns.findIndex((header) => labelOf(header) === 'name');
  const substances = groups.map(([row, own], at) => {
    const cells = columns.map((header) => records[at]?.get(header)?.slice(0, LONGEST_CELL) ?? '');
    const given = own[0]?.identifier?.slice(0, LONGEST_CELL);
    return { row, title: cells[titleAt] || given || cells.find(Boolean) || 'Empty', cells, answers: own.map(answerOf) };
  });
  return { name, columns, substances };
}

/** The columns that tell rows apart: those headed as identifiers, and any whose cells mostly differ, but not links. */
function tellingColumns(headers: readonly string[], records: readonly ReadonlyMap<string, string>[]): string[] {
  const isIdentifier = (header: string): boolean => !['other', null].includes(labelOf(header));
  const mostlyDiffers = (header: string): boolean => {
    const cells = records.flatMap((record) => record.get(header) ?? []);
    if (cells.some((cell) => /^https?:/.test(cell))) return false;
    return new Set(cells).size > cells.length / 2;
  };
  const kept = [...new Set([...headers.filter(isIdentifier), ...headers.filter(mostlyDiffers)])].slice(0, MOST_COLUMNS);
  return headers.filter((header) => kept.includes(header));
}
