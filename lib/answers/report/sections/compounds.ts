import { counted } from '../../../contracts/words.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Listing, UserList } from '../model.ts';
import { note, nothing, section, table } from '../parts.ts';
import { COMPOUND_COLUMNS } from '../views/rows.ts';

const ROWS_WITHOUT_SCRIPT = 30;

/** What ../browser/results.ts fills. */
const RESULTS_FRAME = html`<div class="verdict" role="status"></div><div class="rows"></div>
  <div class="pager" hidden><p role="status"></p>
    <button type="button" data-turn="-1">Previous</button><button type="button" data-turn="1">Next</button>
  </div>`;

export function searchBox(list: UserList | undefined): Html {
  const label = list
    ? 'Search by your own names and numbers, or any other'
    : 'Search by name, CAS number, CID or InChIKey';
  return html`<search><input id="search" type="search" placeholder="${label}" aria-label="${label}" autocomplete="off"
    autocapitalize="off" spellcheck="false" disabled></search><p id="trouble" class="remark" role="alert" hidden></p>`;
}

/** ../browser/filter.ts gives it its groups, and makes it work. */
export const STEP_FILTER = html`<div id="filter" role="group" aria-label="Filter by step">
  <label>pKa from <input name="min" type="number" step="any"></label> <label>to <input name="max" type="number" step="any"></label>
  <select name="group" aria-label="Group"></select></div>`;

export function substancesSection({ name }: UserList): Html {
  return section(
    'substances',
    `Your substances: ${name}`,
    html`<select aria-label="Rows to show"></select>${RESULTS_FRAME}`,
  );
}

export function compoundsSection(index: readonly Listing[], hasStructures: boolean): Html {
  if (index.length === 0) return section('compounds', 'Compounds', nothing('No compound has a value yet.'));
  return section('compounds', 'Compounds', [
    note([
      'One pKa for each ionisation step. Open a compound for its charges, measurements and citations.',
      !hasStructures && html` These tables have no structures or synonyms yet: <code>pka run</code> fetches them.`,
    ]),
    RESULTS_FRAME,
    html`<noscript>${withoutScript(index)}</noscript>`,
  ]);
}

/** For a mail program's preview, which runs no script. */
function withoutScript(index: readonly Listing[]): Content {
  const columns = COMPOUND_COLUMNS.with(0, { header: 'Compound', cell: ({ item }) => item.title });
  return [
    nothing(`Turn on JavaScript to search the ${counted(index.length, 'compound')}. These have the most values.`),
    table(
      'Compounds',
      columns,
      index.slice(0, ROWS_WITHOUT_SCRIPT).map((item) => ({ item })),
    ),
  ];
}
