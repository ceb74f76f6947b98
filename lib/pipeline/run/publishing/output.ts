import { hash } from 'node:crypto';
import { digestOf } from '../../../contracts/edition.ts';
import { nullIfDamaged } from '../../../contracts/errors.ts';
import { keys } from '../../../contracts/keys.ts';
import type { Context } from '../context.ts';
import type { Run } from '../run.ts';
import { PLACES, type Staged, stage, type Tables } from '../staged.ts';

/** Files that are published already have a digest but no `lines`, since this run does not stage them. */
export interface Made<Result> extends Staged {
  result: Result;
}

interface Note<Result> extends Made<Result> {
  runId: string;
  from: string;
}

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
    const note: Note<Result> = { runId, from: this.#from, ...(await stage(raw, runId, tables)), result };
    await raw.putJson(this.#key, note);
    return note;
  }

  async #note(): Promise<Note<Result> | null> {
    const note = await this.#context.raw.findJson<Note<Result>>(this.#key).catch(nullIfDamaged);
    return note?.from === this.#from ? note : null;
  }
}
