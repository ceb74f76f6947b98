import { LATEST_REFRESH } from '../../../contracts/queries/overview.ts';
import type { ChangeRow, RunRow } from '../../../contracts/tables/runs.ts';
import { figure } from '../../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { sqlText } from '../../query/sql.ts';
import { type Content, type Html, html, link } from '../html.ts';
import { foldedTable, note, nothing, section } from '../parts.ts';
import { select } from '../select.ts';
import { COMPOUND_URL, moment, shortName, sum, typeset } from '../words.ts';

/** `of_kind` is how many changes of this row's kind the run made. */
type Change = Omit<ChangeRow, 'run_id' | 'row_id'> & { of_kind: number };

const SHOWN_OF_EACH_KIND = 30;

function changesSql(runId: string): string {
  return `WITH ranked AS (
  SELECT c.*, count(*) OVER (PARTITION BY c.change) AS of_kind,
    row_number() OVER (PARTITION BY c.change ORDER BY c.cid, c.row_id) AS place
  FROM changes c WHERE c.run_id = ${sqlText(runId)}
)
SELECT change, of_kind, cid, name, source, pka_value, previous_pka_value,
  CAST(changed_columns AS JSON) AS changed_columns
FROM ranked WHERE place <= ${SHOWN_OF_EACH_KIND} ORDER BY change DESC, place`;
}

export async function changesSection(engine: QueryEngine): Promise<Html> {
  return section('changes', 'Last changes', await content(engine));
}

async function content(engine: QueryEngine): Promise<Content> {
  const [run] = await select<Pick<RunRow, 'run_id' | 'started_at'>>(engine, LATEST_REFRESH);
  if (run === undefined) return nothing('No run has published pKa values yet.');
  const changes = await select<Change>(engine, changesSql(run.run_id));
  const refresh = `The refresh of ${moment(run.started_at)}`;
  if (changes.length === 0) return nothing(`${refresh} changed nothing.`);

  const totals = new Map(changes.map(({ change, of_kind }) => [change, of_kind]));
  const total = (kind: Change['change']): string => `${kind} ${figure(totals.get(kind) ?? 0)}`;
  const more = sum([...totals.values()], (n) => n) > changes.length;
  return [
    note([
      `${refresh} ${total('added')}, ${total('removed')} and ${total('changed')} of the values.`,
      more && html` Up to ${SHOWN_OF_EACH_KIND} of each are here; <code>pka query last-changes</code> lists all.`,
    ]),
    foldedTable<Change>(
      'Last changes',
      [
        { header: 'Compound', cell: compound },
        { header: 'Change', cell: ({ change }) => html`<span class="tag ${change}">${change}</span>` },
        { header: 'pKa', cell: valueChange },
        { header: 'Depositor', cell: ({ source }) => shortName(source), style: 'extra' },
      ],
      changes,
    ),
  ];
}

function compound({ cid, name }: Change): Content {
  return cid === null ? (name ?? 'Unnamed') : link(COMPOUND_URL + cid, name ?? `CID ${cid}`);
}

function valueChange({ previous_pka_value: before, pka_value: after, changed_columns }: Change): Html {
  // More digits than elsewhere, so that a small change shows.
  const values = [before, after].flatMap((value) => (value === null ? [] : typeset(`${Number(value.toFixed(4))}`)));
  const columns = (changed_columns ?? []).join(', ');
  return html`${[...new Set(values)].join(' → ')}${columns && html`<small>${columns}</small>`}`;
}
