import { type DynamoDBDocumentClient, GetCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { Failure } from '../../contracts/errors.ts';
import { FORMAT } from '../../contracts/format.ts';
import type { RunRow } from '../../contracts/tables/runs.ts';
import type { Halt } from '../pubchem/gate.ts';
import { conditionally } from './items.ts';

const Key = { key: 'pipeline' };

export interface Holder {
  runId: string;
  executionArn: string;
  since: number;
}

/** The harvest that the published tables were built from. */
export interface PublishedHeading {
  harvest: string;
  realm: string;
  fetchedAt: number;
  /** What it lacks. A list run tries again for the table; pages are missing only by the user's choice. */
  lacks: 'table' | 'pages' | null;
  requests: number;
  /** The run that published it. This and the rest are absent from what the first release wrote. */
  runId?: string;
  /** Whether DynamoDB is taken to hold its rows. If not, the next run compares every item. */
  rowsStored?: boolean;
  /** Whether every structure and synonym was had. If not, a list run builds the tables again too. */
  hasCompounds?: boolean;
}

export type HeadingCounts = Pick<
  RunRow,
  'entries' | 'pka_rows' | 'reject_rows' | 'consensus_rows' | 'added' | 'removed' | 'changed'
>;

export interface Pending {
  runId: string;
  heading: PublishedHeading;
  counts: HeadingCounts;
  /** The number of lines in each staged file. */
  lines?: Record<string, number>;
}

/** What one run leaves for the next. */
export interface PipelineState {
  /** The run that has the lock. It may have died since: only Step Functions knows. */
  holder: Holder | null;
  /** The realm of the last run, which is the one that the gate's halt came from. */
  realm: string | null;
  /** The halts of the other realms, so that trying a stand-in does not forget a real block. */
  parkedHalts: Record<string, Halt | null>;
  heading: PublishedHeading | null;
  /** Staged tables that must be published before anything else is, if need be by a later run. */
  pending: Pending | null;
  /** When each piece of unfinished work was first begun. Answers since then are fresh enough to finish it. */
  begun: Record<string, number>;
  /** Of a run that refreshed the heading. */
  lastSuccessAt: number | null;
}

const UNUSED: PipelineState = {
  holder: null,
  realm: null,
  parkedHalts: {},
  heading: null,
  pending: null,
  begun: {},
  lastSuccessAt: null,
};

/** The run lock, and the state that only its holder may change. */
export class Control {
  readonly #documents: DynamoDBDocumentClient;
  readonly #table: string;

  constructor(documents: DynamoDBDocumentClient, table: string) {
    this.#documents = documents;
    this.#table = table;
  }

  async read(): Promise<PipelineState> {
    const { Item } = await this.#documents.send(new GetCommand({ TableName: this.#table, Key, ConsistentRead: true }));
    if (Item?.format > FORMAT) {
      throw new Failure(`The stored data has format ${Item?.format}, which needs a newer pubchem-pka than this one.`);
    }
    return { ...UNUSED, ...Item };
  }

  /** The state, as long as this run still has the lock. */
  async held(runId: string): Promise<PipelineState> {
    const state = await this.read();
    if (state.holder?.runId !== runId) throw lostLock(runId);
    return state;
  }

  /** Takes the lock from `previous`, or from nobody. False if another run got there first. */
  lock(holder: Holder, previous: Holder | null): Promise<boolean> {
    const condition = 'attribute_not_exists(holder.runId) OR holder.runId IN (:run, :previous)';
    return this.#set({ holder, format: FORMAT }, condition, {
      ':run': holder.runId,
      ':previous': (previous ?? holder).runId,
    });
  }

  async update(runId: string, changes: Partial<PipelineState>): Promise<void> {
    if (!(await this.#set(changes, 'holder.runId = :run', { ':run': runId }))) throw lostLock(runId);
  }

  /** Does nothing if the lock is already another run's, or nobody's. */
  async unlock(runId: string, changes: Partial<PipelineState>): Promise<void> {
    await this.#set({ ...changes, holder: null }, 'holder.runId = :run', { ':run': runId });
  }

  /** The first time that this was called: what "no success since" counts from in a stack that never had one. */
  async watchedSince(now: number): Promise<number> {
    const { Attributes } = await this.#documents.send(
      new UpdateCommand({
        TableName: this.#table,
        Key: { key: 'watch' },
        UpdateExpression: 'SET firstAt = if_not_exists(firstAt, :now)',
        ExpressionAttributeValues: { ':now': now },
        ReturnValues: 'ALL_NEW',
      }),
    );
    return Attributes?.firstAt;
  }

  async #set(changes: object, condition: string, values: Record<string, string>): Promise<boolean> {
    const entries = Object.entries(changes);
    const command = new UpdateCommand({
      TableName: this.#table,
      Key,
      UpdateExpression: `SET ${entries.map(([name]) => `#${name} = :${name}`).join(', ')}`,
      ConditionExpression: condition,
      ExpressionAttributeNames: Object.fromEntries(entries.map(([name]) => [`#${name}`, name])),
      ExpressionAttributeValues: { ...values, ...Object.fromEntries(entries.map(([name, to]) => [`:${name}`, to])) },
    });
    return (await conditionally(this.#documents.send(command))) !== null;
  }
}

function lostLock(runId: string): Failure {
  return new Failure(`Run ${runId} no longer has the run lock, so it must not go on; start a new run.`);
}
