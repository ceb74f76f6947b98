import { LOSS_LIMIT } from '../../contracts/limits.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import { figure } from '../../contracts/words.ts';

/** How many things a depositor gave, and how many of them have each field or column filled. */
export interface Counts {
  total: number;
  filled: Map<string, number>;
}

/** By depositor. */
export type Tally = Map<string, Counts>;

export type StoredTally = [depositor: string, total: number, filled: [string, number][]][];

/** A smaller fall than this can be an ordinary week's edits, whatever share it is. */
const FEWEST_LOST = 5;

export function count(tally: Tally, depositor: string, filled: Iterable<string>): void {
  const counts = tally.get(depositor) ?? { total: 0, filled: new Map() };
  tally.set(depositor, counts);
  counts.total++;
  for (const name of filled) counts.filled.set(name, (counts.filled.get(name) ?? 0) + 1);
}

export function toStored(tally: Tally): StoredTally {
  return Array.from(tally, ([depositor, { total, filled }]) => [depositor, total, [...filled]]);
}

export function fromStored(stored: StoredTally): Tally {
  return new Map(stored.map(([depositor, total, filled]) => [depositor, { total, filled: new Map(filled) }]));
}

/** A mark that is false and a list that is empty count as not filled. Each flag counts as a column. */
function tallyOfRows(rows: readonly PkaRow[]): Tally {
  const tally: Tally = new Map();
  for (const row of rows) {
    const filled = row.flags.map((flag) => `flags (${flag})`);
    for (const column in row) {
      const cell = row[column as keyof PkaRow];
      if (cell !== null && cell !== false && !Array.isArray(cell)) filled.push(column);
    }
    count(tally, row.source, filled);
  }
  return tally;
}

/** Each large fall in a depositor's rows of `pka`, or in how many have a column filled, as a clause. */
export function fallsInRows(before: readonly PkaRow[], after: readonly PkaRow[]): string[] {
  const kept = new Set(after.map(({ row_id }) => row_id));
  const [was, is] = [tallyOfRows(before), tallyOfRows(after)];
  const gone = Map.groupBy(
    before.filter(({ row_id }) => !kept.has(row_id)),
    ({ source }) => source,
  );
  return [...was].flatMap(([depositor, counts]) => {
    const lost = gone.get(depositor)?.length ?? 0;
    if (lost > counts.total * LOSS_LIMIT && (lost >= FEWEST_LOST || !is.has(depositor)))
      return [`${depositor} would lose ${figure(lost)} of its ${figure(counts.total)} rows`];
    return fallen(counts, is.get(depositor), false).map((fall) => `${depositor}'s rows with ${fall}`);
  });
}

/** The same for what PubChem sent, where a field that has vanished counts however few had it. */
export function fallsInFields(before: Tally, after: Tally, matters: (field: string) => boolean): string[] {
  return [...before].flatMap(([depositor, { total, filled }]) => {
    const counts = { total, filled: new Map([...filled].filter(([field]) => matters(field))) };
    return fallen(counts, after.get(depositor), true).map((fall) => `in ${depositor}, those with ${fall}`);
  });
}

export function fallen(before: Counts, after: Counts | undefined, vanishingCounts: boolean): string[] {
  if (!after) return [];
  const removed = Math.max(0, before.total - after.total);
  return [...before.filled].flatMap(([name, was]) => {
    const is = after.filled.get(name) ?? 0;
    const expected = was * Math.min(1, after.total / before.total);
    const large = is < expected * (1 - LOSS_LIMIT) && expected - is >= FEWEST_LOST;
    const vanished = vanishingCounts && is === 0 && was > removed;
    return large || vanished ? [`${name} would fall from ${figure(was)} to ${figure(is)}`] : [];
  });
}
