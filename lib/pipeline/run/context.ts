import type { MetricName } from '../../contracts/environment.ts';
import type { OnProgress } from '../../contracts/steps.ts';
import type { Clock } from '../pubchem/slot.ts';
import type { Stores } from '../store/stores.ts';

export interface Log {
  info(message: string, fields?: Record<string, unknown>): void;
  warn(message: string, fields?: Record<string, unknown>): void;
}

/** What a handler gives to the task that it calls. */
export interface Context extends Stores {
  origin: string;
  /** Requests a second, unless a run's input says otherwise. */
  rate: number;
  clock: Clock;
  log: Log;
  /** Publishes the values at once: a fetcher's would otherwise arrive ten minutes late, all in one minute. */
  measure(values: Partial<Record<MetricName, number>>): void;
}

export function progressOf(runId: string, { gate }: Context): OnProgress {
  return (label, done = 0, total = 0) => gate.setProgress({ runId, label, done, total });
}
