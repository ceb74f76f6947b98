import { hash, randomUUID } from 'node:crypto';
import { pMapIterable } from 'p-map';
import { nullIfDamaged } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import { DAY, MAX_AGE_DAYS } from '../../contracts/limits.ts';
import { skeletonOf } from '../../science/chemistry/inchikey.ts';
import { type Properties, readProperties, readSynonyms } from '../pubchem/batch-shapes.ts';
import { scatter } from '../scatter.ts';
import type { Bucket } from '../store/bucket.ts';
import { faultOfReply, type Seen, type Standing, standingOf } from './verdict.ts';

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

/** When a CID was last answered for and how well, the reply that speaks for it, and its last sound record's mark. */
type Entry = [cid: number, at: number, standing: Standing, reply: string | null, mark: string | null];

interface Catalogue {
  /** Every reply that has been checked, believed or not. Earlier releases checked none, and wrote no such list. */
  checked?: string[];
  entries: Entry[];
}

export interface Checks<Fact> {
  flawOf(fact: Fact): string | null;
  /** The compounds that PubChem should have something for. */
  expected: ReadonlySet<number>;
  /** Believes every reply. One compound's flawed record still replaces no good one. */
  force: boolean;
}

interface Read<Fact> {
  name: string;
  reply: BatchReply;
  facts: Map<number, Fact>;
}

const READS_AT_ONCE = 4;

export function storeReply(raw: Bucket, realm: string, kind: FactKind, reply: BatchReply): Promise<void> {
  return raw.putJson(`${keys.batches(realm, kind)}${reply.at}-${randomUUID().slice(0, 8)}.json.gz`, reply);
}

/**
 * PubChem's replies of one kind about compounds. They are their own cache: a million synonyms would cost far more in
 * DynamoDB. A reply speaks for no compound until it has passed `check`. A catalogue says which one speaks for each CID,
 * and can be made again from the replies at any time.
 */
export class CompoundReplies<Kind extends FactKind> {
  readonly kind: Kind;
  /** Why the first reply that `check` turned down failed. */
  fault: string | null = null;
  readonly #raw: Bucket;
  readonly #realm: string;
  #stored: string[] = [];
  #unchecked: string[] = [];
  #entries = new Map<number, Entry>();
  /** The CIDs that `check` has taken an answer for. */
  readonly #taken = new Set<number>();
  #saved: Catalogue = { checked: [], entries: [] };

  private constructor(raw: Bucket, realm: string, kind: Kind) {
    this.#raw = raw;
    this.#realm = realm;
    this.kind = kind;
  }

  static async open<Kind extends FactKind>(raw: Bucket, realm: string, kind: Kind): Promise<CompoundReplies<Kind>> {
    const replies = new CompoundReplies(raw, realm, kind);
    await replies.#load();
    return replies;
  }

