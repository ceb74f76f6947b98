import { rectY, ruleY } from '@observablehq/plot';
import { counted, figure } from '../../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { COLOURS, chart } from '../chart.ts';
import type { Html } from '../html.ts';
import { nothing, section } from '../parts.ts';
import { select } from '../select.ts';
import { sum } from '../words.ts';

interface Bin {
  /** The bin's lower edge in half units; null for a bound such as "pKa < 1", which would mislead as a value. */
  half: number | null;
  clean: boolean;
  n: number;
}

/** A few extreme values would squeeze all the others into a corner. */
const [LOWEST, HIGHEST] = [-6, 20];

const BINS = `SELECT CASE WHEN qualifier IN ('<', '>') THEN NULL ELSE floor(pka_value * 2) END AS half, clean, count(*) AS n
FROM pka GROUP BY 1, 2 ORDER BY 2 DESC, 1`;

export async function distributionSection(engine: QueryEngine): Promise<Html> {
  const bins = await select<Bin>(engine, BINS);
  const content = bins.length === 0 ? nothing('No pKa values have been published yet.') : histogram(bins);
  return section('distribution', 'pKa distribution', content);
}

function histogram(bins: Bin[]): Html {
  const numbers = bins.flatMap(({ half, clean, n }) => (half === null ? [] : [{ from: half / 2, clean, n }]));
  const drawn = numbers.filter(({ from }) => from >= LOWEST && from < HIGHEST);
  const [all, unbounded, shown] = [sum(bins, ({ n }) => n), sum(numbers, ({ n }) => n), sum(drawn, ({ n }) => n)];
  const omitted = [
    all > unbounded && `${counted(all - unbounded, 'bound')} (such as pKa < 1)`,
    unbounded > shown && `${figure(unbounded - shown)} below −${-LOWEST} or from ${HIGHEST} up`,
  ].filter(Boolean);
  const caption = `${counted(shown, 'value')} in bins of half a unit.${omitted.length > 0 ? ` Not drawn: ${omitted.join(' and ')}.` : ''}`;
  const edges = drawn.flatMap(({ from }) => [from, from + 0.5]);

  return chart({
    description: `Histogram of ${counted(shown, 'pKa value')}`,
    legend: [
      ['Clean: measured, in water, nothing doubtful', COLOURS.main],
      ['Other', COLOURS.second],
    ],
    caption,
    options: (narrow) => ({
      height: narrow ? 230 : 280,
      marginTop: 26,
      marginBottom: 38,
      marginLeft: 46,
      marginRight: 10,
      x: {
        label: 'pKa',
        labelAnchor: 'center',
        labelArrow: false,
        domain: [Math.min(0, ...edges), Math.max(14, ...edges)],
        tickSpacing: 60,
      },
      y: {
        label: 'Values',
        labelArrow: false,
        grid: true,
        nice: true,
        ticks: 5,
        tickSize: 0,
        tickFormat: (n: number) => (Number.isInteger(n) ? figure(n) : ''),
      },
      color: { type: 'identity' },
      marks: [
        rectY(drawn, {
          x1: 'from',
          x2: ({ from }) => from + 0.5,
          y: 'n',
          fill: ({ clean }) => (clean ? COLOURS.main : COLOURS.second),
          insetLeft: 1,
          title: ({ from, clean, n }) => `pKa ${from} to ${from + 0.5}: ${figure(n)} ${clean ? 'clean' : 'other'}`,
        }),
        ruleY([0]),
      ],
    }),
  });
}
