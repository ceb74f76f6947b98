// The entry of `pubchem-pka/data`.
import * as z from 'zod';
import { BadInput, Failure } from '../contracts/errors.ts';
import { parsed } from '../contracts/input.ts';
import { BLOOD_PH, HIGHEST_PH, HIGHEST_TEMPERATURE, MOST_IONIC_STRENGTH } from '../contracts/limits.ts';
import { IDENTIFIER_KINDS } from '../contracts/tables/lists.ts';
import { readWholeTable } from '../list-files/index.ts';
import { stopThreads } from '../science/chemistry/pool/pool.ts';
import { annotate } from './annotate/annotate.ts';
import { TEXT_FORMATS } from './annotate/text-formats.ts';
import { commercialFinder } from './lookup/commercial.ts';
import { Finder } from './lookup/identify.ts';
import { answerOf, lookUp } from './lookup/lookup.ts';
import { once } from './once.ts';
import { Reader, type Source } from './reader.ts';
import { DEFAULT_FOLDER, folderSource } from './sources/folder.ts';
import type { Data, OpenOptions } from './types.ts';

export { BadInput, Failure } from '../contracts/errors.ts';
export type { ConsensusRow, SetAsideRow } from '../contracts/tables/consensus.ts';
export type { PkaRow } from '../contracts/tables/pka.ts';
export type { StructureRow } from '../contracts/tables/structures.ts';
export type { Form, Working } from '../science/chemistry/working.ts';
export type {
  AnnotatedRow,
  AnnotateOptions,
  Answer,
  Conditions,
  Data,
  IonisableGroup,
  OpenOptions,
  Similar,
} from './types.ts';

// An option that is not known is refused: one that was ignored would give a number for other conditions.
const text = z.string().min(1).optional();
const upTo = (most: number) => z.number().min(0).max(most).optional();
const OPEN = z
  .strictObject({ dataDir: text, stack: text, profile: text, region: text, aws: z.looseObject({}).optional() })
  .refine(({ dataDir, stack }) => !(dataDir && stack), 'takes dataDir or stack, not both')
  .refine(({ stack, profile, region, aws }) => stack || !(profile || region || aws), 'has settings that need a stack');
const CONDITIONS = z.strictObject({
  ph: upTo(HIGHEST_PH),
  temperature: upTo(HIGHEST_TEMPERATURE),
  ionicStrength: upTo(MOST_IONIC_STRENGTH),
});
const ANNOTATE = CONDITIONS.extend({
  columns: z.array(z.string()).optional(),
  kind: z.enum(IDENTIFIER_KINDS).optional(),
  commercialOnly: z.boolean().optional(),
});
const IDENTIFIER = z.union([z.string(), z.number()], 'must be a text or a number');
const ROWS = z.array(z.looseObject({}));

/** Reads the tables of a data folder or a deployed stack, once. It asks PubChem nothing. */
export async function open(options: OpenOptions = {}): Promise<Data> {
  const source = await sourceOf(parsed(OPEN, options, "open's argument"));
  const reader = new Reader(source);
  const published = await reader.published();
  let finder: Finder | null = new Finder(published);
  // Builds the indexes now, so that no caller's look-up waits for them.
  published.prepare();
  finder.groups.prepare();
  for (const name of ['no such name', 'nor such a one']) await lookUp(finder, name);
  const opened = (): Finder => {
    if (!finder) throw new Failure('The data has been closed.');
    return finder;
  };
  const commercial = once(() => commercialFinder(published));

  return {
    sample: source.sample,
    async lookup(identifier, conditions = {}) {
      const checked = parsed(CONDITIONS, conditions, "lookup's second argument");
      return answerOf(await lookUp(opened(), String(parsed(IDENTIFIER, identifier, 'The identifier'))), checked);
    },
    async annotate(rows, given = {}) {
      const {
        ph = BLOOD_PH,
        temperature,
        ionicStrength,
        commercialOnly,
        ...reading
      } = parsed(ANNOTATE, given, "annotate's second argument");
      if (parsed(ROWS, rows, "annotate's first argument").length === 0) return [];
      const table = await readWholeTable(Buffer.from(JSON.stringify(rows)), reading);
      const usual = opened();
      const { sheet } = await annotate(table, commercialOnly ? await commercial() : usual, {
        ph,
        temperature,
        ionicStrength,
      });
      return Array.from(TEXT_FORMATS.jsonl(sheet), (line) => JSON.parse(line));
    },
    async query<Row>(nameOrSql: string, params = {}) {
      opened();
      const texts = Object.fromEntries(Object.entries(params).map(([name, value]) => [name, String(value)]));
      return (await reader.query(parsed(z.string(), nameOrSql, 'The query'), texts)).rows as Row[];
    },
    async close() {
      finder = null;
      reader.close();
      await stopThreads();
    },
  };
}

async function sourceOf({ dataDir = DEFAULT_FOLDER, stack, profile, region, aws }: OpenOptions): Promise<Source> {
  const config = { ...aws, ...(profile && { profile }), ...(region && { region }) };
  const source = stack ? await (await import('./sources/stack.ts')).stackSource(stack, config) : folderSource(dataDir);
  if (!source) throw new BadInput(`There is no data in ${dataDir} yet; fetch it with "pka run".`);
  return source;
}
