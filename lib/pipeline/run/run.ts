import { Failure } from '../../contracts/errors.ts';
import type { RunInput } from '../../contracts/input.ts';
import { keys } from '../../contracts/keys.ts';
import type { HeadStart, StepRef } from '../../contracts/steps.ts';
import type { CompoundRow } from '../../contracts/tables/lists.ts';
import type { RunRow } from '../../contracts/tables/runs.ts';
import type { Harvest } from '../heading/harvest.ts';
import type { Halt } from '../pubchem/gate.ts';
import type { BatchRequest, Request } from '../pubchem/requests.ts';
import type { Bucket } from '../store/bucket.ts';
import type { Freshness } from '../store/cache.ts';
import type { Result } from './ledger.ts';

/** A digest of the functions' source, which the build puts here. */
export const RELEASE: string = process.env.PKA_RELEASE ?? 'unbuilt';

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
  /** For the parser, beside the first round. */
  ahead?: HeadStart | undefined;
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
  /** Of batches, so far. */
  rounds: number;
  /** Whether the parser has been told that every structure has come. */
  hasStructures: boolean;
  /** Whether each of those names was answered. */
  identified: boolean;
}

/** All that a run knows. Each step saves it under a new key, so a step that is retried starts from the same state. */
export interface Run extends StepRef, Report {
  /** The code that began it. */
  release: string;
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
  /** IUPAC's table, where it was asked for beside the pages, until they have been checked. */
  earlyTable?: Result | null;
  compounds: CompoundWork | null;
  list: ListWork | null;
  /** Each list's CIDs, by the key of its table, once they have been read. */
  listed?: Record<string, number[]>;
  /** Whether any request has found a server. Without that there is no point in retrying for minutes. */
  reached: boolean;
  /** An upper bound on the execution's history so far. */
  events: number;
}

/** Throws if other code began the run, since its stages and state may mean something else. */
export async function loadRun(raw: Bucket, { runId, step }: StepRef): Promise<Run> {
  const run = await raw.getJson<Run>(keys.runState(runId, step));
  if (run.release === RELEASE) return run;
  throw new Failure(
    'Another version of pubchem-pka was deployed during this run, so it stopped; the next run carries on from where it got to.',
  );
}

export function saveRun(raw: Bucket, run: Run): Promise<void> {
  return raw.putJson(keys.runState(run.runId, run.step), run);
}

export function addReport(run: Run, { notes = [], problems = [], lists = {} }: Partial<Report>): void {
  // Each list's structures are staged with all the others', so the same may be said again.
  run.notes = [...new Set([...run.notes, ...notes])];
  run.problems = [...new Set([...run.problems, ...problems])];
  Object.assign(run.lists, lists);
}

export function wantsIndex(run: Run, list: string): boolean {
  return run.input.lists.some(({ name, index }) => name === list && index);
}

export function present<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Error(`The run's state has no ${what}.`);
  return value;
}
