import {
  SendTaskFailureCommand,
  SendTaskHeartbeatCommand,
  SendTaskSuccessCommand,
  type SFNClient,
} from '@aws-sdk/client-sfn';
import { messageOf } from '../../../contracts/errors.ts';

/** The task has ended: its execution was stopped, it timed out, or another delivery of its message answered it. */
const CLOSED = ['TaskTimedOut', 'TaskDoesNotExist', 'InvalidToken'];

/** Each call gives false where the task is no longer open, which is no error. */
export interface Task {
  heartbeat(): Promise<boolean>;
  succeed(): Promise<boolean>;
  fail(error: unknown): Promise<boolean>;
}

export function taskOf(sfn: SFNClient, taskToken: string): Task {
  return {
    heartbeat: () => ifOpen(sfn.send(new SendTaskHeartbeatCommand({ taskToken }))),
    succeed: () => ifOpen(sfn.send(new SendTaskSuccessCommand({ taskToken, output: '{}' }))),
    // A round's errors all travel in one payload, so each is kept short.
    fail: (error) =>
      ifOpen(
        sfn.send(
          new SendTaskFailureCommand({ taskToken, error: 'FetcherError', cause: messageOf(error).slice(0, 500) }),
        ),
      ),
  };
}

async function ifOpen(call: Promise<unknown>): Promise<boolean> {
  try {
    await call;
    return true;
  } catch (error) {
    if (CLOSED.includes((error as Error).name)) return false;
    throw error;
  }
}
