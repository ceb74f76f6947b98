import { areaY, dot, type Markish, type PlotOptions, rect } from '@observablehq/plot';
import { SECOND } from '../../../contracts/limits.ts';
import type { RequestRow } from '../../../contracts/tables/runs.ts';
import { counted, duration } from '../../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { type Chart, COLOURS, chart } from '../chart.ts';
import { type Html, html } from '../html.ts';
import { select } from '../select.ts';
import { sum, timeUnit } from '../words.ts';
import { type BusyBin, selectBusyBins } from './busy-bins.ts';
import { FAILED, type Slot, type Span, slotNumbers, slotsTable, spanOf } from './slots.ts';

type Attempt = Pick<RequestRow, 'slot' | 'kind' | 'subject' | 'outcome' | 'start_ms' | 'duration_ms'> & {
  failed: boolean;
};

/** About as many as can be told apart on a phone. A longer run is drawn in bins, with a close-up of this many. */
const MOST_DRAWN = 100;
const HALF_LANE = 0.38;

const LEGEND: NonNullable<Chart['legend']> = [
  ['Busy', COLOURS.main],
  ['Idle', COLOURS.idle],
  ['Failed or refused', COLOURS.problem],
];

export async function timeline(engine: QueryEngine, ofRun: string, slots: Slot[]): Promise<Html> {
  const [span, lanes] = [spanOf(slots), slotNumbers(slots)];
  const total = sum(slots, (slot) => slot.attempts);
  const charts =
    total <= MOST_DRAWN
      ? eachRequest(await selectAttempts(engine, ofRun, span), span, lanes, 'Each bar is one request.')
      : [
          overview(await selectBusyBins(engine, ofRun, span, lanes), span, lanes),
          await closeUp(engine, ofRun, total, span, lanes),
        ];
  return html`<h3>Slot timeline</h3>${charts}${slotsTable(slots)}`;
}

/** Every request that overlaps the span. The limit matters only where a run sent hundreds in one millisecond. */
function selectAttempts(engine: QueryEngine, ofRun: string, { start, end }: Span): Promise<Attempt[]> {
  const sql = `SELECT slot, kind, subject, outcome, start_ms, duration_ms, ${FAILED} AS failed
FROM requests WHERE ${ofRun} AND start_ms <= ${end} AND start_ms + duration_ms >= ${start}
ORDER BY start_ms, slot LIMIT ${2 * MOST_DRAWN}`;
  return select<Attempt>(engine, sql);
}

async function closeUp(engine: QueryEngine, ofRun: string, total: number, run: Span, lanes: number[]): Promise<Html> {
  const skipped = Math.floor((total - MOST_DRAWN) / 2);
  const sql = `SELECT start_ms FROM requests WHERE ${ofRun} ORDER BY start_ms OFFSET ${skipped} LIMIT ${MOST_DRAWN}`;
  const starts = (await select<{ start_ms: number }>(engine, sql)).map((row) => row.start_ms);
  const span = { start: Math.min(...starts), end: Math.max(...starts) + 1 };
  const caption = `Close-up from the middle of the run, ${duration((span.start - run.start) / SECOND)} in. Each bar is one request.`;
  return eachRequest(await selectAttempts(engine, ofRun, span), span, lanes, caption, []);
}

function eachRequest(attempts: Attempt[], span: Span, lanes: number[], caption: string, legend = LEGEND): Html {
  const length = span.end - span.start;
  const bars = attempts.map((attempt) => {
    // At least a hairline, and cut at the edges.
    const to = Math.min(length, attempt.start_ms - span.start + Math.max(attempt.duration_ms, length / 400));
    return { ...attempt, from: Math.max(0, Math.min(attempt.start_ms - span.start, to - length / 400)), to };
  });
  return chart({
    description: `Timeline of ${counted(attempts.length, 'request')} in ${lanes.length} slots over ${duration(length / SECOND)}`,
    legend,
    caption,
    options: () =>
      lanesPlot(length, lanes, (unit) =>
        rect(bars, {
          x1: ({ from }) => from / unit,
          x2: ({ to }) => to / unit,
          y1: ({ slot }) => slot - HALF_LANE,
          y2: ({ slot }) => slot + HALF_LANE,
          fill: ({ failed }) => (failed ? COLOURS.problem : COLOURS.main),
          stroke: COLOURS.paper,
          strokeWidth: 1,
          paintOrder: 'stroke',
          title: ({ kind, subject, outcome, duration_ms }) =>
            `${kind} ${subject}: ${outcome}, ${duration(duration_ms / SECOND)}`,
        }),
      ),
  });
}

function overview(bins: BusyBin[], span: Span, lanes: number[]): Html {
  const length = span.end - span.start;
  const steps = bins.flatMap((bin) =>
    [bin.from, bin.to].map((at) => ({ at, slot: bin.slot, share: Math.min(1, bin.busy / (bin.to - bin.from)) })),
  );
  const troubled = bins.filter(({ failures }) => failures > 0);
  return chart({
    description: `Busy share of each of ${lanes.length} slots over ${duration(length / SECOND)}; the table below gives the totals`,
    legend: LEGEND,
    caption: `The whole run. A lane's filled height is the share of each ${duration((bins[0]?.to ?? 0) / SECOND)} that the slot spent waiting for a reply.`,
    options: (narrow) =>
      lanesPlot(length, lanes, (unit) => [
        areaY(steps, {
          x: ({ at }) => at / unit,
          z: 'slot',
          y1: ({ slot }) => slot + HALF_LANE,
          y2: ({ slot, share }) => slot + HALF_LANE - 2 * HALF_LANE * share,
          fill: COLOURS.main,
        }),
        dot(troubled, {
          x: ({ from, to }) => (from + to) / 2 / unit,
          y: ({ slot }) => slot - HALF_LANE + 0.1,
          r: narrow ? 1.2 : 2,
          fill: COLOURS.problem,
        }),
      ]),
  });
}

/** One idle lane for each slot, under marks whose x is in the unit that they are given. */
function lanesPlot(length: number, lanes: number[], marksIn: (unitMs: number) => Markish): PlotOptions {
  const unit = timeUnit(length);
  const end = length / unit.milliseconds;
  return {
    height: 44 + 32 * lanes.length,
    marginTop: 4,
    marginBottom: 40,
    marginLeft: 46,
    marginRight: 12,
    x: { domain: [0, end], label: unit.name, labelAnchor: 'center', labelArrow: false, tickSpacing: 70 },
    y: {
      domain: [lanes.length + 0.5, 0.5],
      ticks: lanes,
      tickFormat: (slot: number) => `Slot ${slot}`,
      tickSize: 0,
      label: null,
    },
    color: { type: 'identity' },
    marks: [
      rect(lanes, {
        x1: 0,
        x2: end,
        y1: (slot) => slot - HALF_LANE,
        y2: (slot) => slot + HALF_LANE,
        fill: COLOURS.idle,
      }),
      marksIn(unit.milliseconds),
    ],
  };
}
