import type { HeadStart, StepRef } from '../../../contracts/steps.ts';
import type { Context } from '../context.ts';
import { loadRun, type Run } from '../run.ts';
import { stageStructures } from './combine.ts';
import { itemsStored, storeFirstRows } from './store-rows.ts';

export interface HeadStartEvent extends StepRef {
  ahead?: HeadStart[];
}

const WORK: Record<HeadStart, (run: Run, context: Context) => Promise<unknown>> = {
  count: ({ runId }, context) => itemsStored(runId, context),
  rows: ({ runId }, context) => storeFirstRows(runId, context),
  // The progress that is shown is the fetchers'.
  structures: (run, context) => stageStructures(run, () => {}, context),
};

/** Does what need not wait for the round that is being fetched. */
export async function headStart(event: HeadStartEvent, context: Context): Promise<void> {
  const run = await loadRun(context.raw, event);
  for (const work of event.ahead ?? []) await WORK[work](run, context);
}
