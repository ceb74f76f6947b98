import { DAY } from '../../contracts/limits.ts';
import type { Context } from './context.ts';
import type { Run } from './run.ts';

/** Longer than the largest run takes. */
const RESUMABLE_MS = 3 * DAY;

export const WORK = { tableByCid: 'table-by-cid', list: (name: string): string => `list:${name}` };

/** When this work was first begun: by this run, or by a recent one that did not finish it. */
export async function beginWork(work: string, run: Run, { control }: Context): Promise<number> {
  const all = Object.entries((await control.read()).begun);
  const begun = Object.fromEntries(all.filter(([, at]) => at > run.startedAt - RESUMABLE_MS));
  const at = begun[work] ?? run.startedAt;
  await control.update(run.runId, { begun: { ...begun, [work]: at } });
  return at;
}

export function withoutWork(begun: Record<string, number>, finished: readonly string[]): Record<string, number> {
  return Object.fromEntries(Object.entries(begun).filter(([work]) => !finished.includes(work)));
}
