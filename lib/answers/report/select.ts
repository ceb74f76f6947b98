import type { QueryEngine } from '../query/engine.ts';
import { resolveSql } from '../query/named.ts';

/**
 * The rows of a named query, or of SQL that is valid in both engines. Arrays are selected as JSON, which is the one
 * form in which Athena sends them unambiguously.
 */
export async function select<Row>(
  engine: QueryEngine,
  nameOrSql: string,
  params: Record<string, string> = {},
): Promise<Row[]> {
  return (await engine.query(resolveSql(nameOrSql, params))).rows as Row[];
}
