import { hash } from 'node:crypto';
import { digestOf } from '../../../contracts/edition.ts';
import { nullIfDamaged } from '../../../contracts/errors.ts';
import { keys } from '../../../contracts/keys.ts';
import { packed } from '../../store/bucket.ts';
import type { Context } from '../context.ts';
import type { Run } from '../run.ts';
import { PLACES } from '../staged.ts';

export interface Made<Result> {
  /** By the name of each file. */
  digests: Record<string, string>;
  /** For each file that this run has staged. Those that are published already are not. */
  lines: Record<string, number>;
  result: Result;
}

interface Note<Result> extends Made<Result> {
  runId: string;
  from: string;
}

type Tables = Record<string, Iterable<unknown>>;

/** The files that one step makes. The same code makes the same files from the same inputs, so it need do so only once. */
export class Output<Result> {
  readonly #key: string;
  readonly #from: string;
  readonly #run: Run;
  readonly #context: Context;

  constructor(step: string, inputs: unknown, run: Run, context: Context) {
    this.#key = keys.made(step);
    this.#from = hash('sha256', JSON.stringify([run.release, run.realm, inputs]));
    this.#run = run;
    this.#context = context;
  }

  /** What this run has staged or an earlier one has published, or else what `make` gives. */
  async once(make: () => Promise<[Tables, Result]>): Promise<Made<Result>> {
    const note = await this.#note();
    if (note?.runId === this.#run.runId) return note;
    return (await this.published()) ?? this.stage(...(await make()));
  }

  /** Null unless every published file is still, to the byte, what these inputs gave. `--reparse` trusts none. */
  async published(): Promise<Made<Result> | null> {
    const note = this.#run.input.reparse ? null : await this.#note();
    if (!note) return null;
    const same = Object.entries(note.digests).map(async ([name, digest]) => {
      const bytes = await this.#context.results.find(String(PLACES.get(name)));
      return bytes !== null && digestOf(bytes) === digest;
    });
    return (await Promise.all(same)).every(Boolean) ? { ...note, lines: {} } : null;
  }

  async stage(tables: Tables, result: Result): Promise<Made<Result>> {
    const [{ raw }, { runId }] = [this.#context, this.#run];
    const note: Note<Result> = { runId, from: this.#from, digests: {}, lines: {}, result };
    const writes = Object.entries(tables).map(async ([name, rows]) => {
      const written = { lines: 0 };
      const bytes = await packed(rows, written);
      await raw.put(keys.staged(runId, name), bytes);
      note.digests[name] = digestOf(bytes);
      note.lines[name] = written.lines;
    });
    await Promise.all(writes);
    await raw.putJson(this.#key, note);
    return note;
  }

  async #note(): Promise<Note<Result> | null> {
    const note = await this.#context.raw.findJson<Note<Result>>(this.#key).catch(nullIfDamaged);
    return note?.from === this.#from ? note : null;
  }
}
