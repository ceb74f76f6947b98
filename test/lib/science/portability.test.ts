import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const SOURCE = new URL('../../../lib/science/', import.meta.url);
const AFTER_NODE_20 =
  /\b(?:(?:Map|Object)\.groupBy|Array\.fromAsync|Promise\.(?:withResolvers|try)|RegExp\.escape|Iterator\.from)\(|\.(?:union|intersection|difference|isSubsetOf|toArray)\(/;

test('the parser calls none of the common built-ins that Node 20 lacks', () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  expect(files).toContain('index.ts');
  expect(files.filter((file) => AFTER_NODE_20.test(readFileSync(new URL(file, SOURCE), 'utf8')))).toEqual([]);
});
