import type { ConsensusRow } from '../../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../../contracts/tables/pka.ts';
import { type Fate, MEASUREMENT_COLUMNS, type Measurement, type Reference } from '../model.ts';
import type { Entry } from './entries.ts';

/** Each entry's own values and those of other entries that its steps rest on, and the references that they cite. */
export function measurementsOf(entries: readonly Entry[]): { measurements: Measurement[][]; references: Reference[] } {
  const setAside = entries.flatMap((entry) => entry.setAside);
  const fatesAbroad = new Map<string, Fate>([
    ...entries.flatMap(({ steps }, place) =>
      [...fatesIn(steps).keys()].map((id): [string, Fate] => [id, { is: 'elsewhere', place }]),
    ),
    ...setAside.map(({ row_id, detail }): [string, Fate] => [row_id, { is: 'set_aside', detail }]),
  ]);
  const references: Reference[] = [];
  const referencePlaces = new Map<string, number>();

  function referenceOf({ source, citation, doi, pmid }: PkaRow): number {
    const reference = { source, citation, doi, pmid };
    const key = JSON.stringify(reference);
    if (!referencePlaces.has(key)) referencePlaces.set(key, references.push(reference) - 1);
    return referencePlaces.get(key) as number;
  }

  const measurements = entries.map((entry): Measurement[] => {
    const fates = fatesIn(entry.steps);
    return entry.values.map((value) => ({
      ...pick(value, MEASUREMENT_COLUMNS),
      fate: fates.get(value.row_id) ?? fatesAbroad.get(value.row_id) ?? { is: 'unused' },
      reference: referenceOf(value),
      reportedFor: entry.own.includes(value) ? undefined : (value.name ?? 'another entry'),
    }));
  });
  return { measurements, references };
}

function fatesIn(steps: readonly ConsensusRow[]): Map<string, Fate> {
  const fates = new Map<string, Fate>();
  for (const { step, row_ids, outlier_row_ids } of steps) {
    for (const id of row_ids) fates.set(id, { is: 'used', step });
    for (const id of outlier_row_ids) fates.set(id, { is: 'outlier', step });
  }
  return fates;
}

export function pick<Row, Key extends keyof Row>(row: Row, keys: readonly Key[]): Pick<Row, Key> {
  // The first release's rows lack the later columns.
  return Object.fromEntries(keys.map((key) => [key, row[key] ?? null])) as Pick<Row, Key>;
}
