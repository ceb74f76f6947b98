/** Names a run's state, which lives in S3 so that no payload grows with the work. */
export interface StepRef {
  runId: string;
  step: number;
}

/** Work that the planner hands to the parser or the publisher. */
export type Task = 'parse' | 'combine' | 'store' | 'publish-list' | 'remove-lists' | 'list-structures' | 'finish';

/** Work that the parser begins while a round is being fetched. The task that it belongs to then finds it done. */
export type HeadStart = 'count' | 'rows' | 'molecules' | 'structures';

/** What the planner tells the state machine to do next. */
export type Step = StepRef &
  (
    | { next: 'fetch'; waitSeconds: number; slots: number; chunks: number[]; ahead?: HeadStart }
    | { next: 'plan' | Task }
  );

/** The body of a message on the fetch queue. */
export interface FetchMessage extends StepRef {
  chunk: number;
  taskToken: string;
}

/** An error as a Catch gives it. */
export interface CaughtError {
  Error?: string | undefined;
  Cause?: string | undefined;
}

/** The output of a dry run. */
export interface Estimate {
  next: 'estimated';
  requests: { heading: number; lookups: number; indexes: number; structures: number; total: number };
  /** Answers that the cache already holds. */
  cached: number;
  /** False where a count depends on replies that have not come yet. */
  exact: boolean;
  seconds: number;
}

/** What a person watching a run sees. */
export interface Progress {
  runId: string;
  label: string;
  /** Both are 0 in a stage that has nothing to count. */
  done: number;
  total: number;
  /** Set while the run is waiting, with the reason. */
  waiting?: { until: number; reason: string } | undefined;
}

export type OnProgress = (label: string, done?: number, total?: number) => unknown;

/** A Lambda's error arrives as JSON in the cause; Step Functions' own arrive as plain text. */
export function causeOf({ Error: name, Cause: cause }: CaughtError): string {
  try {
    const { errorMessage } = JSON.parse(cause ?? '');
    if (typeof errorMessage === 'string') return errorMessage;
  } catch {}
  return cause || name || 'No cause was given.';
}
