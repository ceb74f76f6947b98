import pMap from 'p-map';
import { keys, RAW } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import { WORK, withoutWork } from '../begun.ts';
import type { Context } from '../context.ts';
import { updateRunRow } from '../run-row.ts';
import { PLACES, verifiedFiles } from '../staged.ts';
import { type Change, commitEdition, settleEdition } from './edition.ts';

/** With these, a query such as `training-set` can be put to an earlier run. */
const SNAPSHOT_TABLES = ['structures', 'rejects', 'pka_set_aside', 'pka_consensus', 'pka'] as const;

/** Publishes the pending tables as one edition, or finishes an edition that a run left unsettled. */
export async function publishHeading({ runId }: StepRef, context: Context): Promise<void> {
  const { control, raw, results, measure } = context;
  const { pending, begun } = await control.held(runId);
  if (!pending) await settleEdition(runId, context);
  else {
    const { heading, counts } = pending;
    const files = await verifiedFiles(raw, pending);
    const changed = [...PLACES].flatMap(([name, key]): Change[] =>
      files.has(name) ? [[key, files.get(name) ?? null]] : [],
    );
    await commitEdition(runId, changed, context);
    await pMap(SNAPSHOT_TABLES, async (table) => {
      // A table that has not changed is not staged. The first release had fewer tables.
      const bytes = files.get(table) ?? (await results.find(keys.table(table)));
      if (bytes) await results.put(keys.snapshot(pending.runId, table), bytes);
    });
    const changes = files.get('changes');
    if (changes) await results.put(keys.table('changes', pending.runId), changes);
    await updateRunRow(results, pending.runId, counts);
    await settleEdition(runId, context);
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
