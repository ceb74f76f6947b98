import { expect, test } from 'vitest';
import { parseInput } from '../../../lib/contracts/input.ts';
import { keys } from '../../../lib/contracts/keys.ts';
import { LIST_NAME, listNameOf } from '../../../lib/contracts/list-name.ts';
import { checkRate, isLoopback, parseOrigin } from '../../../lib/contracts/origin.ts';

test('an empty input is a valid run', () => {
  expect(parseInput({})).toEqual({ lists: [] });
});

test.each([
  [{ repars: true }, /repars/],
  [{ rate: '5' }, /rate/],
  [{ lists: [{ name: '../up' }] }, /lists\.0\.name/],
  [{ lists: [{ name: 'a', key: 'k', identifiers: [1] }] }, /not both/],
  [{ lists: [{ name: 'a' }, { name: 'a' }] }, /twice/],
  [{ reparse: true, pages: ['k'] }, /reparse/],
  [[], /expected object/],
])('the input %j is refused, naming the fault', (input, fault) => {
  expect(() => parseInput(input)).toThrow(fault);
});

test.each([
  ['http://127.0.0.1:1', true],
  ['http://localhost:1', true],
  ['http://[::1]:1', true],
  ['http://127.0.0.1.example.org', false],
  ['https://localhost.example.org', false],
])('%s is loopback: %s, and only loopback may go above 5 a second', (origin, loopback) => {
  expect(isLoopback(origin)).toBe(loopback);
  if (!loopback) expect(() => checkRate(5.01, origin)).toThrow(/allows 5/);
});

test.each(['127.0.0.1:8900', 'ftp://127.0.0.1', 'http://127.0.0.1/rest', 'http://user@127.0.0.1'])(
  '%s is not an origin',
  (text) => {
    expect(() => parseOrigin(text)).toThrow(/must be an origin/);
  },
);

test.each([
  ['lists/My list (2).xlsx', 'My-list-2'],
  ['C:\\Stoffe für 2026.csv', 'Stoffe-für-2026'],
  ['_.csv', 'list'],
  [`${'x'.repeat(200)}.csv`, 'x'.repeat(60)],
])('the file %s gives a valid list name', (path, name) => {
  expect(listNameOf(path)).toBe(name);
  expect(name).toMatch(LIST_NAME);
});

test('no table object has a name that Athena would skip', () => {
  expect(keys.table('runs', '_manual')).toBe('v1/tables/runs/=_manual.jsonl.gz');
});
