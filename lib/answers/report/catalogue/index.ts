import { setImmediate as nextTurn } from 'node:timers/promises';
import type { OnProgress } from '../../../contracts/steps.ts';
import { loadRDKit } from '../../../science/chemistry/rdkit.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { DETAILS_IN_A_PART, type Details, type Drawing, type Parts } from '../model.ts';
import { type Entry, entriesOf, parentPlaces } from './entries.ts';
import { layOut } from './layout.ts';
import { listingsOf } from './listings.ts';
import { measurementsFrom } from './measurements.ts';
import { selectListRows, userListOf } from './substances.ts';
import { selectTables } from './tables.ts';

export type Catalogue = Omit<Parts, 'list'> & Partial<Pick<Parts, 'list'>>;

const DRAWINGS_IN_A_TURN = 100;

/** Every compound's page as data, and the rows of one list where it is named. */
export async function buildCatalogue(
  engine: QueryEngine,
  list: string | undefined,
  onProgress: OnProgress,
): Promise<Catalogue> {
  const [tables, rows] = await Promise.all([selectTables(engine), list !== undefined && selectListRows(engine, list)]);
  const entries = entriesOf(tables);
  const drawings = await drawingsOf(entries, onProgress);
  const measurements = measurementsFrom(tables, entries);
  const details = entries.map(
    (entry, place): Details => ({
      structure: entry.structure && withoutKeys(entry.structure, ['cid', 'title', 'parent_inchikey']),
      drawing: drawings[place] ?? null,
      steps: entry.steps.map((step) => withoutKeys(step, ['cid', 'row_ids', 'outlier_row_ids'])),
      measurements: measurements.of(entry),
      unread: entry.rejects.map(({ source, text }) => ({ source, text })),
    }),
  );

  const catalogue: Catalogue = { index: listingsOf(entries, tables.synonyms), references: measurements.references };
  for (let first = 0; first < details.length; first += DETAILS_IN_A_PART) {
    catalogue[`details-${first / DETAILS_IN_A_PART}`] = details.slice(first, first + DETAILS_IN_A_PART);
  }
  if (rows) catalogue.list = userListOf(list as string, rows, catalogue.index, parentPlaces(entries));
  return catalogue;
}

async function drawingsOf(entries: readonly Entry[], onProgress: OnProgress): Promise<(Drawing | null)[]> {
  if (!entries.some(({ structure }) => structure?.smiles)) return [];
  const rdkit = await loadRDKit();
  const drawings: (Drawing | null)[] = [];
  for (const [done, { structure }] of entries.entries()) {
    if (done % DRAWINGS_IN_A_TURN === 0) {
      onProgress('Drawing structures', done, entries.length);
      await nextTurn();
    }
    drawings.push(structure?.smiles ? layOut(rdkit, structure.smiles) : null);
  }
  return drawings;
}

function withoutKeys<Row extends object, Key extends keyof Row>(row: Row, keys: readonly Key[]): Omit<Row, Key> {
  return Object.fromEntries(Object.entries(row).filter(([key]) => !keys.includes(key as Key))) as Omit<Row, Key>;
}
