import { BadInput } from '../contracts/errors.ts';
import type { OnProgress } from '../contracts/steps.ts';
import type { IdentifierKind } from '../contracts/tables/lists.ts';
import { chooseSheet } from './choose-sheet.ts';
import { type Survey, survey } from './columns/survey.ts';
import { type FormatOptions, readTables } from './formats/tables.ts';
import { listFromSurvey } from './from-table.ts';
import { readAnyIdentifiers } from './identifiers/structures.ts';
import { LIST_LIMITS } from './limits.ts';
import type { List, ListRow, WholeTable } from './list.ts';
import type { Asked } from './read-rows.ts';
import { RowCollector, tooManyRows } from './table.ts';
import { wholeTableFromSurvey } from './whole-table.ts';

export interface ReadOptions extends FormatOptions {
  /** The column to use, then its fallbacks: `--column`, split on commas. */
  columns?: string[] | undefined;
  /** What the column in use holds, whatever its header and cells suggest. */
  kind?: IdentifierKind | undefined;
  onProgress?: OnProgress | undefined;
}

async function surveyFile(bytes: Uint8Array, options: ReadOptions, keepsValues: boolean): Promise<[Survey, Asked]> {
  const { kind, onProgress } = options;
  const rows = new RowCollector({ keepsValues, onRow: (count) => onProgress?.('Reading rows', count) });
  const wanted = (options.columns ?? []).map((name) => name.trim()).filter((name) => name !== '');
  const surveys = (await readTables(bytes, options, rows)).map((table) => survey(table, wanted));
  return [chooseSheet(surveys, wanted), { wanted, kind, onProgress }];
}

/** Reads a user's list from a workbook or a text file. Every refusal is a `BadInput`. */
export async function readList(bytes: Uint8Array, options: ReadOptions = {}): Promise<List> {
  return listFromSurvey(...(await surveyFile(bytes, options, false)));
}

/** Reads the same rows as `readList`, with their cells untouched and the identifiers of every column that has some. */
export async function readWholeTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<WholeTable> {
  return wholeTableFromSurvey(...(await surveyFile(bytes, options, true)));
}

/** A list of identifiers given one by one, each of its own kind. */
export async function listFromIdentifiers(identifiers: readonly (string | number)[]): Promise<List> {
  if (identifiers.length === 0) throw new BadInput('The list has no identifiers: give at least one.');
  if (identifiers.length > LIST_LIMITS.rows) throw tooManyRows();
  const name = 'Identifier';
  const texts = identifiers.map((given) => String(given).trim());
  const rows = (await readAnyIdentifiers(texts)).map(
    (identifier, at): ListRow => ({
      row: at + 1,
      identifiers: [[identifier]],
      cells: texts[at] ? { [name]: texts[at] } : {},
    }),
  );
  const [kind = null, ...others] = new Set(rows.flatMap((row) => row.identifiers[0]?.[0]?.kind ?? []));
  return { columns: [{ name, kind: others.length === 0 ? kind : null }], headers: [name], rows, notes: [] };
}
