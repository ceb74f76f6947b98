import type { PkaRow } from '../../contracts/tables/pka.ts';
import { groupBy } from '../group.ts';
import { round } from '../parser/values/scale.ts';
import { byValue, highest, lowest, median } from './order.ts';
import { type ReportOf, stepsOfReport } from './reports.ts';

// STATISTICAL_GAP is from theory. The other limits were set by hand.
/** Neighbouring values further apart than this are different steps, unless something ties them. */
const STEP_GAP = 1;
/** How far a value that is tied to a step, or a lone stray value, may lie from it. */
const STRAY_GAP = 2;
/** Even two identical, independent groups give steps this far apart: log 4. */
const STATISTICAL_GAP = 0.6;
/** A step needs this many values before a lone value near it is taken for its outlier. */
const WELL_KNOWN = 3;

/** Whether two values are said to be one step: they bear one number, or are one series over temperature. */
function areTied(a: PkaRow, b: PkaRow, reportOf: ReportOf): boolean {
  if (a.step !== b.step || a.site !== b.site) return false;
  return a.step !== null || (a.temperature_C !== b.temperature_C && reportOf(a) === reportOf(b));
}

/** Cuts the values into runs wherever there is a gap. */
function runsOf(rows: readonly PkaRow[], reportOf: ReportOf): PkaRow[][] {
  const runs: PkaRow[][] = [];
  for (const [at, row] of rows.entries()) {
    const below = rows[at - 1];
    const gap = below ? round(row.pka_value - below.pka_value) : Infinity;
    if (below && (gap <= STEP_GAP || (gap <= STRAY_GAP && areTied(below, row, reportOf)))) runs.at(-1)?.push(row);
    else runs.push([row]);
  }
  return runs;
}

/** A pK1 from one paper and a pK2 from another. Papers number differently, so they must also lie clearly apart. */
function numberedSteps(run: readonly PkaRow[]): PkaRow[][] | null {
  const numbered = run.filter((row) => row.step !== null);
  const steps = [...groupBy(numbered, (row) => row.step).values()];
  const apart = steps.every(
    (step, at) => at === 0 || round(lowest(step) - highest(steps[at - 1] as PkaRow[])) >= STATISTICAL_GAP,
  );
  return steps.length > 1 && apart ? steps : null;
}

/** Puts each of a report's steps with the nearest centre that keeps their order and leaves one for each of the rest. */
function distribute(report: readonly PkaRow[][], centres: readonly number[], steps: readonly PkaRow[][]): void {
  let step = 0;
  for (const [index, rows] of report.entries()) {
    const distance = (at: number): number => Math.abs((centres[at] as number) - median(rows));
    const last = centres.length - (report.length - index);
    while (step < last && distance(step + 1) <= distance(step)) step++;
    for (const row of rows) steps[step]?.push(row);
    step++;
  }
}

/** Splits a run into as many steps as any one report tells apart in it. The fullest reports say where they lie. */
function split(run: PkaRow[], reportOf: ReportOf): PkaRow[][] {
  const reports = [...groupBy(run, reportOf).values()].map(stepsOfReport);
  const count = reports.reduce((most, report) => Math.max(most, report.length), 0);
  const fullest = reports.filter((report) => report.length === count);
  const anchors =
    count > 1
      ? Array.from({ length: count }, (_, at) => fullest.flatMap((report) => report[at] as PkaRow[]).sort(byValue))
      : numberedSteps(run);
  if (!anchors) return [run];
  const centres = anchors.map(median);
  const steps: PkaRow[][] = anchors.map(() => []);
  for (const report of reports) distribute(report, centres, steps);
  return steps.map((step) => step.sort(byValue));
}

/** Whether a lone value is a poor report of a well-known step, and nothing marks it as a step of its own. */
function isStrayOf(lone: PkaRow, step: readonly PkaRow[], reportOf: ReportOf): boolean {
  if (step.length < WELL_KNOWN || Math.abs(median(step) - lone.pka_value) > STRAY_GAP) return false;
  if (lone.step !== null && !step.some((row) => (row.step ?? 1) === lone.step)) return false;
  const kinds = new Set(step.map((row) => row.acid_base).filter(Boolean));
  if (lone.acid_base && kinds.size > 0 && !kinds.has(lone.acid_base)) return false;
  const report = reportOf(lone);
  return stepsOfReport([...step.filter((row) => reportOf(row) === report), lone]).length === 1;
}

/** Moves each such lone value into the nearer of the steps beside it, and drops the steps that are empty. */
function absorbStrays(steps: readonly PkaRow[][], reportOf: ReportOf): PkaRow[][] {
  for (const [at, step] of steps.entries()) {
    const [lone] = step;
    if (!lone || step.length > 1) continue;
    const distance = (other: readonly PkaRow[]): number => Math.abs(median(other) - lone.pka_value);
    const homes = [steps[at - 1] ?? [], steps[at + 1] ?? []].filter((other) => isStrayOf(lone, other, reportOf));
    const [home] = homes.sort((a, b) => distance(a) - distance(b));
    home?.push(step.pop() as PkaRow);
    home?.sort(byValue);
  }
  return steps.filter((step) => step.length > 0);
}

/** Groups one compound's values by their size, numbers and reports. Rows come in order of value, and stay so in each cluster. */
export function clusterValues(rows: PkaRow[], reportOf: ReportOf): PkaRow[][] {
  if (rows.length === 1) return [rows];
  const steps = runsOf(rows, reportOf).flatMap((run) => (run.length === 1 ? [run] : split(run, reportOf)));
  return absorbStrays(steps, reportOf);
}