  /**
   * The CIDs to ask for, in a run that began at `now`: those with no answer, an expired one or, with `refetch`, one from
   * before the run. The planner cannot check a reply, so one that was unchecked as the run began counts as sound in it.
   */
  async due(cids: Iterable<number>, now: number, refetch: boolean = false): Promise<number[]> {
    const answered = new Map<number, [at: number, standing: Standing]>();
    for await (const { reply } of this.#readAll(this.#unchecked, false))
      for (const cid of reply.cids) answered.set(cid, [reply.at, 'sound']);
    return [...new Set(cids)]
      .filter((cid) => {
        const [, ...entry] = this.#entries.get(cid) ?? [];
        const [at, standing] = answered.get(cid) ?? entry;
        return (
          at === undefined ||
          !standing ||
          now - at > (refetch ? 0 : lifetimeMs(cid, this.#taken.has(cid) ? 'sound' : standing))
        );
      })
      .sort((a, b) => a - b);
  }

  neverAnswered(cids: Iterable<number>): number[] {
    return [...cids].filter((cid) => !this.#entries.has(cid));
  }

  /** Whether PubChem has answered for the compound, and has never said anything of it. */
  isUnknown(cid: number): boolean {
    return this.#entries.get(cid)?.[3] === null;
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

  /** What `check` will be looking at. */
  async *readUnchecked(): AsyncGenerator<Facts[Kind]> {
    for await (const { facts } of this.#readAll(this.#unchecked)) yield* facts.values();
  }

  /** The same for as long as `read` would give the same. */
  fingerprint(cids: readonly number[]): string {
    return hash('sha256', cids.map((cid) => `${cid} ${this.#entries.get(cid)?.[3]}`).join());
  }

  /** Takes in the new replies that can be believed. The compounds of any other stay as they were, and so stay due. */
  async check({ flawOf, expected, force }: Checks<Facts[Kind]>): Promise<void> {
    for await (const { name, reply, facts } of this.#readAll(this.#unchecked)) {
      const compounds = reply.cids.map((cid): Seen & { marks: string[] } => {
        const [fact, entry] = [facts.get(cid), this.#entries.get(cid)];
        const marks = fact ? marksOf(fact) : [];
        const isAnother = Boolean(fact && entry?.[4] && !marks.includes(entry[4]));
        const flaw = fact ? flawOf(fact) : null;
        return { cid, before: entry?.[2], blank: !fact, flaw, isAnother, expected: expected.has(cid), marks };
      });
      const fault = force ? null : faultOfReply(compounds);
      this.fault ??= fault;
      for (const seen of fault ? [] : compounds) {
        const { cid, blank, marks } = seen;
        const standing = standingOf(seen);
        const [, , , earlier = null, earlierMark = null] = this.#entries.get(cid) ?? [];
        // A flawed record speaks only where there never was a sound one, so that the flaw can be shown.
        const speaks = standing === 'sound' || (!blank && earlierMark === null);
        const mark = standing === 'sound' ? (marks[0] ?? '') : earlierMark;
        this.#entries.set(cid, [cid, reply.at, standing, speaks ? name : earlier, mark]);
        this.#taken.add(cid);
      }
    }
    this.#unchecked = [];
  }

  /** Makes the outcome of `check` last. */
  save(): Promise<void> {
    return this.#write([...this.#entries.values()]);
  }

  /** In place of `save`: no reply that was new will ever be believed. */
  discard(): Promise<void> {
    return this.#write(this.#saved.entries);
  }

  async #write(entries: Entry[]): Promise<void> {
    if (this.#saved.checked?.length === this.#stored.length) return;
    const catalogue: Catalogue = { checked: this.#stored, entries };
    await this.#raw.putJson(keys.catalogue(this.#realm, this.kind), catalogue);
  }

  async #load(): Promise<void> {
    const folder = keys.batches(this.#realm, this.kind);
    const [listed, saved] = await Promise.all([
      this.#raw.list(folder),
      this.#raw.findJson<Catalogue>(keys.catalogue(this.#realm, this.kind)).catch(nullIfDamaged),
    ]);
    const stored = new Set(listed.map((key) => key.slice(folder.length)));
    if (saved?.checked?.every((name) => stored.has(name))) this.#saved = saved;
    this.#entries = new Map(this.#saved.entries.map((entry) => [entry[0], entry]));
    this.#stored = [...stored];
    // A name starts with the reply's time, so the latest comes last.
    this.#unchecked = [...stored.difference(new Set(this.#saved.checked))].sort();
  }

  #readAll(names: string[], withFacts: boolean = true): AsyncIterable<Read<Facts[Kind]>> {
    return pMapIterable(
      names,
      async (name) => {
        const reply = await this.#raw.getJson<BatchReply>(keys.batches(this.#realm, this.kind) + name);
        const { body, cids } = reply;
        return { name, reply, facts: body !== null && withFacts ? READERS[this.kind](body, cids) : new Map() };
      },
      { concurrency: READS_AT_ONCE },
    );
  }
}

/** What shows whose record this is. Its first mark should be among the next record's. */
function marksOf(fact: Facts[FactKind]): string[] {
  return Array.isArray(fact) ? fact.map((name) => name.slice(0, 40).toLowerCase()) : [skeletonOf(fact.inchikey ?? '')];
}

/** From the usual age of an answer to twice that, by CID, so that a first run's answers do not all expire together. */
function lifetimeMs(cid: number, standing: Standing): number {
  const days = { sound: MAX_AGE_DAYS.found, lacking: MAX_AGE_DAYS.notFound, suspect: 0 }[standing];
  return days * DAY * (1 + scatter(cid));
}
