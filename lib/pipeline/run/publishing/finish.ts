import { keys } from '../../../contracts/keys.ts';
import { type CaughtError, causeOf, type StepRef } from '../../../contracts/steps.ts';
import type { RunRow } from '../../../contracts/tables/runs.ts';
import { WORK, withoutWork } from '../begun.ts';
import type { Context } from '../context.ts';
import { addReport, type Report, type Run } from '../run.ts';
import { closeRun } from '../run-row.ts';
import { WITH_LIST } from '../staged.ts';

export interface FinishEvent extends StepRef {
  error?: CaughtError;
  report?: Partial<Report>;
}

/** The output of an execution. The run's row in `runs` has the rest. */
export interface Finished extends Pick<RunRow, 'outcome' | 'cause'> {
  runId: string;
}

/** Records how the run ended, well or badly, and gives up the lock. */
export async function finish(event: FinishEvent, context: Context): Promise<Finished> {
  const { raw, control, clock, log } = context;
  const { runId, error } = event;
  // Not `loadRun`: a run that an earlier release began must be closed too.
  const run = await raw.getJson<Run>(keys.runState(runId, event.step));
  addReport(run, event.report ?? {});
  const cause = [...(error ? [causeOf(error)] : []), ...run.problems].join(' ') || null;
  const outcome = error ? 'failed' : cause ? 'incomplete' : 'succeeded';

  const row = await closeRun(context, runId, {
    finished_at: new Date(clock.now()).toISOString(),
    outcome,
    cause,
    notes: run.notes,
    heading: run.heading,
    lists: Object.keys(run.lists),
    ...listTotals(run),
  });
  for (const name of Object.values(WITH_LIST)) await raw.delete(keys.staged(runId, name));
  const succeeded = outcome === 'succeeded';
  const refreshed = run.heading === 'fetched' || run.heading === 'saved_pages';
  await control.unlock(runId, {
    begun: withoutWork((await control.read()).begun, succeeded ? Object.keys(run.lists).map(WORK.list) : []),
    ...(succeeded && refreshed && { lastSuccessAt: clock.now() }),
  });
  log[succeeded ? 'info' : 'warn'](`The run ended as ${outcome}`, { run: row });
  return { runId, outcome, cause };
}

function listTotals({ lists }: Run): Partial<RunRow> {
  const totals: Record<string, number> = {};
  for (const [column, count] of Object.values(lists).flatMap((counts) => Object.entries(counts))) {
    totals[column] = (totals[column] ?? 0) + count;
  }
  return totals;
}
