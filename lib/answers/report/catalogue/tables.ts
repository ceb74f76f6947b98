import { type ConsensusRow, pka_consensus, type SetAsideRow } from '../../../contracts/tables/consensus.ts';
import type { PkaRow, RejectRow } from '../../../contracts/tables/pka.ts';
import type { StructureRow } from '../../../contracts/tables/structures.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { MEASUREMENT_COLUMNS, NOT_OF_A_STEP, type Reference, type Step, type Structure } from '../model.ts';
import { select } from '../select.ts';
import { selectSynonyms } from './synonyms.ts';

export type Value = Reference & Pick<PkaRow, (typeof MEASUREMENT_COLUMNS)[number] | 'row_id' | 'cid' | 'cids' | 'name'>;
export type FiledStep = Step & Pick<ConsensusRow, 'cid' | 'row_ids' | 'outlier_row_ids'>;
export type FiledStructure = Structure & Pick<StructureRow, 'cid' | 'title' | 'parent_inchikey'>;

/** The rows that the compounds' pages are made of. Data of format 1 has only values, steps and rejects. */
export interface Tables {
  values: Value[];
  steps: FiledStep[];
  setAside: Pick<SetAsideRow, 'row_id' | 'detail'>[];
  rejects: Pick<RejectRow, 'cid' | 'name' | 'source' | 'text'>[];
  structures: FiledStructure[];
  synonyms: Map<number, string[]>;
}

const ARRAYS = ['cids', 'flags', 'row_ids', 'outlier_row_ids'];

function selected(columns: readonly string[]): string {
  return columns
    .map((column) => (ARRAYS.includes(column) ? `CAST(${column} AS JSON) AS ${column}` : column))
    .join(', ');
}

const VALUES = `SELECT row_id, cid, name, source, citation, doi, pmid, ${selected(['cids', ...MEASUREMENT_COLUMNS])}
FROM pka ORDER BY pka_value, row_id`;

const STEP_COLUMNS = Object.keys(pka_consensus.columns).filter(
  (name) => !NOT_OF_A_STEP.some((other) => other === name),
);

const STEPS = `SELECT cid, ${selected([...STEP_COLUMNS, 'row_ids', 'outlier_row_ids'])}
FROM pka_consensus ORDER BY cid, step`;

const STRUCTURES = `SELECT cid, title, smiles, inchikey, formula, molecular_weight, kind, parent_inchikey
FROM structures WHERE has_values ORDER BY cid`;

export async function selectTables(engine: QueryEngine): Promise<Tables> {
  const [values, steps, setAside, rejects, structures, synonyms] = await Promise.all([
    select<Value>(engine, VALUES),
    select<FiledStep>(engine, STEPS),
    select<Tables['setAside'][number]>(engine, 'SELECT row_id, detail FROM pka_set_aside ORDER BY row_id, cid'),
    select<Tables['rejects'][number]>(engine, 'SELECT cid, name, source, text FROM rejects ORDER BY text, cid, name'),
    select<FiledStructure>(engine, STRUCTURES),
    selectSynonyms(engine),
  ]);
  return { values, steps, setAside, rejects, structures, synonyms };
}
