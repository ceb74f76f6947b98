import { rectY, ruleY } from '@observablehq/plot';
import { SECOND } from '../../../contracts/limits.ts';
import type { RequestRow } from '../../../contracts/tables/runs.ts';
import { counted, duration } from '../../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { COLOURS, chart } from '../chart.ts';
import { type Html, html } from '../html.ts';
import { countColumn, table } from '../parts.ts';
import { select } from '../select.ts';

type Kind = RequestRow['kind'];

interface Summary {
  kind: Kind;
  attempts: number;
  median_ms: number;
  p95_ms: number;
  slowest_ms: number;
}

interface Bin {
  kind: Kind;
  bin: number;
  attempts: number;
}

const KINDS: Record<Kind, string> = {
  page: 'Pages',
  table: 'IUPAC table',
  name: 'Look-ups',
  index: 'Indexes',
  properties: 'Structures',
  synonyms: 'Synonyms',
  inchikeys: 'InChIKeys',
};
const BINS_A_DECADE = 12;

// Percentiles by nearest rank: the two engines share no percentile function.
function summarySql(ofRun: string): string {
  return `WITH ranked AS (
  SELECT kind, duration_ms, count(*) OVER (PARTITION BY kind) AS attempts,
    row_number() OVER (PARTITION BY kind ORDER BY duration_ms) AS place
  FROM requests WHERE ${ofRun}
)
SELECT kind, count(*) AS attempts, max(duration_ms) AS slowest_ms,
  min(duration_ms) FILTER (WHERE place * 100 >= attempts * 50) AS median_ms,
  min(duration_ms) FILTER (WHERE place * 100 >= attempts * 95) AS p95_ms
FROM ranked GROUP BY kind`;
}

function binsSql(ofRun: string): string {
  return `SELECT kind, floor(log10(greatest(duration_ms, 1)) * ${BINS_A_DECADE}) AS bin, count(*) AS attempts
FROM requests WHERE ${ofRun} GROUP BY 1, 2 ORDER BY 1, 2`;
}

export async function responseTimes(engine: QueryEngine, ofRun: string): Promise<Html> {
  const order = Object.keys(KINDS);
  const summaries = await select<Summary>(engine, summarySql(ofRun));
  summaries.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
  const bins = await select<Bin>(engine, binsSql(ofRun));
  return html`<h3>Response times</h3>${histograms(summaries, bins)}${table<Summary>(
    'Response times by kind of request',
    [
      { header: 'Kind', cell: ({ kind }) => KINDS[kind] },
      countColumn('Requests', (row) => row.attempts),
      { header: 'Median', cell: (row) => duration(row.median_ms / SECOND), style: 'number' },
      { header: '95% within', cell: (row) => duration(row.p95_ms / SECOND), style: 'number' },
      { header: 'Slowest', cell: (row) => duration(row.slowest_ms / SECOND), style: 'number' },
    ],
    summaries,
  )}`;
}

function histograms(summaries: Summary[], bins: Bin[]): Html {
  const edge = (bin: number): number => 10 ** (bin / BINS_A_DECADE);
  const tallest = (kind: Kind): number => Math.max(...bins.map((bin) => (bin.kind === kind ? bin.attempts : 0)));
  const decades = bins.map(({ bin }) => Math.floor(bin / BINS_A_DECADE));
  const [lowest, highest] = [Math.min(...decades), Math.max(...decades) + 1];
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, index) => 10 ** (lowest + index));

  return chart({
    description: 'Histograms of response time by kind of request; the table below gives the figures',
    caption: 'Time is on a log scale. Each kind is scaled to its own tallest bar.',
    options: () => ({
      height: 34 + 52 * summaries.length,
      marginTop: 6,
      marginLeft: 86,
      marginRight: 22,
      x: {
        type: 'log',
        domain: [10 ** lowest, 10 ** highest],
        ticks,
        tickFormat: (ms: number) => (ms < 1000 ? `${ms} ms` : `${ms / 1000} s`),
        label: null,
        grid: true,
      },
      y: { axis: null },
      fy: { domain: summaries.map(({ kind }) => KINDS[kind]), label: null, padding: 0.18 },
      marks: [
        rectY(bins, {
          fy: ({ kind }: Bin) => KINDS[kind],
          x1: ({ bin }) => edge(bin),
          x2: ({ bin }) => edge(bin + 1),
          // A single slow request among thousands still shows.
          y2: ({ kind, attempts }) => Math.max(0.04, attempts / tallest(kind)),
          y1: 0,
          fill: COLOURS.main,
          insetLeft: 1,
          title: ({ bin, attempts }) =>
            `${duration(edge(bin) / SECOND)} to ${duration(edge(bin + 1) / SECOND)}: ${counted(attempts, 'request')}`,
        }),
        ruleY([0], { strokeOpacity: 0.4 }),
      ],
    }),
  });
}
