import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { DynamoDBClient, KeysAndAttributes } from '@aws-sdk/client-dynamodb';
import { FORMAT } from '../../contracts/format.ts';
import { DAY, SECOND } from '../../contracts/limits.ts';
import type { Answer } from '../pubchem/replies.ts';
import { type Question, questionKey } from '../pubchem/requests.ts';
import { type Item, readAll, writeAll } from './batches.ts';
import { itemKey } from './items.ts';

export interface Cached<Value = Answer> {
  at: number;
  /** Null where PubChem said "not found". */
  answer: Value | null;
}

/** The oldest answers that a reader accepts. TTL lags by days, so it only tidies up and the reader checks the age. */
export interface Freshness {
  foundSince: number;
  notFoundSince: number;
}

export const ANY_AGE: Freshness = { foundSince: 0, notFoundSince: 0 };

const KEPT_MS = 365 * DAY;
/** A longer answer is compressed: writes are billed by the kilobyte. */
const PLAIN_CHARACTERS = 800;

/** PubChem's answers to questions, by realm. What is here need not be asked again, by this run or a later one. */
export class Cache {
  readonly #dynamo: DynamoDBClient;
  readonly #table: string;

  constructor(dynamo: DynamoDBClient, table: string) {
    this.#dynamo = dynamo;
    this.#table = table;
  }

  put(realm: string, entries: readonly (Cached & { question: Question })[]): Promise<void> {
    const writes = entries.map(({ question, at, answer }) => {
      const json = JSON.stringify(answer);
      const Item: Item = {
        key: { S: keyOf(realm, question) },
        format: { N: String(FORMAT) },
        answeredAt: { N: String(at) },
        found: { BOOL: answer !== null },
        answer: json.length > PLAIN_CHARACTERS ? { B: deflateRawSync(json) } : { S: json },
        expires: { N: String(Math.round((at + KEPT_MS) / SECOND)) },
      };
      return { PutRequest: { Item } };
    });
    return writeAll(this.#dynamo, this.#table, writes);
  }

  /** The fresh answers to these questions, by `questionKey`. */
  async get<Value extends Answer>(
    realm: string,
    questions: readonly Question[],
    freshness: Freshness,
  ): Promise<Map<string, Cached<Value>>> {
    const items = await this.#fresh(realm, questions, freshness, {});
    return new Map(
      items.map(([key, { answeredAt, answer }]) => {
        const json = answer?.B ? inflateRawSync(answer.B).toString() : String(answer?.S);
        return [key, { at: Number(answeredAt?.N), answer: JSON.parse(json) }];
      }),
    );
  }

  /** The questions that have no fresh answer. */
  async unanswered(realm: string, questions: readonly Question[], freshness: Freshness): Promise<Question[]> {
    const projection = {
      ProjectionExpression: '#key, answeredAt, #found',
      ExpressionAttributeNames: { '#key': 'key', '#found': 'found' },
    };
    const answered = new Map(await this.#fresh(realm, questions, freshness, projection));
    return questions.filter((question) => !answered.has(questionKey(question)));
  }

  async #fresh(
    realm: string,
    questions: readonly Question[],
    { foundSince, notFoundSince }: Freshness,
    projection: Omit<KeysAndAttributes, 'Keys'>,
  ): Promise<[string, Item][]> {
    const asked = new Map(questions.map((question) => [keyOf(realm, question), questionKey(question)]));
    const keys = asked.keys().map((key) => ({ key: { S: key } }));
    return (await readAll(this.#dynamo, this.#table, keys, projection))
      .filter(({ answeredAt, found }) => Number(answeredAt?.N) >= (found?.BOOL ? foundSince : notFoundSince))
      .map((item) => [String(asked.get(String(item.key?.S))), item]);
  }
}

function keyOf(realm: string, question: Question): string {
  return itemKey(`${realm}/${questionKey(question)}`);
}
