import { FORMAT } from './format.ts';
import type { TableName } from './tables/index.ts';

const root = `v${FORMAT}`;

/** Folders of the raw bucket. */
export const RAW = {
  /** The heading's pages and IUPAC's table as PubChem sent them. `--reparse` needs them, so they never expire. */
  harvests: `${root}/harvests/`,
  /** Tables that are built but not yet published. The publisher deletes them. */
  staged: `${root}/staged/`,
  /** Each list as it was last given, so that its name is enough to refresh it. */
  lists: `${root}/lists/`,
  /** Structures and synonyms as PubChem sent them, and what was made of them. They never expire either. */
  compounds: `${root}/compounds/`,
  /** Nothing writes or reads here. It is named only so that the replies which earlier releases left still expire. */
  replies: `${root}/replies/`,
  /** A run's plan and ledgers. */
  work: `${root}/work/`,
  /** Files that users hand to a run. */
  uploads: 'uploads/',
} as const;

/** Folders of the results bucket. */
export const RESULTS = {
  tables: `${root}/tables/`,
  snapshots: `${root}/snapshots/`,
  /** What the commands read besides the tables. */
  index: `${root}/index/`,
  /** An edition's new files, until each has taken its place among the tables. */
  incoming: `${root}/index/incoming/`,
  athena: 'athena/',
} as const;

export const keys = {
  manifest: (harvest: string): string => `${RAW.harvests}${harvest}/manifest.json.gz`,
  page: (harvest: string, page: number): string => `${RAW.harvests}${harvest}/page-${page}.json.gz`,
  tablePart: (harvest: string, start: number): string => `${RAW.harvests}${harvest}/iupac-from-${start}.csv.gz`,
  tableByCid: (harvest: string): string => `${RAW.harvests}${harvest}/iupac-by-cid.jsonl.gz`,
  staged: (runId: string, name: string): string => `${RAW.staged}${runId}/${name}.jsonl.gz`,
  stagedNote: (runId: string, name: string): string => `${RAW.staged}${runId}/${name}.json.gz`,
  /** The folder of one kind of reply about compounds. */
  batches: (realm: string, kind: string): string => `${RAW.compounds}${realm}/${kind}/`,
  catalogue: (realm: string, kind: string): string => `${RAW.compounds}${realm}/${kind}.json.gz`,
  refusals: (realm: string): string => `${RAW.compounds}${realm}/refusals.json.gz`,
  molecules: `${RAW.compounds}molecules.jsonl.gz`,
  /** What a step last made, and from what. */
  made: (step: string): string => `${RAW.compounds}made/${step}.json.gz`,
  publication: `${RESULTS.index}publication.jsonl.gz`,
  edition: `${RESULTS.index}edition.jsonl.gz`,
  incoming: (digest: string): string => `${RESULTS.incoming}${digest}.jsonl.gz`,
  nameIndex: `${RESULTS.index}names.jsonl.gz`,
  list: (name: string): string => `${RAW.lists}${name}.jsonl.gz`,
  runState: (runId: string, step: number): string => `${RAW.work}${runId}/state-${step}.json.gz`,
  round: (runId: string, step: number): string => `${RAW.work}${runId}/round-${step}.json.gz`,
  /** With fewer arguments: the folder of a round's ledgers, or of a run's. */
  ledgers: (runId: string, ...path: number[]): string => `${RAW.work}${[runId, 'ledgers', ...path].join('/')}/`,
  tableFolder: (table: TableName): string => `${RESULTS.tables}${table}/`,
  /** `part` is the run or the list, for a table with one object for each. */
  table: (table: TableName, part: string = table): string => `${keys.tableFolder(table)}${visible(part)}.jsonl.gz`,
  snapshot: (runId: string, table: TableName = 'pka'): string => `${RESULTS.snapshots}${runId}/${table}.jsonl.gz`,
};

/** Athena skips a file whose name starts with a dot or an underscore. */
function visible(name: string): string {
  return /^[._]/.test(name) ? `=${name}` : name;
}
