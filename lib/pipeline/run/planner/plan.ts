import type { CaughtError, Step, StepRef } from '../../../contracts/steps.ts';
import type { Context } from '../context.ts';
import { addReport, loadRun, type Report, type Run, saveRun } from '../run.ts';
import { EVENTS } from './chunks.ts';
import { newJob, nextRound, settleRound } from './job.ts';
import { stageNamed } from './order.ts';

export interface PlanEvent extends StepRef {
  /** From the task that the last step asked for. */
  report?: Partial<Report>;
  /** From each chunk of the last step's round: empty, or its error. */
  fetched?: CaughtError[];
}

/** Takes in what the last step achieved, and decides the next. */
export async function plan(event: PlanEvent, context: Context): Promise<Step> {
  const [run] = await Promise.all([loadRun(context.raw, event), context.control.held(event.runId)]);
  run.step++;
  run.events += EVENTS.step;
  addReport(run, event.report ?? {});
  if (run.job) {
    const errors = (event.fetched ?? []).filter((chunk) => chunk.Error);
    await settleRound(run, run.job, event.step, errors, context);
  }
  const step = await advance(run, context);
  await saveRun(context.raw, run);
  return step;
}

async function advance(run: Run, context: Context): Promise<Step> {
  const { runId, step } = run;
  for (;;) {
    const round = run.job && (await nextRound(run, run.job, context));
    if (round) return round;

    const { stage, next } = stageNamed(run.stage);
    const move = await stage(run, context, run.job?.results ?? []);
    run.stage = next[move.exit] as string;
    run.job = 'fetch' in move ? { ...newJob(move.label, move.fetch), ahead: move.ahead } : null;
    if ('label' in move) context.log.info(move.label, { requests: run.job?.total });
    if ('task' in move) {
      await context.gate.setProgress({ runId, label: move.label, done: 0, total: 0 });
      return { runId, step, next: move.task };
    }
  }
}
