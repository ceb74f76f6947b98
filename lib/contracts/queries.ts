import { LIST_QUERIES } from './queries/lists.ts';
import type { NamedQuery } from './queries/named-query.ts';
import { OVERVIEW_QUERIES } from './queries/overview.ts';
import { VALUE_QUERIES } from './queries/values.ts';

export type { NamedQuery, QueryParameter } from './queries/named-query.ts';

/** Saved in the Athena workgroup, and run by name with `pka query`. Each text is valid in both Trino and DuckDB. */
export const NAMED_QUERIES: readonly NamedQuery[] = [...VALUE_QUERIES, ...LIST_QUERIES, ...OVERVIEW_QUERIES];
