import { type Html, html } from '../html.ts';
import { countColumn, foldedTable, nothing, section, shareColumn } from '../parts.ts';
import { sum } from '../words.ts';

/** A row of the named query `rejects-by-reason`. */
export interface Reason {
  reason: string;
  reject_rows: number;
  example: string | null;
}

const EXAMPLE_CHARACTERS = 80;

export function rejectsSection(reasons: Reason[]): Html {
  const total = sum(reasons, (row) => row.reject_rows);
  const content =
    total === 0
      ? nothing('Nothing was rejected.')
      : foldedTable<Reason>(
          'Rejects by reason',
          [
            { header: 'Reason', cell: ({ reason, example }) => html`${reason}${example && quoted(example)}` },
            countColumn('Rejects', (row) => row.reject_rows),
            shareColumn('Share', (row) => row.reject_rows, total),
          ],
          reasons,
        );
  return section('rejects', 'Rejects by reason', content);
}

function quoted(example: string): Html {
  const characters = [...example];
  const cut = characters.length > EXAMPLE_CHARACTERS && '…';
  return html`<small>such as <q>${characters.slice(0, EXAMPLE_CHARACTERS).join('')}${cut}</q></small>`;
}
