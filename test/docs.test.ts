import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from '../cli/program.ts';
import { LICENCES } from '../lib/contracts/queries/licences.ts';
import { PAGES } from '../scripts/examples.ts';
import { tablesPage } from '../scripts/tables-page.ts';

const read = (path) => readFileSync(path, 'utf8');

test('the tables page is what `npm run docs` would write', () => {
  expect(read('docs/tables.md')).toBe(tablesPage());
});

test('the commands page has every command and option', () => {
  const names = [program, ...program.commands].flatMap((command) => [
    `pka ${command === program ? '' : command.name()}`,
    ...command.options.map(({ long }) => long),
  ]);
  expect(names.filter((name) => !read('docs/commands.md').includes(name))).toEqual([]);
});

test('the deploying page has every option of the construct', () => {
  const props = read('infra/options.ts').split('interface PubchemPkaProps')[1];
  const names = Array.from(props.matchAll(/readonly (\w+)\?/g), ([, name]) => `\`${name}\``);
  expect(names.length).toBeGreaterThan(8);
  expect(names.filter((name) => !read('docs/operating/deploying.md').includes(name))).toEqual([]);
});

test('the licences page credits every known depositor', () => {
  expect(
    LICENCES.flatMap(({ source, url }) => [source, url]).filter((text) => !read('docs/licences.md').includes(text)),
  ).toEqual([]);
});

test('the manual stays under 16,000 words', () => {
  expect(PAGES.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThan(16_000);
});

test.each(PAGES)('every link and source path in %s leads somewhere', (page) => {
  const anchorsOf = (path) =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = Array.from(read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g), ([, file, anchor]) => [
    file ? join(dirname(page), file) : page,
    anchor,
  ]);
  const paths = Array.from(
    read(page).matchAll(/`((?:cli|functions|infra|lib|scripts|test)\/[\w./-]*)`/g),
    ([, path]) => [path],
  );
  expect(
    [...links, ...paths].filter(([path, anchor]) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor))),
  ).toEqual([]);
});
