import type { RunInput } from '../../contracts/input.ts';
import { keys } from '../../contracts/keys.ts';
import type { StepRef } from '../../contracts/steps.ts';
import type { CompoundRow } from '../../contracts/tables/lists.ts';
import type { RunRow } from '../../contracts/tables/runs.ts';
import type { Harvest } from '../heading/harvest.ts';
import type { Halt } from '../pubchem/gate.ts';
import type { BatchRequest, Request } from '../pubchem/requests.ts';
import type { Bucket } from '../store/bucket.ts';
import type { Freshness } from '../store/cache.ts';
import type { Result } from './ledger.ts';

export type ListCounts = Record<CompoundRow['status'] | 'list_rows', number>;

/** What a task has to tell the user. */
export interface Report {
  notes: string[];
  /** Each makes the run incomplete. */
  problems: string[];
  /** By the name of each list that was published. */
  lists: Record<string, ListCounts>;
}

/** The list that a run is working on. */
export interface ListWork {
  name: string;
  freshness: Freshness;
  /** Passes made so far. One column's or name's answers decide the next pass's questions. */
  passes: number;
  /** Its InChIKeys while they are being asked for. */
  keys: Batching | null;
  /** False once a batch of them has failed. What is left is then asked for one by one. */
  batchesWork: boolean;
  /** Why a question got no answer, by `questionKey`. */
  failures: Record<string, string>;
}

export interface Waited {
  probes: number;
  ms: number;
}

/** The requests of one stage. The planner hands them out in rounds until each is answered or given up. */
export interface Job {
  label: string;
  total: number;
  queue: { request: Request; passes: number }[];
  /** Every failure, and every success but a question's. */
  results: Result[];
  /** The halt that the round last handed out was a probe of, if any. Null before the first round. */
  round: { probed: Halt['kind'] | null } | null;
  waited: Partial<Record<Halt['kind'], Waited>>;
  idleRounds: number;
}

/** What the fetchers read. */
export interface Round {
  realm: string;
  rate: number;
  probe: boolean;
  chunks: Request[][];
}

/** Identifiers that are being asked for many at a time. */
export interface Batching {
  kind: BatchRequest['kind'];
  queue: BatchRequest['ids'][number][][];
  /** Whether the last round showed that PubChem answers batches of this size. */
  proven: boolean;
  /** Why the first batch that was given up failed. */
  failure: string | null;
}

/** The compounds whose structures and names a run is gathering. */
export interface CompoundWork {
  /** Those with pKa values. Empty while the work is for a list. */
  heading: number[];
  /** The CID that PubChem gave for the name of each entry that has none. */
  inferred: [name: string, cid: number][];
  batchings: Batching[];
  complete: boolean;
}

/** All that a run knows. Each step saves it under a new key, so a step that is retried starts from the same state. */
export interface Run extends StepRef, Report {
  startedAt: number;
  input: RunInput;
  origin: string;
  realm: string;
  rate: number;
  heading: RunRow['heading'];
  /** The stage of planner/order.ts that comes when the job, if there is one, is over. */
  stage: string;
  job: Job | null;
  harvest: Harvest | null;
  compounds: CompoundWork | null;
  list: ListWork | null;
  /** Each list's CIDs, by the key of its table, once they have been read. */
  listed?: Record<string, number[]>;
  /** Whether any request has found a server. Without that there is no point in retrying for minutes. */
  reached: boolean;
  /** An upper bound on the execution's history so far. */
  events: number;
}

export function loadRun(raw: Bucket, { runId, step }: StepRef): Promise<Run> {
  return raw.getJson(keys.runState(runId, step));
}

export function saveRun(raw: Bucket, run: Run): Promise<void> {
  return raw.putJson(keys.runState(run.runId, run.step), run);
}

export function addReport(run: Run, { notes = [], problems = [], lists = {} }: Partial<Report>): void {
  run.notes.push(...notes);
  run.problems.push(...problems);
  Object.assign(run.lists, lists);
}

export function wantsIndex(run: Run, list: string): boolean {
  return run.input.lists.some(({ name, index }) => name === list && index);
}

export function present<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Error(`The run's state has no ${what}.`);
  return value;
}
