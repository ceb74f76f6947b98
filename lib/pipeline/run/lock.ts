import { DescribeExecutionCommand, type SFNClient } from '@aws-sdk/client-sfn';
import { Damaged, Failure } from '../../contracts/errors.ts';
import { MINUTE } from '../../contracts/limits.ts';
import type { Holder } from '../store/control.ts';
import type { Context } from './context.ts';
import { closeRun, readRunRow, writeRunRow } from './run-row.ts';

/** The lock has no lease to run out: it is free as soon as Step Functions says that its holder is not running. */
export async function isRunning(sfn: SFNClient, holder: Holder, now: number): Promise<boolean> {
  try {
    const { status } = await sfn.send(new DescribeExecutionCommand({ executionArn: holder.executionArn }));
    return status === 'RUNNING';
  } catch (error) {
    if ((error as Error).name !== 'ExecutionDoesNotExist') throw error;
    // The call is eventually consistent, so an execution that is unknown may be too new rather than long gone.
    return now - holder.since < MINUTE;
  }
}

export function runInProgress({ runId, since }: Pick<Holder, 'runId' | 'since'>, where: string = ''): Failure {
  return new Failure(
    `Run ${runId} has been in progress since ${new Date(since).toISOString()}; wait for it to end, or stop it${where}.`,
  );
}

/** Takes the run lock, and closes the books of a holder that died. */
export async function takeLock(me: Holder, context: Context): Promise<void> {
  const { control, sfn } = context;
  for (;;) {
    const { holder } = await control.read();
    if (holder && holder.runId !== me.runId) {
      // An execution of a state machine that has since been replaced is over, and is not ours to describe.
      if (machineOf(holder) === machineOf(me) && (await isRunning(sfn, holder, me.since))) throw runInProgress(holder);
      await closeBooks(holder, context);
    }
    if (await control.lock(me, holder)) return;
  }
}

/** What killed a run may have damaged its last files, and that must not stop every run after it. */
async function closeBooks({ runId, since }: Holder, context: Context): Promise<void> {
  const aborted = { outcome: 'aborted', cause: 'It was stopped or killed.' } as const;
  try {
    if ((await readRunRow(context.results, runId))?.outcome === 'running') await closeRun(context, runId, aborted);
  } catch (error) {
    if (!(error instanceof Damaged)) throw error;
    const known = { started_at: new Date(since).toISOString(), origin: 'unknown', heading: 'kept' } as const;
    const unknown = { notes: [error.message], lists: [], requests: 0, refusals: 0 };
    await writeRunRow(context.results, runId, { ...known, ...unknown, ...aborted });
  }
}

function machineOf({ executionArn }: Holder): string {
  return executionArn.slice(0, executionArn.lastIndexOf(':'));
}
