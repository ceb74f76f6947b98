import type { PkaRow } from '../../contracts/tables/pka.ts';
import { byText } from '../rows/row.ts';

/** Neighbouring values further apart than this are different steps, unless something ties them. */
const STEP_GAP = 1;
/** How far a series over temperature, or a lone stray value, may lie from the rest of its step. */
const STRAY_GAP = 2;
/** A step needs this many values before a lone value near it is taken for its outlier. */
const WELL_KNOWN = 3;

/** The median of values that are in order. */
export function median(rows: readonly PkaRow[]): number {
  const at = (index: number): number => (rows[index] as PkaRow).pka_value;
  return (at((rows.length - 1) >> 1) + at(rows.length >> 1)) / 2;
}

export const byValue = (a: PkaRow, b: PkaRow): number => a.pka_value - b.pka_value || byText(a.row_id, b.row_id);

/** Says which rows were reported together: those of one text, or the one-value rows of one paper in one entry. */
type Witness = (row: PkaRow) => string;

function witnessFor(rows: readonly PkaRow[]): Witness {
  const texts = Map.groupBy(rows, (row) => row.datum_id);
  return (row) => {
    if (row.flags.includes('alternative')) return row.row_id;
    if ((texts.get(row.datum_id) as PkaRow[]).length > 1) return row.datum_id;
    const named = row.step !== null || row.site !== null;
    return named
      ? `${row.source}\n${row.source_id}\n${row.citation}`
      : row.acid_base
        ? `${row.source}\n${row.source_id}`
        : row.row_id;
  };
}

/** The steps that one witness tells apart, each with its rows, from the lowest. */
function stepsOfWitness(rows: readonly PkaRow[]): PkaRow[][] {
  if (rows.length === 1) return [[...rows]];
  const oneText = rows.every((row) => row.datum_id === rows[0]?.datum_id);
  const ranks = new Map<string, number>();
  const parts = Map.groupBy(rows, (row) => {
    if (row.step !== null) return `step ${row.step}`;
    if (!oneText) return `site ${row.site ?? row.acid_base}`;
    // Within a text, numbers under the same conditions are different steps, and their order pairs them across conditions.
    const conditions = `${row.temperature_C} ${row.ionic_strength} ${row.method}`;
    ranks.set(conditions, (ranks.get(conditions) ?? 0) + 1);
    return `rank ${ranks.get(conditions)}`;
  });
  return [...parts.values()].sort((a, b) => median(a) - median(b));
}

const stepsByWitness = (rows: readonly PkaRow[], witness: Witness): PkaRow[][][] =>
  [...Map.groupBy(rows, witness).values()].map(stepsOfWitness);

/** Splits a run of close values into as many steps as any one witness tells apart in it. */
function split(run: readonly PkaRow[], witness: Witness): PkaRow[][] {
  const witnesses = stepsByWitness(run, witness);
  const count = witnesses.reduce((most, parts) => Math.max(most, parts.length), 0);
  if (count === 1) return [[...run]];
  const steps: PkaRow[][] = Array.from({ length: count }, (_, step) =>
    witnesses.flatMap((parts) => (parts.length === count ? (parts[step] as PkaRow[]) : [])).sort(byValue),
  );
  const centres = steps.map(median);
  for (const parts of witnesses.filter(({ length }) => length < count)) {
    let step = 0;
    for (const [index, part] of parts.entries()) {
      const distance = (at: number): number => Math.abs((centres[at] as number) - median(part));
      // The nearest step that leaves one for each of the witness's remaining parts.
      while (step < count - (parts.length - index) && distance(step + 1) <= distance(step)) step++;
      for (const row of part) steps[step]?.push(row);
      step++;
    }
  }
  return steps.map((step) => step.sort(byValue));
}

function isSeries(a: PkaRow, b: PkaRow, witness: Witness): boolean {
  return a.temperature_C !== b.temperature_C && a.step === b.step && a.site === b.site && witness(a) === witness(b);
}

function runsOf(rows: readonly PkaRow[], witness: Witness): PkaRow[][] {
  const runs: PkaRow[][] = [];
  for (const [at, row] of rows.entries()) {
    const below = rows[at - 1];
    const gap = below ? row.pka_value - below.pka_value : Infinity;
    if (gap <= STEP_GAP + 1e-9 || (below && gap <= STRAY_GAP && isSeries(below, row, witness))) runs.at(-1)?.push(row);
    else runs.push([row]);
  }
  return runs;
}

/** Whether a lone value is a poor report of a well-known step, and not a step of its own. */
function isStrayOf(row: PkaRow, step: readonly PkaRow[], witness: Witness): boolean {
  if (step.length < WELL_KNOWN || Math.abs(median(step) - row.pka_value) > STRAY_GAP) return false;
  const differs = (key: 'step' | 'acid_base'): boolean =>
    row[key] !== null && step.some((other) => other[key] !== null) && step.every((other) => other[key] !== row[key]);
  if (
    differs('step') ||
    differs('acid_base') ||
    (row.step !== null && row.step > 1 && step.every((other) => other.step === null))
  )
    return false;
  const own = witness(row);
  return stepsOfWitness([...step.filter((other) => witness(other) === own), row].sort(byValue)).length === 1;
}

/** Groups one compound's values into ionisation steps. Both the rows given and each step's rows are in order of value. */
export function groupIntoSteps(rows: readonly PkaRow[]): PkaRow[][] {
  if (rows.length === 1) return [[...rows]];
  const witness = witnessFor(rows);
  const steps = runsOf(rows, witness).flatMap((run) => split(run, witness));
  for (const [at, step] of steps.entries()) {
    const [lone] = step;
    if (!lone || step.length > 1) continue;
    const distance = (other: readonly PkaRow[]): number => Math.abs(median(other) - lone.pka_value);
    const [home] = [steps[at - 1], steps[at + 1]]
      .filter((other): other is PkaRow[] => !!other && isStrayOf(lone, other, witness))
      .sort((a, b) => distance(a) - distance(b));
    if (!home) continue;
    home.push(lone);
    home.sort(byValue);
    step.length = 0;
  }
  return steps.filter(({ length }) => length > 0);
}
