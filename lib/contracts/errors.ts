/** What the user gave cannot be used. The message is one sentence that names the cause; the command exits 2. */
export class BadInput extends Error {
  override name = 'BadInput';
}

/** The work could not be done, for a reason that the message gives and that a retry would not cure. Exit 1. */
export class Failure extends Error {
  override name = 'Failure';
}

/** A stored object cannot be read. To the state machine and the user it is a `Failure` like any other. */
export class Damaged extends Failure {
  constructor(what: string, cause: unknown) {
    super(`${what} is damaged (${messageOf(cause)}); see "Damaged data" in docs/operating/runbook.md.`);
  }
}

/** For reading what can be made again. */
export function nullIfDamaged(error: unknown): null {
  if (error instanceof Damaged) return null;
  throw error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
