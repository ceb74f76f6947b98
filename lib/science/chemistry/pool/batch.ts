// What the pool and its threads say to each other.
import type { Job } from './jobs.ts';

export const FAULTS = {
  crash: 'RDKit crashed on it',
  time: 'RDKit took too long over it',
  memory: 'RDKit ran out of memory on it',
} as const;

export type Fault = (typeof FAULTS)[keyof typeof FAULTS];

/** The sentence for a user whose structure it is. */
export const reasonFor = (fault: string): string => `This structure cannot be read: ${fault}.`;

export type Outcome<Result> = { result: Result } | { fault: Fault };

export interface Batch {
  job: Job;
  inputs: readonly unknown[];
  /** Shared, so that it can be read while the thread hangs and after it has died. */
  state: Int32Array;
}

/** In `state`: the thread's id, and the input that it is at, counted from 1. That is 0 while it is at none. */
export const [THREAD, PLACE] = [0, 1];
