import type { PkaRow, RejectRow } from '../../contracts/tables/pka.ts';
import { counted, figure } from '../../contracts/words.ts';
import { fromTable, type Pointer, unresolvedReject } from '../../science/index.ts';
import { toReject } from '../../science/parser/rows/row.ts';
import type { Bucket } from '../store/bucket.ts';
import { fitsAnItem } from '../store/row-items.ts';
import { countEntry, countRecords } from './fields.ts';
import { type Harvest, parsedPages, tableRecords } from './harvest.ts';
import type { Tally } from './tally.ts';

const NOBODY = { anid: null, cid: null, name: null, source: null, source_id: null };

export interface Built {
  entries: number;
  rows: PkaRow[];
  rejects: RejectRow[];
  notes: string[];
  problems: string[];
  /** What the replies held. */
  fields: Tally;
}

/** The published tables, which supply the rows of pointers that could not be followed. */
export interface Earlier {
  rows: PkaRow[];
  rejects(): Promise<RejectRow[]>;
}

/** `pka` and `rejects` from a harvest's replies. */
export async function buildTables(raw: Bucket, harvest: Harvest, earlier: Earlier): Promise<Built> {
  const fields: Tally = new Map();
  const pages = await Array.fromAsync(parsedPages(raw, harvest), ({ entries, ...page }) => {
    for (const entry of entries) countEntry(fields, entry);
    return { ...page, entries: entries.length };
  });
  const pointers = pages.flatMap((page) => page.pointers);
  const records = await tableRecords(raw, harvest);
  countRecords(fields, records);
  const table = fromTable(
    records.flatMap(({ cells, ragged }) => (ragged === null ? [cells] : [])),
    pointers,
  );
  const pointersBySid = Map.groupBy(pointers, ({ sid }) => sid);
  for (const { sid, ragged } of records) {
    if (ragged !== null) table.rejects.push(toReject(pointersBySid.get(sid)?.[0] ?? NOBODY, ragged, 'malformed_row'));
  }
  const gaps = await fillGaps(table.unresolved, records.length === 0, harvest, earlier);

  // A row that was read afresh replaces one that was kept.
  const distinct = new Map([...pages, table].flatMap(({ rows }) => rows).map((row) => [row.row_id, row]));
  for (const row of gaps.rows) if (!distinct.has(row.row_id)) distinct.set(row.row_id, row);
  const { true: rows = [], false: oversized = [] } = Object.groupBy(
    distinct.values(),
    (row) => `${fitsAnItem(row)}` as const,
  );
  return {
    entries: pages.reduce((sum, page) => sum + page.entries, 0),
    rows: rows.sort((a, b) => (a.cid ?? Number.MAX_SAFE_INTEGER) - (b.cid ?? Number.MAX_SAFE_INTEGER)),
    rejects: [
      ...[...pages, table, gaps].flatMap(({ rejects }) => rejects),
      ...oversized.map((row) => toReject(row, row.text, 'too_large')),
    ],
    notes: [...doubtsAbout(harvest), ...gaps.notes],
    problems: gaps.problems,
    fields,
  };
}

async function fillGaps(
  unresolved: Pointer[],
  noTable: boolean,
  harvest: Harvest,
  earlier: Earlier,
): Promise<Omit<Built, 'entries' | 'fields'>> {
  const { failure } = harvest.table;
  const failedSids = new Set(failure?.sids);
  const lost = new Set(unresolved.filter(({ sid }) => noTable || failedSids.has(sid)));
  const cause = failure?.cause ?? 'it came with no rows';
  const origin = ({ source, source_id }: Pointer | PkaRow | RejectRow): string => `${source}/${source_id}`;
  const origins = new Set(Array.from(lost, origin));
  const rows = earlier.rows.filter((row) => origins.has(origin(row)));
  if (failure?.misshapen && rows.length > 0) {
    const rejects = (await earlier.rejects()).filter(
      (reject) => origins.has(origin(reject)) || reject.reason === 'no_pointer',
    );
    const known = new Set([...rows, ...rejects].map(origin));
    const added = unresolved.filter((pointer) => !known.has(origin(pointer)));
    return {
      rows,
      rejects: [
        ...rejects,
        ...added.map((pointer) => unresolvedReject(pointer, `the table could not be had: ${cause}`)),
      ],
      notes: [],
      problems: [
        `IUPAC's table has changed (${cause}), so its ${counted(rows.length, 'row')} are kept from the run before.`,
      ],
    };
  }
  const kept = rows.length > 0 ? `, and ${figure(rows.length)} of their rows are kept from the run before` : '';
  const rowless = unresolved.length - lost.size;
  return {
    rows,
    rejects: unresolved.map((pointer) =>
      unresolvedReject(
        pointer,
        lost.has(pointer) ? `the table could not be had: ${cause}` : 'the table has no row for it',
      ),
    ),
    notes: rowless > 0 ? [`IUPAC's table has no row for ${counted(rowless, 'pointer')}; see rejects.`] : [],
    problems:
      lost.size > 0
        ? [
            `IUPAC's table could not be had (${cause}): rejects lists ${counted(lost.size, 'unresolved pointer')}${kept}.`,
          ]
        : [],
  };
}

function doubtsAbout({ pages, totalPages, table }: Harvest): string[] {
  const unconfirmed = table.last && !table.ended && table.failure?.sids.includes(table.last.sid);
  return [
    ...(totalPages > pages ? [`Only ${pages} of the heading's ${totalPages} pages were given.`] : []),
    ...(unconfirmed ? ["The end of IUPAC's table could not be confirmed, so some rows may be missing."] : []),
  ];
}
