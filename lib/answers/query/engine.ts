export type Cell = string | number | boolean | null | Cell[] | { [key: string]: Cell };

export interface ResultColumn {
  name: string;
  /** DuckDB's name for the type, such as `BIGINT` or `VARCHAR[]`, whichever engine answered. */
  type: string;
}

export interface QueryResult {
  columns: ResultColumn[];
  rows: Record<string, Cell>[];
}

/** SQL over the published tables: DuckDB on a laptop, Athena for a deployed stack. */
export interface QueryEngine {
  /** Throws `BadInput` for a mistake in the SQL. */
  query(sql: string): Promise<QueryResult>;
  close(): void;
}
