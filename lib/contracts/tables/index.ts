import type { Table } from './column.ts';
import { pka_consensus, pka_set_aside } from './consensus.ts';
import { compound_index, compounds } from './lists.ts';
import { pka, rejects } from './pka.ts';
import { changes, requests, runs } from './runs.ts';
import { ionisable_groups, names, structures } from './structures.ts';

/** Every published table. Row types, Glue tables, DuckDB views and docs/tables.md all follow from it. */
export const TABLES = {
  pka,
  pka_consensus,
  pka_set_aside,
  structures,
  ionisable_groups,
  names,
  rejects,
  changes,
  compounds,
  compound_index,
  requests,
  runs,
} satisfies Record<string, Table>;

export type TableName = keyof typeof TABLES;

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];
