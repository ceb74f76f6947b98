import { gzipSync } from 'node:zlib';
import pMap from 'p-map';
import { LOGS } from '../contracts/edition.ts';
import { BadInput } from '../contracts/errors.ts';
import { countLines, readRows } from '../contracts/json-lines.ts';
import { keys } from '../contracts/keys.ts';
import type { TableName } from '../contracts/tables/index.ts';
import type { RunRow } from '../contracts/tables/runs.ts';
import { once } from './once.ts';
import { filesUnder, type PublishedFiles, readEdition } from './published/edition.ts';
import { currentStructures, openPublished } from './published/published.ts';
import { TableFile } from './published/table-file.ts';
import type { QueryEngine, QueryResult } from './query/engine.ts';
import { requireList, resolveSql } from './query/named.ts';
import { tablesIn } from './query/sql.ts';

/** A data folder, or a deployed stack. */
export interface Source {
  files: PublishedFiles;
  /** True for the demo's folder. */
  sample: boolean;
  /** A stack's own engine. */
  athena?(): Promise<QueryEngine>;
}

/** What the library and the commands all ask. It reads one run's files when first they are needed, and keeps to them. */
export class Reader {
  readonly #source: Source;
  readonly #engines: QueryEngine[] = [];
  readonly #edition = once(() => readEdition(this.#source.files));
  readonly #athena = once(() => this.#source.athena?.().then((engine) => this.#kept(engine)));
  readonly #duckDb = once(async () =>
    this.#kept(await (await import('./query/duckdb.ts')).openDuckDb((table) => this.#filesOf(table))),
  );

  /** With no rows before the first run. */
  readonly tables = once(async () => openPublished(await this.#edition()));

  constructor(source: Source) {
    this.#source = source;
  }

  /** Throws unless a run has published. `command` starts one. */
  async published(command: string = 'pka run'): ReturnType<typeof openPublished> {
    if (await this.isEmpty()) throw new BadInput(`No run has published pKa values yet; start one with "${command}".`);
    return this.tables();
  }

  async isEmpty(): Promise<boolean> {
    return !(await this.#edition()).has(keys.table('pka'));
  }

  /** Athena cannot work out `answer_cid` for an earlier release's data, so our own SQL that needs it then runs here. */
  async engine({ needsAnswers = false } = {}): Promise<QueryEngine> {
    const isOlder = needsAnswers && this.#source.athena && !(await this.#source.files.find(keys.edition));
    return (isOlder ? undefined : this.#athena()) ?? this.#duckDb();
  }

  async query(nameOrSql: string, params: Record<string, string>): Promise<QueryResult & { engine: QueryEngine }> {
    const sql = resolveSql(nameOrSql, params);
    const engine = await this.engine({ needsAnswers: sql !== nameOrSql && tablesIn(sql).includes('structures') });
    const result = await engine.query(sql);
    if (result.rows.length === 0 && params.list && params.list !== '*') await requireList(engine, params.list);
    return { ...result, engine };
  }

  /** The latest run that published the pKa values. */
  async latestRefresh(): Promise<RunRow | undefined> {
    const runs = await Promise.all((await this.#filesOf('runs')).map((file) => readRows<RunRow>(file, 'runs')));
    const refreshes = runs.flat().filter(({ pka_rows }) => pka_rows !== null);
    return refreshes.sort((a, b) => a.started_at.localeCompare(b.started_at)).at(-1);
  }

  /** Stops any query. */
  close(): void {
    for (const engine of this.#engines) engine.close();
  }

  #kept(engine: QueryEngine): QueryEngine {
    this.#engines.push(engine);
    return engine;
  }

  /** Each is checked, because DuckDB reads a file that was cut short as far as it goes. */
  async #filesOf(table: TableName): Promise<Uint8Array[]> {
    const [{ files }, folder] = [this.#source, keys.tableFolder(table)];
    const fetched = async (key: string) => [key, (await files.find(key)) ?? new Uint8Array()] as const;
    const logs = LOGS.includes(table) && (await files.list(folder)).filter((key) => key.endsWith('.gz'));
    const found = logs ? await pMap(logs, fetched, { concurrency: 8 }) : filesUnder(await this.#edition(), folder);
    if (table === 'structures' && !(await TableFile.open(found[0])).holds('"answer_cid":')) {
      const lines = currentStructures(await this.tables()).map((row) => `${JSON.stringify(row)}\n`);
      return [gzipSync(lines.join(''), { level: 1 })];
    }
    await pMap(found, ([key, file]) => countLines(file, key), { concurrency: 4 });
    return found.map(([, file]) => file);
  }
}
