// A results bucket in memory, from rows.
import { gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { Reader } from '../../lib/answers/reader.ts';
import { keys } from '../../lib/contracts/keys.ts';
import { TABLES } from '../../lib/contracts/tables/index.ts';

export const gzipped = (rows) => gzipSync(rows.map((row) => `${JSON.stringify(row)}\n`).join(''), { level: 1 });

export const filesOver = (objects) => ({
  list: async (prefix) => [...objects.keys()].filter((key) => key.startsWith(prefix)),
  find: async (key) => objects.get(key) ?? null,
});

/** Columns that a row leaves out are null or empty. Those that readers can work out stay out, as in earlier releases' data. */
export function objectsOf(tables) {
  const all = { ...(tables.pka && { pka_consensus: [], rejects: [] }), ...tables };
  return new Map(
    Object.entries(all).flatMap(([table, rows]) => {
      const columns = Object.entries(TABLES[table].columns).filter(([name]) => !/^(answer_|ionisable$)/.test(name));
      const blank = columns.map(([name, { type, nullable }]) => [
        name,
        type.startsWith('array') && !nullable ? [] : null,
      ]);
      const filled = rows.map((row) => ({ ...Object.fromEntries(blank), ...row }));
      const parts = table === 'compounds' ? Map.groupBy(filled, ({ list }) => list) : [[table, filled]];
      return Array.from(parts, ([part, some]) => [keys.table(table, part), gzipped(some)]);
    }),
  );
}

export const sourceWith = (tables) => ({ files: filesOver(objectsOf(tables)), sample: false });

/** For as long as the test lasts. */
export function readerOver(source) {
  const reader = new Reader(source);
  onTestFinished(() => reader.close());
  return reader;
}

export const readerWith = (tables) => readerOver(sourceWith(tables));
