import { keys, RAW } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import { WORK, withoutWork } from '../begun.ts';
import type { Context } from '../context.ts';
import { updateRunRow } from '../run-row.ts';
import { verifiedFiles } from '../staged.ts';
import { commitEdition, settleEdition } from './edition.ts';

/** With these, a query such as `training-set` can be put to an earlier run. */
const SNAPSHOT_TABLES = ['structures', 'rejects', 'pka_set_aside', 'pka_consensus', 'pka'] as const;

/** Where each staged file is published. */
const PLACES: [name: string, key: string][] = [
  ['name_index', keys.nameIndex],
  ...(['names', 'ionisable_groups', ...SNAPSHOT_TABLES] as const).map((table): [string, string] => [
    table,
    keys.table(table),
  ]),
  ['publication', keys.publication],
];

/** Publishes the pending tables as one edition, or finishes an edition that a run left unsettled. */
export async function publishHeading({ runId }: StepRef, context: Context): Promise<void> {
  const { control, raw, results, measure } = context;
  const { pending, begun } = await control.held(runId);
  if (!pending) await settleEdition(runId, context);
  else {
    const { heading, counts } = pending;
    const files = await verifiedFiles(raw, pending);
    const staged = (places: typeof PLACES): [string, Uint8Array][] =>
      places.flatMap(([name, key]) => (files.has(name) ? [[key, files.get(name) as Uint8Array]] : []));
    await commitEdition(runId, staged(PLACES), context);
    const snapshots = SNAPSHOT_TABLES.map((table): [string, string] => [table, keys.snapshot(pending.runId, table)]);
    for (const [key, bytes] of staged([['changes', keys.table('changes', pending.runId)], ...snapshots]))
      await results.put(key, bytes);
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
