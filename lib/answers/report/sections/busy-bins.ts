import type { QueryEngine } from '../../query/engine.ts';
import { select } from '../select.ts';
import { FAILED, type Span } from './slots.ts';

/** The requests of one slot that start in one bin and end in one bin. Times count from the start of the span. */
interface Group {
  slot: number;
  first_bin: number;
  last_bin: number;
  attempts: number;
  failures: number;
  starts: number;
  ends: number;
}

export interface BusyBin {
  slot: number;
  from: number;
  to: number;
  busy: number;
  /** Of the requests that started in the bin. */
  failures: number;
}

const BINS = 120;

/** Each slot's exact busy time in equal parts of the span. Only a few hundred rows leave the engine, for any run. */
export async function selectBusyBins(
  engine: QueryEngine,
  ofRun: string,
  span: Span,
  slots: number[],
): Promise<BusyBin[]> {
  const length = span.end - span.start;
  const width = Math.ceil(length / BINS);
  const groups = await select<Group>(
    engine,
    `WITH timed AS (
  SELECT slot, outcome, start_ms - ${span.start} AS from_ms, start_ms - ${span.start} + duration_ms AS to_ms
  FROM requests WHERE ${ofRun}
)
SELECT slot, from_ms / ${width} AS first_bin, to_ms / ${width} AS last_bin, count(*) AS attempts,
  count(*) FILTER (WHERE ${FAILED}) AS failures, sum(from_ms) AS starts, sum(to_ms) AS ends
FROM timed GROUP BY 1, 2, 3`,
  );

  return slots.flatMap((slot) => {
    const bins = Array.from({ length: Math.ceil(length / width) }, (_, index) => {
      return { slot, from: index * width, to: Math.min(length, (index + 1) * width), busy: 0, failures: 0 };
    });
    for (const group of groups.filter((candidate) => candidate.slot === slot)) {
      for (let index = group.first_bin; index <= group.last_bin; index++) {
        // A request that ends on the span's last edge falls just past the last bin.
        const bin = bins[Math.min(index, bins.length - 1)] as BusyBin;
        const starts = index === group.first_bin ? group.starts : group.attempts * index * width;
        const ends = index === group.last_bin ? group.ends : group.attempts * (index + 1) * width;
        bin.busy += ends - starts;
        if (index === group.first_bin) bin.failures += group.failures;
      }
    }
    return bins;
  });
}
