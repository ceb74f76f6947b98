import { randomUUID } from 'node:crypto';
import { pMapIterable } from 'p-map';
import { keys } from '../../contracts/keys.ts';
import { type Properties, readProperties, readSynonyms } from '../pubchem/batch-shapes.ts';
import type { Bucket } from '../store/bucket.ts';

export interface Facts {
  properties: Properties;
  synonyms: string[];
}

export type FactKind = keyof Facts;

const READERS: { [Kind in FactKind]: (body: string, cids: readonly number[]) => Map<number, Facts[Kind]> } = {
  properties: readProperties,
  synonyms: readSynonyms,
};

/** One reply as PubChem sent it. `body` is null where PubChem knew none of the compounds. */
export interface BatchReply {
  cids: number[];
  at: number;
  body: string | null;
}

const READS_AT_ONCE = 4;

/** PubChem's replies of one kind about compounds, believed or not. A name starts with the reply's time. */
export class StoredReplies<Kind extends FactKind> {
  readonly #raw: Bucket;
  readonly #folder: string;
  readonly #kind: Kind;

  constructor(raw: Bucket, realm: string, kind: Kind) {
    this.#raw = raw;
    this.#folder = keys.batches(realm, kind);
    this.#kind = kind;
  }

  add(reply: BatchReply): Promise<void> {
    return this.#raw.putJson(`${this.#folder}${reply.at}-${randomUUID().slice(0, 8)}.json.gz`, reply);
  }

  async names(): Promise<string[]> {
    return (await this.#raw.list(this.#folder)).map((key) => key.slice(this.#folder.length));
  }

  /** In order. Only a few are in memory at a time. */
  read(names: string[]): AsyncIterable<BatchReply & { name: string }> {
    const read = async (name: string) => ({ name, ...(await this.#raw.getJson<BatchReply>(this.#folder + name)) });
    return pMapIterable(names, read, { concurrency: READS_AT_ONCE });
  }

  factsIn({ body, cids }: BatchReply): Map<number, Facts[Kind]> {
    return body === null ? new Map() : READERS[this.#kind](body, cids);
  }
}
