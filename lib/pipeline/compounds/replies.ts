import { hash, randomUUID } from 'node:crypto';
import { pMapIterable } from 'p-map';
import { Damaged } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import { DAY, MAX_AGE_DAYS } from '../../contracts/limits.ts';
import { type Properties, readProperties, readSynonyms } from '../pubchem/batch-shapes.ts';
import { scatter } from '../scatter.ts';
import type { Bucket } from '../store/bucket.ts';

interface Facts {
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

/** When a CID was last answered for, whether that answer said anything, and the latest reply that did. */
type Entry = [cid: number, at: number, found: boolean, reply: string | null];

const READS_AT_ONCE = 4;

export function storeReply(raw: Bucket, realm: string, kind: FactKind, reply: BatchReply): Promise<void> {
  return raw.putJson(`${keys.batches(realm, kind)}${reply.at}-${randomUUID().slice(0, 8)}.json.gz`, reply);
}

/**
 * PubChem's replies of one kind about compounds. They are their own cache: a million synonyms would cost far more in
 * DynamoDB. A catalogue says which reply speaks for each CID, and can be made again from the replies at any time.
 */
export class CompoundReplies<Kind extends FactKind> {
  readonly #raw: Bucket;
  readonly #realm: string;
  readonly #kind: Kind;
  #catalogued: string[] = [];
  #entries = new Map<number, Entry>();
  #unsaved = false;

  private constructor(raw: Bucket, realm: string, kind: Kind) {
    this.#raw = raw;
    this.#realm = realm;
    this.#kind = kind;
  }

  static async open<Kind extends FactKind>(raw: Bucket, realm: string, kind: Kind): Promise<CompoundReplies<Kind>> {
    const replies = new CompoundReplies(raw, realm, kind);
    await replies.#catalogue();
    return replies;
  }

  /** The CIDs with no answer, or one that has expired. */
  due(cids: Iterable<number>, now: number): number[] {
    return [...new Set(cids)]
      .filter((cid) => {
        const entry = this.#entries.get(cid);
        return !entry || now - entry[1] > lifetimeMs(cid, entry[2]);
      })
      .sort((a, b) => a - b);
  }

  neverAnswered(cids: Iterable<number>): number[] {
    return [...cids].filter((cid) => !this.#entries.has(cid));
  }

  /** What is known of each CID, however old, in no order. Only a few replies are in memory at a time. */
  async *read(cids: Iterable<number>): AsyncGenerator<[number, Facts[Kind]]> {
    const byReply = Map.groupBy(new Set(cids), (cid) => this.#entries.get(cid)?.[3] ?? '');
    byReply.delete('');
    for await (const { name, facts } of this.#readAll([...byReply.keys()])) {
      for (const cid of byReply.get(name) ?? []) {
        const fact = facts.get(cid);
        if (fact) yield [cid, fact];
      }
    }
  }

  /** The same for as long as `read` would give the same. */
  fingerprint(cids: readonly number[]): string {
    return hash('sha256', cids.map((cid) => `${cid} ${this.#entries.get(cid)?.[3]}`).join());
  }

  /** Spares the next reader the replies that were new to this one. */
  async saveCatalogue(): Promise<void> {
    if (!this.#unsaved) return;
    const saved = { replies: this.#catalogued, entries: [...this.#entries.values()] };
    await this.#raw.putJson(keys.catalogue(this.#realm, this.#kind), saved);
    this.#unsaved = false;
  }

  async #catalogue(): Promise<void> {
    const folder = keys.batches(this.#realm, this.#kind);
    const stored = new Set((await this.#raw.list(folder)).map((key) => key.slice(folder.length)));
    const saved = await this.#raw
      .findJson<{ replies: string[]; entries: Entry[] }>(keys.catalogue(this.#realm, this.#kind))
      .catch((error) => (error instanceof Damaged ? null : Promise.reject(error)));
    const usable = saved?.replies.every((name) => stored.has(name)) ? saved : null;
    this.#entries = new Map(usable?.entries.map((entry) => [entry[0], entry]));
    this.#catalogued = [...stored];

    // A name starts with the reply's time, so the latest comes last.
    const added = [...stored.difference(new Set(usable?.replies))].sort();
    this.#unsaved = added.length > 0;
    for await (const { name, reply, facts } of this.#readAll(added)) {
      for (const cid of reply.cids) {
        const found = facts.has(cid);
        this.#entries.set(cid, [cid, reply.at, found, found ? name : (this.#entries.get(cid)?.[3] ?? null)]);
      }
    }
  }

  #readAll(names: string[]): AsyncIterable<{ name: string; reply: BatchReply; facts: Map<number, Facts[Kind]> }> {
    return pMapIterable(
      names,
      async (name) => {
        const reply = await this.#raw.getJson<BatchReply>(keys.batches(this.#realm, this.#kind) + name);
        return { name, reply, facts: reply.body === null ? new Map() : READERS[this.#kind](reply.body, reply.cids) };
      },
      { concurrency: READS_AT_ONCE },
    );
  }
}

/** From the usual age of an answer to twice that, by CID, so that a first run's answers do not all expire together. */
function lifetimeMs(cid: number, found: boolean): number {
  return MAX_AGE_DAYS[found ? 'found' : 'notFound'] * DAY * (1 + scatter(cid));
}
