import type { HeadStart, StepRef } from '../../../contracts/steps.ts';
import { CompoundReplies } from '../../compounds/replies.ts';
import type { Context } from '../context.ts';
import { wantedCids } from '../listed.ts';
import { loadRun, type Run } from '../run.ts';
import { stageStructures } from './combine.ts';
import { readForCheck, structureReader } from './gather.ts';
import { itemsStored, storeFirstRows } from './store-rows.ts';

export interface HeadStartEvent extends StepRef {
  ahead: HeadStart;
}

/** The progress that is shown is the fetchers'. */
const silent = (): void => {};

const WORK: Record<HeadStart, (run: Run, context: Context) => Promise<unknown>> = {
  count: ({ runId }, context) => itemsStored(runId, context),
  rows: ({ runId }, context) => storeFirstRows(runId, context),
  molecules: async (run, context) =>
    readForCheck(
      await CompoundReplies.open(context.raw, run.realm, 'properties'),
      wantedCids('properties', run),
      structureReader(run, silent, context),
    ),
  structures: (run, context) => stageStructures(run, silent, context),
};

/** Does what need not wait for the round that is being fetched. */
export async function headStart(event: HeadStartEvent, context: Context): Promise<void> {
  await WORK[event.ahead](await loadRun(context.raw, event), context);
}
