import type { HeadStart, Task } from '../../../../contracts/steps.ts';
import type { Request } from '../../../pubchem/requests.ts';
import type { Context } from '../../context.ts';
import type { Result } from '../../ledger.ts';
import type { Run } from '../../run.ts';

/** How a stage ended, and what must be fetched or which task must run before the next. order.ts says which is next. */
export type Move<Exit extends string> =
  | { exit: Exit }
  | { exit: Exit; fetch: readonly Request[]; label: string; ahead?: HeadStart | undefined }
  | { exit: Exit; task: Task; label: string };

/** `results` are those of the requests that the stage before asked for. A stage may change `run`. */
export type Stage<Exit extends string> = (run: Run, context: Context, results: Result[]) => Promise<Move<Exit>>;

/** A stage that only hands a task to the parser or the publisher. */
export function runs(task: Task, label: string): Stage<'done'> {
  return async () => ({ exit: 'done', task, label });
}
