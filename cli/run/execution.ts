import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DescribeExecutionCommand,
  type DescribeExecutionOutput,
  StartExecutionCommand,
  StopExecutionCommand,
} from '@aws-sdk/client-sfn';
import { BadInput, Failure } from '../../lib/contracts/errors.ts';
import type { ExecutionInput } from '../../lib/contracts/input.ts';
import { causeOf } from '../../lib/contracts/steps.ts';
import type { Connection } from '../places/place.ts';
import { ProgressView } from './progress.ts';

/** Sorts by time, as in `20261220T061700Z-4f2a`. */
export function newRunId(): string {
  return `${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}-${randomBytes(2).toString('hex')}`;
}

export async function startExecution(
  { sfn, stateMachineArn }: Connection,
  name: string,
  input: ExecutionInput,
): Promise<string> {
  const { executionArn } = await sfn.send(
    new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(input) }),
  );
  return String(executionArn);
}

/** Shows an execution's progress until it ends. Ctrl-C stops the execution, and with it the requests. */
export async function follow(
  connection: Connection,
  executionArn: string,
  pollMs: number,
): Promise<DescribeExecutionOutput> {
  const { sfn, gate } = connection;
  const view = new ProgressView();
  const stop = new AbortController();
  // These stay for good: a terminal and a launcher both pass one Ctrl-C on, and the second must not cut the tidying short.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  try {
    while (!stop.signal.aborted) {
      const [execution, progress] = await Promise.all([describe(connection, executionArn), gate.progress()]);
      if (execution && execution.status !== 'RUNNING') return execution;
      if (progress && executionArn.endsWith(`:${progress.runId}`)) view.show(progress, Date.now());
      await sleep(pollMs, undefined, { signal: stop.signal }).catch(() => {});
    }
    await sfn.send(new StopExecutionCommand({ executionArn, cause: 'Stopped from the command line.' }));
    throw stopped();
  } finally {
    view.clear();
  }
}

/** Null for an execution too new to be known. */
async function describe({ sfn }: Connection, executionArn: string): Promise<DescribeExecutionOutput | null> {
  return sfn.send(new DescribeExecutionCommand({ executionArn })).catch((error) => {
    if (error.name !== 'ExecutionDoesNotExist') throw error;
    return null;
  });
}

function stopped(): Failure {
  return new Failure('The run was stopped; the same command carries on from where it got to.');
}

/** The error of an execution that ended without recording a run. */
export function errorOf({ status, error, cause }: DescribeExecutionOutput): Error {
  if (status === 'ABORTED') return stopped();
  if (status === 'TIMED_OUT')
    return new Failure('The run timed out; the same command carries on from where it got to.');
  const message = causeOf({ Error: error, Cause: cause });
  return error === BadInput.name ? new BadInput(message) : new Failure(message);
}
