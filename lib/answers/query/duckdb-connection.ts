import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import type { ResultColumn } from './engine.ts';
import { sqlText } from './sql.ts';

export interface Database {
  connection: DuckDBConnection;
  close(): void;
}

/** An empty in-memory database that downloads nothing, and divides integers and tells time as Athena does. */
export async function connect(): Promise<Database> {
  const instance = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    // Made only by a query that outgrows memory. The default is in the user's working folder.
    temp_directory: join(tmpdir(), `pka-duckdb-${randomUUID()}`),
  });
  const connection = await instance.connect();
  await connection.run("SET integer_division = true; SET TimeZone = 'UTC'");
  return {
    connection,
    close(): void {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

/** A table expression with exactly these columns, whatever the files' lines and folder names hold. */
export function readJsonLines(paths: string[], columns: ResultColumn[], compression: 'gzip' | 'uncompressed'): string {
  const files = paths.map((path) => sqlText(globFor(resolve(path))));
  const types = columns.map(({ name, type }) => `${sqlText(name)}: ${sqlText(type)}`);
  return `read_json([${files.join(', ')}], format = 'newline_delimited', compression = '${compression}',
    hive_partitioning = false, columns = {${types.join(', ')}})`;
}

/** DuckDB takes a path with `*`, `?` or `[` for a pattern, and in a pattern a backslash for a separator. */
function globFor(path: string): string {
  const escaped = path.replace(/[*?[]/g, '[$&]');
  return escaped !== path && sep === '/' ? escaped.replaceAll('\\', '?') : escaped;
}
