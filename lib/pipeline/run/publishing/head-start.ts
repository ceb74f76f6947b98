import type { HeadStart, StepRef } from '../../../contracts/steps.ts';
import type { Context } from '../context.ts';
import { listedCids } from '../listed.ts';
import { loadRun, present, type Run } from '../run.ts';
import { stageStructures } from './combine.ts';
import { checkedProperties, structureReader } from './gather.ts';
import { itemsStored, storeFirstRows } from './store-rows.ts';

export interface HeadStartEvent extends StepRef {
  ahead: HeadStart;
}

/** The progress that is shown is the fetchers'. */
const silent = (): void => {};

const WORK: Record<HeadStart, (run: Run, context: Context) => Promise<unknown>> = {
  count: ({ runId }, context) => itemsStored(runId, context),
  rows: ({ runId }, context) => storeFirstRows(runId, context),
  molecules: (run, context) =>
    checkedProperties(
      run,
      [present(run.compounds, 'compounds').heading, listedCids(run)],
      structureReader(run, silent, context),
      context,
    ),
  structures: (run, context) => stageStructures(run, silent, context),
};

/** Does what need not wait for the round that is being fetched. */
export async function headStart(event: HeadStartEvent, context: Context): Promise<void> {
  await WORK[event.ahead](await loadRun(context.raw, event), context);
}
