import { RAW } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import { WORK, withoutWork } from '../begun.ts';
import type { Context } from '../context.ts';
import { updateRunRow } from '../run-row.ts';
import { destinationsOf, verifiedFiles } from '../staged.ts';

/** Replaces the published tables with the pending ones, each by one atomic write. */
export async function publishHeading({ runId }: StepRef, { control, raw, results, measure }: Context): Promise<void> {
  const { pending, begun } = await control.held(runId);
  if (pending) {
    const { heading, counts } = pending;
    const files = await verifiedFiles(raw, pending);
    for (const [name, key] of destinationsOf(pending)) {
      await control.held(runId);
      await results.put(key, files.get(name) as Uint8Array);
    }
    await updateRunRow(results, pending.runId, counts);
    await control.update(runId, {
      heading,
      pending: null,
      begun: withoutWork(begun, heading.lacks === 'table' ? [] : [WORK.tableByCid]),
    });
    measure({ Rows: counts.pka_rows ?? 0, Rejects: counts.reject_rows ?? 0 });
  }
  const staged = await raw.list(RAW.staged);
  await control.held(runId);
  for (const key of staged) await raw.delete(key);
}
