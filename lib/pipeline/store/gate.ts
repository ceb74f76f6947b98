import { type DynamoDBDocumentClient, GetCommand, UpdateCommand, type UpdateCommandInput } from '@aws-sdk/lib-dynamodb';
import { SLOTS } from '../../contracts/limits.ts';
import type { Progress } from '../../contracts/steps.ts';
import type { Gate, GateState, Halt, Lease, News } from '../pubchem/gate.ts';
import { FULL_SPEED, type Slowdown } from '../pubchem/pace.ts';
import { conditionally } from './items.ts';

const Key = { key: 'gate' };

interface GateItem {
  [lease: `slot${number}`]: Lease | undefined;
  halt?: Halt;
  slowdown?: Slowdown;
  progress?: Omit<Progress, 'done'>;
  done?: number;
}

/** The gate as one DynamoDB item, so that a single write renews a lease and learns of a halt. */
export class DynamoGate implements Gate {
  readonly #documents: DynamoDBDocumentClient;
  readonly #table: string;

  constructor(documents: DynamoDBDocumentClient, table: string) {
    this.#documents = documents;
    this.#table = table;
  }

  async read(): Promise<GateState> {
    return stateOf(await this.#item());
  }

  async swap(slot: number, expected: Lease | undefined, next: Lease, news: News = {}): Promise<GateState | null> {
    // The holder may replace its own lease even if that is not as expected: the SDK repeats a write whose reply was lost.
    const holder = next.owner ?? expected?.owner;
    const unchanged = expected ? '#slot.#owner = :owner AND #slot.freeAt = :freeAt' : 'attribute_not_exists(#slot)';
    const item = await this.#update({
      UpdateExpression: `SET #slot = :next${news.slowdown ? ', slowdown = :slowdown' : ''} ADD done :settled`,
      ConditionExpression: `#slot.#owner = :holder OR ${unchanged}`,
      ExpressionAttributeNames: { '#slot': `slot${slot}`, '#owner': 'owner' },
      ExpressionAttributeValues: {
        ':next': next,
        ':holder': holder,
        ':settled': news.settled ?? 0,
        ...(expected && { ':owner': expected.owner, ':freeAt': expected.freeAt }),
        ...(news.slowdown && { ':slowdown': news.slowdown }),
      },
    });
    return item && stateOf(item);
  }

  async halt(halt: Halt): Promise<void> {
    const orOutage = halt.kind === 'block' ? ' OR halt.kind <> :kind' : '';
    await this.#update({
      UpdateExpression: 'SET halt = :halt',
      ConditionExpression: `attribute_not_exists(halt) OR halt.kind = :kind AND halt.notBefore <= :notBefore${orOutage}`,
      ExpressionAttributeValues: { ':halt': halt, ':kind': halt.kind, ':notBefore': halt.notBefore },
    });
  }

  /** Ends a halt, at the given speed. */
  async reopen(slowdown: Slowdown): Promise<void> {
    await this.#update({
      UpdateExpression: 'SET slowdown = :slowdown REMOVE halt',
      ExpressionAttributeValues: { ':slowdown': slowdown },
    });
  }

  async setProgress({ done, ...progress }: Progress): Promise<void> {
    await this.#update({
      UpdateExpression: 'SET progress = :progress, done = :done',
      ExpressionAttributeValues: { ':progress': progress, ':done': done },
    });
  }

  async progress(): Promise<Progress | null> {
    const { progress, done = 0 } = await this.#item();
    return progress ? { ...progress, done: Math.min(done, progress.total) } : null;
  }

  async #item(): Promise<GateItem> {
    const { Item } = await this.#documents.send(new GetCommand({ TableName: this.#table, Key, ConsistentRead: true }));
    return Item ?? {};
  }

  async #update(update: Omit<UpdateCommandInput, 'TableName' | 'Key'>): Promise<GateItem | null> {
    const command = new UpdateCommand({ TableName: this.#table, Key, ReturnValues: 'ALL_NEW', ...update });
    return (await conditionally(this.#documents.send(command)))?.Attributes ?? null;
  }
}

function stateOf(item: GateItem): GateState {
  return {
    leases: Array.from({ length: SLOTS }, (_, slot) => item[`slot${slot}`]),
    halt: item.halt ?? null,
    slowdown: item.slowdown ?? FULL_SPEED,
  };
}
