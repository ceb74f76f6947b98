import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { declaredColumns } from '../../../../lib/answers/query/columns.ts';
import { BadInput, Failure } from '../../../../lib/contracts/errors.ts';
import { keys } from '../../../../lib/contracts/keys.ts';
import { TABLE_NAMES } from '../../../../lib/contracts/tables/index.ts';
import { filesOver, gzipped, objectsOf, readerOver } from '../../../support/bucket.ts';
import { engineWith, member, scratchFolder, value } from './tables.ts';

const rowsOf = async (engine, sql) => (await engine.query(sql)).rows;

describe('the views', () => {
  test('have exactly the declared columns and types, with files or without', async () => {
    const filled = await engineWith(Object.fromEntries(TABLE_NAMES.map((table) => [table, [{ undeclared: 1 }]])));
    const empty = await engineWith();
    for (const table of TABLE_NAMES) {
      const columns = declaredColumns(table);
      const nulls = Object.fromEntries(columns.map(({ name }) => [name, null]));
      expect(await filled.query(`SELECT * FROM ${table}`)).toEqual({ columns, rows: [nulls] });
      expect(await empty.query(`SELECT * FROM ${table}`)).toEqual({ columns, rows: [] });
    }
  });

  const engineOver = (objects) => readerOver({ files: filesOver(new Map(objects)) }).engine();

  test('take in every file, of which some may have no rows', async () => {
    const runs = Array.from({ length: 200 }, (_, n) => [keys.table('runs', `${n}`), gzipped([{ requests: n }])]);
    const engine = await engineOver([[keys.table('runs'), gzipped([])], ...runs, ...objectsOf({ pka: [] })]);
    expect(await rowsOf(engine, 'SELECT count(*) n, sum(requests) total FROM runs')).toEqual([
      { n: 200, total: 19900 },
    ]);
    expect(await rowsOf(engine, 'SELECT * FROM pka')).toEqual([]);
  });

  test.each([0, 5, 10, 20])(
    'with a file cut to %i bytes are damaged, not empty, and the others still answer',
    async (bytes) => {
      const cut = gzipped([{ cid: 1 }, { cid: 2 }]).subarray(0, bytes);
      const engine = await engineOver([[keys.table('pka'), cut]]);
      await expect(engine.query('SELECT count(*) FROM PKA')).rejects.toThrow(`${keys.table('pka')} is damaged`);
      expect(await rowsOf(engine, 'SELECT count(*) AS pka FROM runs')).toEqual([{ pka: 0 }]);
    },
  );

  test.each(["it's here", '"a" b', '*', '**', '?', '[x]', '{x,y}', 'a\\[x]', 'cid=7', 'größe %20'])(
    'read their copies from a temporary folder named %s, and leave none behind',
    async (name) => {
      const folder = join(scratchFolder(), name);
      mkdirSync(folder);
      vi.stubEnv('TMPDIR', folder);
      const engine = await engineWith({ pka: [value('a', 1, 4)] }).finally(vi.unstubAllEnvs);
      expect(await rowsOf(engine, 'SELECT cid FROM pka')).toEqual([{ cid: 1 }]);
      expect(readdirSync(folder)).toHaveLength(1);
      engine.close();
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  test("report a damaged or missing file as a failure, not as the user's mistake", async () => {
    const engine = await engineOver([
      [keys.table('pka'), Buffer.from('this is not gzip at all')],
      [keys.table('rejects'), gzipped([{ cid: 'one' }])],
    ]);
    for (const table of ['pka', 'rejects', 'pka_consensus'])
      await expect(engine.query(`SELECT * FROM ${table}`)).rejects.toThrow(Failure);
    await expect(engine.query('SELECT * FROM rejects')).rejects.toThrow(/^A published table cannot be read/);
    await expect(engine.query('SELECT * FROM pka_consensus')).rejects.toThrow(/pka_consensus.*it is missing/);
  });

  test('are never empty for want of being named', async () => {
    const engine = await engineWith({ pka: [value('a', 1, 4)] });
    await expect(engine.query("SELECT count(*) FROM query_table('pk' || 'a')")).rejects.toThrow(
      /must name the table pka/,
    );
  });
});

describe('values', () => {
  test('come out as numbers, objects and text', async () => {
    const sql = `SELECT 900032672123 big, 4.76 AS dec, [1.5] AS list, MAP {'k': 'v'} AS map, {'a': 1} AS struct,
      DATE '2026-03-01' AS day, TIMESTAMP '2026-03-01 10:00:00' AS time, CAST([1] AS JSON) AS json`;
    expect(await rowsOf(await engineWith(), sql)).toEqual([
      {
        big: 900032672123,
        dec: 4.76,
        list: [1.5],
        map: { k: 'v' },
        struct: { a: 1 },
        day: '2026-03-01',
        time: '2026-03-01 10:00:00',
        json: [1],
      },
    ]);
  });

  test.each([
    ['9007199254740993', '9007199254740993'],
    ['[-9007199254740993, 1]', ['-9007199254740993', 1]],
    ["CAST('nan' AS DOUBLE)", 'NaN'],
    ["CAST('-inf' AS DOUBLE)", '-Infinity'],
  ])('stay text where a JSON number would change them: %s', async (expression, cell) => {
    expect(await rowsOf(await engineWith(), `SELECT ${expression} AS x`)).toEqual([{ x: cell }]);
  });

  test('are the same, in the same order, whether read as JSON or one by one', async () => {
    const other_columns = JSON.parse('{"__proto__": "a \\"b\\"\\n", "Präparat": "°C 😀"}');
    const compounds = Array.from({ length: 5000 }, (_, n) => member('a', n, 'resolved', n, { other_columns }));
    const engine = await engineWith({ compounds });
    const sql = 'SELECT *, CAST(cid AS DOUBLE) / 7 AS x, [cid, NULL] AS y FROM compounds ORDER BY cid % 7, cid DESC;';
    const result = await engine.query(sql);
    expect(JSON.stringify(result)).toBe(JSON.stringify(await engine.query(`/* not wrapped */ ${sql}`)));
    expect(result.rows[0]).toMatchObject({ cid: 4998, x: 714, y: [4998, null], other_columns });
  });

  test.each(['1', '1.0'])('are all kept where column names repeat (%s)', async (one) => {
    const rows = await rowsOf(await engineWith(), `SELECT ${one} a, 2 a, 3 a_2, 4 A, 5 __proto__`);
    expect(JSON.stringify(rows)).toBe('[{"a":1,"a_3":2,"a_2":3,"A_4":4,"__proto__":5}]');
  });

  test('divide as in Athena', async () => {
    expect(await rowsOf(await engineWith(), 'SELECT 7 / 2 a, -7 / 2 b, 7.0 / 2 c')).toEqual([{ a: 3, b: -3, c: 3.5 }]);
  });
});

describe('a mistake', () => {
  test.each([
    ['SELECT * FROM pkas', /^There is no table "pkas"; the tables are pka, pka_consensus, .* and runs\.$/],
    ['SELECT temperature FROM pka', /^There is no column "temperature"; did you mean temperature_C\?$/],
    ['SELECT p.pka_valeu FROM pka p', /^There is no column "pka_valeu"; did you mean pka_value\?$/],
    ['SELECT smiles FROM rejects', /^There is no column "smiles"; the columns of rejects are anid, .* and detail\.$/],
    [
      'SELECT * FROM pka WHERE name = "aspirin"',
      /^There is no column "aspirin"; if it is text, put it in single quotes\.$/,
    ],
    [
      'SELECT name FROM (SELECT cid FROM pka)',
      /^There is no column "name" in the table or subquery where it is used\.$/,
    ],
    ['SELEC 1', /^The SQL is not valid: syntax error at or near "SELEC"\.$/],
    ['SELECT lowr(name) FROM pka', /^The SQL cannot be run: .*lowr does not exist; did you mean "lower"\?$/],
    ["SELECT CAST('x' AS INTEGER)", /^The SQL cannot be run: could not convert string 'x' to INT32\.$/],
    ['SELECT 1; SELECT 2', /^Give one SQL statement at a time\.$/],
    [' ; -- nothing', /^The SQL is empty\.$/],
  ])('gets one sentence: %s', async (sql, message) => {
    const engine = await engineWith();
    const error = await engine.query(sql).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BadInput);
    expect(error.message).toMatch(message);
    expect(await rowsOf(engine, "SELECT ';x' AS x; -- still usable")).toEqual([{ x: ';x' }]);
  });
});

test('no extension is downloaded or loaded on demand', async () => {
  const sql = "SELECT value FROM duckdb_settings() WHERE name LIKE 'auto%_known_extensions'";
  expect(await rowsOf(await engineWith(), sql)).toEqual([{ value: 'false' }, { value: 'false' }]);
});

test('queries asked at once each get their own answer', async () => {
  const engine = await engineWith();
  const answers = await Promise.all([3000, 5000].map((n) => rowsOf(engine, `SELECT * FROM range(${n})`)));
  expect(answers.map((rows) => rows.length)).toEqual([3000, 5000]);
});

test('closing ends a query that is running', async () => {
  const engine = await engineWith();
  const endless = engine.query('SELECT max(hash(range)) FROM range(1000000000000)');
  setTimeout(() => engine.close(), 100);
  await expect(endless).rejects.toThrow('The query was stopped.');
  await expect(engine.query('SELECT 1')).rejects.toThrow(Failure);
});
