import { hash } from 'node:crypto';
import { nullIfDamaged } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import { DAY, MAX_AGE_DAYS } from '../../contracts/limits.ts';
import { skeletonOf } from '../../science/chemistry/inchikey.ts';
import { scatter } from '../scatter.ts';
import type { Bucket } from '../store/bucket.ts';
import { type FactKind, type Facts, StoredReplies } from './stored-replies.ts';
import { faultOfReply, type Seen, type Standing, standingOf } from './verdict.ts';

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

/**
 * What is believed of the stored replies of one kind. They are their own cache: a million synonyms would cost far more in
 * DynamoDB. A reply speaks for no compound until it has passed `check`. A catalogue says which one speaks for each CID,
 * and can be made again from the replies at any time.
 */
export class CompoundReplies<Kind extends FactKind> {
  readonly kind: Kind;
  /** Why the first reply that `check` turned down failed. */
  fault: string | null = null;
  readonly #raw: Bucket;
  readonly #key: string;
  readonly #replies: StoredReplies<Kind>;
  #stored: string[] = [];
  #unchecked: string[] = [];
  #entries = new Map<number, Entry>();
  /** The CIDs that `check` has taken an answer for. */
  readonly #taken = new Set<number>();
  #saved: Catalogue = { checked: [], entries: [] };

  private constructor(raw: Bucket, realm: string, kind: Kind) {
    this.#raw = raw;
    this.#key = keys.catalogue(realm, kind);
    this.#replies = new StoredReplies(raw, realm, kind);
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
    for await (const reply of this.#replies.read(this.#unchecked))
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
    for await (const reply of this.#replies.read([...byReply.keys()])) {
      const facts = this.#replies.factsIn(reply);
      for (const cid of byReply.get(reply.name) ?? []) {
        const fact = facts.get(cid);
        if (fact) yield [cid, fact];
      }
    }
  }

  /** What `check` will be looking at. */
  async *readUnchecked(): AsyncGenerator<Facts[Kind]> {
    for await (const reply of this.#replies.read(this.#unchecked)) yield* this.#replies.factsIn(reply).values();
  }

  /** The same for as long as `read` would give the same. */
  fingerprint(cids: readonly number[]): string {
    return hash('sha256', cids.map((cid) => `${cid} ${this.#entries.get(cid)?.[3]}`).join());
  }

  /** Takes in the new replies that can be believed. The compounds of any other stay as they were, and so stay due. */
  async check({ flawOf, expected, force }: Checks<Facts[Kind]>): Promise<void> {
    for await (const reply of this.#replies.read(this.#unchecked)) {
      const facts = this.#replies.factsIn(reply);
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
        this.#entries.set(cid, [cid, reply.at, standing, speaks ? reply.name : earlier, mark]);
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
    await this.#raw.putJson(this.#key, catalogue);
  }

  async #load(): Promise<void> {
    const [listed, saved] = await Promise.all([
      this.#replies.names(),
      this.#raw.findJson<Catalogue>(this.#key).catch(nullIfDamaged),
    ]);
    const stored = new Set(listed);
    if (saved?.checked?.every((name) => stored.has(name))) this.#saved = saved;
    this.#entries = new Map(this.#saved.entries.map((entry) => [entry[0], entry]));
    this.#stored = [...stored];
    // The latest comes last.
    this.#unchecked = [...stored.difference(new Set(this.#saved.checked))].sort();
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
