import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

/** Functions that Trino and DuckDB both have with one meaning. Check both manuals before adding one. */
const SHARED_FUNCTIONS =
  `abs array_agg coalesce bool_and contains count floor greatest least length log10 lower max min power
  regexp_replace round row_number sqrt strpos sum`.split(/\s+/);

// dt-sql-parser's imports have no file endings, so it loads only when bundled.
const { outputFiles } = buildSync({
  stdin: { contents: "export { TrinoSQL } from 'dt-sql-parser/dist/parser/trino'", resolveDir: import.meta.dirname },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  write: false,
});
const bundle = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(bundle, createRequire(import.meta.url));
const parser = new bundle.exports.TrinoSQL();

/** Why Athena might refuse this SQL: errors of syntax, and functions not known to be shared. */
export function trinoProblems(sql) {
  const called = [...sql.replace(/'[^']*'/g, "''").matchAll(/(\w+)\(/g)].map(([, name]) => name);
  return [
    ...parser.validate(sql).map(({ message }) => message),
    ...called
      .filter((name) => !['CAST', 'UNNEST', ...SHARED_FUNCTIONS].includes(name))
      .map((name) => `${name} is not a shared function`),
  ];
}
