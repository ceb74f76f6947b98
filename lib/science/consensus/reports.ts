import type { PkaRow } from '../../contracts/tables/pka.ts';
import { groupBy } from '../group.ts';
import { median } from './order.ts';

/**
 * Names the report that a row is part of. Values of one report were measured together, so those that it tells apart
 * are different steps however close they are.
 */
export type ReportOf = (row: PkaRow) => string;

/** A report is a text of several values, or the one-value rows that one entry takes from one paper. */
export function reportsAmong(rows: readonly PkaRow[]): ReportOf {
  const texts = groupBy(rows, (row) => row.datum_id);
  return (row) => {
    if (row.flags.includes('alternative')) return row.row_id;
    if ((texts.get(row.datum_id) as PkaRow[]).length > 1) return row.datum_id;
    const entry = `${row.source}\n${row.source_id}`;
    if (row.step !== null || row.site !== null) return `${entry}\n${row.citation}`;
    // ChEMBL cites each assay apart, and still tells an acidic pKa from a basic one.
    return row.acid_base ? entry : row.row_id;
  };
}

/** The steps that one report tells apart, from the lowest. Rows must be in order of value, except to count the steps. */
export function stepsOfReport(rows: readonly PkaRow[]): PkaRow[][] {
  if (rows.length === 1) return [[...rows]];
  const oneText = rows.every((row) => row.datum_id === rows[0]?.datum_id);
  const ranks = new Map<string, number>();
  const steps = groupBy(rows, (row) => {
    if (!oneText) return row.step === null ? `site ${row.site ?? row.acid_base}` : `step ${row.step}`;
    // Within a text, numbers under the same conditions are different steps, and their order pairs them across conditions.
    const conditions = `${row.step} ${row.temperature_C} ${row.ionic_strength} ${row.method}`;
    const rank = (ranks.get(conditions) ?? 0) + 1;
    ranks.set(conditions, rank);
    return `step ${row.step} rank ${rank}`;
  });
  return [...steps.values()].sort((a, b) => median(a) - median(b));
}

/** Whether a row's label or words say that the step is an acid's or a protonated base's. */
export function statedAcidBase(row: PkaRow): PkaRow['acid_base'] {
  const isOfBase = row.constant === 'pKb' || row.constant === 'Kb' || /^pK[ _]?aH|BH/i.test(row.pka_label ?? '');
  return row.acid_base ?? (isOfBase ? 'basic' : null);
}
