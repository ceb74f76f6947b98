import { keys } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import { batchesOf } from '../../store/batches.ts';
import type { ValueWrite } from '../../store/values.ts';
import type { Context } from '../context.ts';

/** The lock is checked this often, since a Lambda goes on running after its execution was stopped. */
const WRITES_PER_CHECK = 2000;

/** Brings DynamoDB into line with the pending tables. */
export async function storeRows({ runId }: StepRef, { control, raw, values, gate }: Context): Promise<void> {
  const { pending } = await control.held(runId);
  if (!pending || pending.lines?.writes === 0) return;
  const all = await raw.getLines<ValueWrite>(keys.staged(pending.runId, 'writes'));
  let done = 0;
  for (const writes of batchesOf(all, WRITES_PER_CHECK)) {
    await control.held(runId);
    await gate.setProgress({ runId, label: 'Storing rows', done, total: all.length });
    await values.apply(writes);
    done += writes.length;
  }
  await gate.setProgress({ runId, label: 'Publishing', done: 0, total: 0 });
}
