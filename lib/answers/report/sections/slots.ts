import { SECOND, SLOTS } from '../../../contracts/limits.ts';
import { duration } from '../../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import type { Html } from '../html.ts';
import { countColumn, shareColumn, table } from '../parts.ts';
import { select } from '../select.ts';

export interface Slot {
  slot: number;
  attempts: number;
  failures: number;
  busy_ms: number;
  first_ms: number;
  last_ms: number;
}

/** Milliseconds since 1970. */
export interface Span {
  start: number;
  end: number;
}

/** "Not found" is an answer. */
export const FAILED = "outcome NOT IN ('ok', 'not_found')";

/** The slots that sent anything. `ofRun` is the SQL condition that picks the run's requests. */
export function selectSlots(engine: QueryEngine, ofRun: string): Promise<Slot[]> {
  const sql = `SELECT slot, count(*) AS attempts, count(*) FILTER (WHERE ${FAILED}) AS failures,
  sum(duration_ms) AS busy_ms, min(start_ms) AS first_ms, max(start_ms + duration_ms) AS last_ms
FROM requests WHERE ${ofRun} GROUP BY slot`;
  return select<Slot>(engine, sql);
}

export function spanOf(slots: Slot[]): Span {
  const start = Math.min(...slots.map((slot) => slot.first_ms));
  return { start, end: Math.max(start + 1, ...slots.map((slot) => slot.last_ms)) };
}

/** All five, since a slot that sent nothing was idle throughout. */
export function slotNumbers(slots: Slot[]): number[] {
  return Array.from({ length: Math.max(SLOTS, ...slots.map(({ slot }) => slot)) }, (_, index) => index + 1);
}

export function slotsTable(slots: Slot[]): Html {
  const { start, end } = spanOf(slots);
  const rows = slotNumbers(slots).map(
    (slot) => slots.find((used) => used.slot === slot) ?? { slot, attempts: 0, busy_ms: 0 },
  );
  return table<Pick<Slot, 'slot' | 'attempts' | 'busy_ms'>>(
    'Busy and idle time by slot',
    [
      { header: 'Slot', cell: ({ slot }) => slot },
      countColumn('Requests', (row) => row.attempts),
      { header: 'Busy', cell: (row) => duration(row.busy_ms / SECOND), style: 'number' },
      { header: 'Idle', cell: (row) => duration(Math.max(0, end - start - row.busy_ms) / SECOND), style: 'number' },
      shareColumn('Busy share', (row) => row.busy_ms, end - start),
    ],
    rows,
  );
}
