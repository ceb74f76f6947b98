import pMap from 'p-map';
import { keys } from '../../contracts/keys.ts';
import type { ConsensusRow, SetAsideRow } from '../../contracts/tables/consensus.ts';
import type { CompoundRow } from '../../contracts/tables/lists.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { RunRow } from '../../contracts/tables/runs.ts';
import type { IndexedNames, StructureRow } from '../../contracts/tables/structures.ts';
import { Structures } from './structures.ts';
import { type PublishedFiles, TableFile } from './table-file.ts';

/** All that questions are answered from. The first release published no structures or names, and those are then empty. */
export interface Published {
  pka: TableFile<PkaRow>;
  consensus: TableFile<ConsensusRow>;
  setAside: TableFile<SetAsideRow>;
  names: TableFile<IndexedNames>;
  lists: TableFile<CompoundRow>[];
  structures: Structures;
}

export async function openPublished(files: PublishedFiles): Promise<Published> {
  const open = <Row>(key: string): Promise<TableFile<Row>> => TableFile.open(files, key);
  const [pka, consensus, setAside, names, structures, lists] = await Promise.all([
    open<PkaRow>(keys.table('pka')),
    open<ConsensusRow>(keys.table('pka_consensus')),
    open<SetAsideRow>(keys.table('pka_set_aside')),
    open<IndexedNames>(keys.nameIndex),
    open<StructureRow>(keys.table('structures')).then((file) => new Structures(file.all())),
    files.list(keys.tableFolder('compounds')).then((found) => Promise.all(found.map(open<CompoundRow>))),
  ]);
  return { pka, consensus, setAside, names, lists, structures };
}

/** The latest run that published the pKa values. */
export async function latestRefresh(files: PublishedFiles): Promise<RunRow | undefined> {
  const read = async (key: string): Promise<RunRow[]> => [...(await TableFile.open<RunRow>(files, key)).all()];
  const runs = await pMap(await files.list(keys.tableFolder('runs')), read, { concurrency: 8 });
  return runs
    .flat()
    .filter(({ pka_rows }) => pka_rows !== null)
    .sort((a, b) => a.started_at.localeCompare(b.started_at))
    .at(-1);
}
