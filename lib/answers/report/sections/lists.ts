import type { CompoundRow } from '../../../contracts/tables/lists.ts';
import { counted, figure } from '../../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { requireList } from '../../query/named.ts';
import { type Content, type Html, html } from '../html.ts';
import { countColumn, figures, foldedTable, note, nothing, section, shareColumn, table } from '../parts.ts';
import { select } from '../select.ts';
import { sum } from '../words.ts';

export interface ListTotals {
  list: string;
  input_rows: number;
  compounds: number;
  rows_with_pka: number;
  /** How many identifiers came from a column with another name than the one that typed identifiers get. */
  from_files: number;
}

interface Outcome {
  list: string;
  status: CompoundRow['status'];
  input_rows: number;
}

interface Heading {
  list: string;
  heading: string;
  compounds: number;
  indexed: number;
}

const OUTCOMES: Record<Outcome['status'], [label: string, meaning: string]> = {
  resolved: ['Resolved', 'one compound'],
  ambiguous: ['Ambiguous', 'several compounds, all kept'],
  not_found: ['Not found', 'unknown to PubChem'],
  invalid: ['Invalid', 'not a valid identifier'],
  empty: ['Empty', 'no identifier'],
  failed: ['Failed', 'PubChem gave no answer; run the list again'],
};

const TOTALS = `SELECT c.list, count(DISTINCT c.row_number) AS input_rows, count(DISTINCT c.cid) AS compounds,
  count(DISTINCT CASE WHEN m.cid IS NOT NULL THEN c.row_number END) AS rows_with_pka,
  count(*) FILTER (WHERE c.input_column IS DISTINCT FROM 'Identifier') AS from_files
FROM compounds c
LEFT JOIN (SELECT DISTINCT linked.cid FROM pka p CROSS JOIN UNNEST(p.cids) AS linked (cid)) m ON m.cid = c.cid
GROUP BY c.list ORDER BY c.list`;

/** A list from `--compound` is named after its one identifier, or after a hash. A file's name can look the same. */
function isOneOff({ list, input_rows, from_files }: ListTotals): boolean {
  return from_files === 0 && (input_rows === 1 ? /^compound-[a-z\d-]+$/ : /^compound-[\da-f]{8}$/).test(list);
}

/** The named list, or every list but the one-off look-ups. */
export async function chooseLists(engine: QueryEngine, name: string | undefined): Promise<ListTotals[]> {
  const lists = await select<ListTotals>(engine, TOTALS);
  const chosen = lists.filter((totals) => (name === undefined ? !isOneOff(totals) : totals.list === name));
  if (name !== undefined && chosen.length === 0) await requireList(engine, name);
  return chosen;
}

export async function listsSection(engine: QueryEngine, lists: ListTotals[], isChosen: boolean): Promise<Html> {
  const [first] = lists;
  if (first === undefined) {
    return section('lists', 'Lists', nothing(html`No list yet: <code>pka run --compounds FILE</code> resolves one.`));
  }
  const params: Record<string, string> = lists.length === 1 ? { list: first.list } : {};
  const outcomes = await select<Outcome>(engine, 'list-summary', params);
  const headings = await select<Heading>(engine, 'list-headings', params);
  const articles = lists.map((totals) => {
    const ofList = ({ list }: { list: string }): boolean => list === totals.list;
    return html`<article><h3 class="name">${totals.list}</h3>
      ${!isChosen && note(html`<code>pka report --list "${totals.list}"</code> makes its rows searchable.`)}
      ${figures([
        ['Input rows', figure(totals.input_rows)],
        ['Compounds', figure(totals.compounds)],
        ['Rows with a value of their own', figure(totals.rows_with_pka)],
      ])}
      <h4>Outcomes</h4>${outcomesTable(totals, outcomes.filter(ofList))}
      <h4>Compounds with each heading</h4>${headingsTable(totals, headings.filter(ofList))}</article>`;
  });
  return section('lists', 'Lists', articles);
}

function outcomesTable({ list, input_rows }: ListTotals, outcomes: Outcome[]): Content {
  const overlap = sum(outcomes, (row) => row.input_rows) > input_rows;
  return [
    overlap && note('A row with several identifiers counts under the outcome of each.'),
    table<Outcome>(
      `Outcomes of ${list}`,
      [
        {
          header: 'Outcome',
          cell: ({ status }) => html`${OUTCOMES[status][0]} <span class="quiet">· ${OUTCOMES[status][1]}</span>`,
        },
        countColumn('Rows', (row) => row.input_rows),
        shareColumn('Share', (row) => row.input_rows, input_rows),
      ],
      outcomes,
    ),
  ];
}

function headingsTable({ list, compounds }: ListTotals, headings: Heading[]): Content {
  const indexed = headings[0]?.indexed;
  if (indexed === undefined) return nothing(html`No headings yet: run this list with <code>--index</code>.`);
  return [
    indexed < compounds && note(`Shares are of the ${counted(indexed, 'compound')} with a fetched index.`),
    foldedTable<Heading>(
      `Headings of ${list}`,
      [
        { header: 'Heading', cell: ({ heading }) => leafFirst(heading) },
        countColumn('Compounds', (row) => row.compounds),
        shareColumn('Share', (row) => row.compounds, indexed),
      ],
      // A heading that every compound has says least, so those go last.
      headings.toSorted((a, b) => Number(a.compounds === indexed) - Number(b.compounds === indexed)),
    ),
  ];
}

function leafFirst(heading: string): Html {
  const path = heading.split(' > ');
  const leaf = path.pop();
  return html`${leaf}${path.length > 0 && html`<small>${path.join(' › ')}</small>`}`;
}
