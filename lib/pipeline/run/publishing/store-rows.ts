import { keys } from '../../../contracts/keys.ts';
import type { OnProgress, StepRef } from '../../../contracts/steps.ts';
import { batchesOf } from '../../store/batches.ts';
import type { ValueWrite } from '../../store/values.ts';
import { type Context, progressOf } from '../context.ts';

/** The lock is checked this often, since a Lambda goes on running after its execution was stopped. */
const WRITES_PER_CHECK = 2000;

/** Brings DynamoDB into line with the pending tables. */
export async function storeRows({ runId }: StepRef, context: Context): Promise<void> {
  const { pending } = await context.control.held(runId);
  if (!pending || pending.lines?.writes === 0) return;
  const onProgress = progressOf(runId, context);
  // A run that finishes another's work cannot know what has become of DynamoDB since.
  const stored = pending.runId === runId && (await context.raw.has(keys.stagedNote(runId, 'stored')));
  if (!stored) await applyWrites(runId, pending.runId, onProgress, context);
  await onProgress('Publishing');
}

/** Only while nothing is published: then the rows contradict no table, and a next run compares every item anyway. */
export async function storeFirstRows(runId: string, context: Context): Promise<void> {
  if ((await context.control.held(runId)).heading) return;
  await applyWrites(runId, runId, () => {}, context);
  await context.raw.putJson(keys.stagedNote(runId, 'stored'), true);
}

async function applyWrites(runId: string, stagedBy: string, onProgress: OnProgress, context: Context): Promise<void> {
  const { control, raw, values } = context;
  const all = await raw.getLines<ValueWrite>(keys.staged(stagedBy, 'writes'));
  let done = 0;
  for (const writes of batchesOf(all, WRITES_PER_CHECK)) {
    await control.held(runId);
    await onProgress('Storing rows', done, all.length);
    await values.apply(writes);
    done += writes.length;
  }
}

/** How many items DynamoDB holds as this run begins. Null where its rows are in doubt anyway. */
export async function itemsStored(runId: string, { control, raw, values }: Context): Promise<number | null> {
  if (!(await control.read()).heading?.rowsStored) return null;
  const key = keys.stagedNote(runId, 'items');
  const counted = await raw.findJson<number>(key);
  if (counted !== null) return counted;
  const items = await values.countItems();
  await raw.putJson(key, items);
  return items;
}
