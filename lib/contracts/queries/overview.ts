import type { NamedQuery } from './named-query.ts';

/** The latest run that published `pka`. Run ids can be chosen by whoever starts a run, so they give no order. */
export const LATEST_REFRESH =
  'SELECT run_id, started_at FROM runs WHERE pka_rows IS NOT NULL ORDER BY started_at DESC, run_id DESC LIMIT 1';

export const OVERVIEW_QUERIES: readonly NamedQuery[] = [
  {
    name: 'sources',
    description: 'How many values and compounds each depositor gives, and where its terms of use are.',
    parameters: [],
    sql: `SELECT source, count(*) AS pka_rows, count(*) FILTER (WHERE clean) AS clean_rows,
  count(DISTINCT cid) AS compounds, max(license_url) AS license_url
FROM pka
GROUP BY source
ORDER BY pka_rows DESC, source`,
  },
  {
    name: 'rejects-by-reason',
    description: 'Why data gave no value: a count and an example for each reason.',
    parameters: [],
    sql: `SELECT reason, count(*) AS reject_rows, min(text) AS example
FROM rejects
GROUP BY reason
ORDER BY reject_rows DESC, reason`,
  },
  {
    name: 'last-changes',
    description: 'What the latest run that published pka added, removed or changed.',
    parameters: [],
    sql: `WITH latest AS (
  ${LATEST_REFRESH}
)
SELECT c.change, c.cid, c.name, c.previous_pka_value, c.pka_value, c.changed_columns, c.source, c.row_id, c.run_id
FROM changes c JOIN latest ON latest.run_id = c.run_id
ORDER BY c.change DESC, c.cid, c.row_id`,
  },
];
