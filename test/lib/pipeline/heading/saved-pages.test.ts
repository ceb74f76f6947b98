import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readSavedPages } from '../../../../lib/pipeline/heading/saved-pages.ts';
import { textEntry } from '../../../support/content.ts';

const page = (Page, TotalPages = 2, text = 'pKa 4 at 25 °C') =>
  JSON.stringify({ Annotations: { Annotation: [textEntry(Page, text)], Page, TotalPages } });
const read = (...files) =>
  readSavedPages(files.map((content, at) => ({ name: `f${at}`, bytes: Buffer.from(content) })));

test.each([
  ['with a byte-order mark', Buffer.from(`\ufeff${page(1)}`)],
  ['as UTF-16', Buffer.from(`\ufeff${page(1)}`, 'utf16le')],
  ['as Windows-1252', Buffer.from(page(1), 'latin1')],
  ['gzipped', gzipSync(page(1))],
])('a page saved %s reads the same', (_, bytes) => {
  expect(read(bytes).pages).toEqual([page(1)]);
});

test('pages are put in order, a copy counts once, and a CSV among them is the table', () => {
  expect(read(page(2), 'cid,sid,pKa\n1,1,4', page(1), page(2))).toMatchObject({
    pages: [page(1), page(2)],
    table: { rows: 1 },
  });
});

test.each([
  [['<html></html>'], /f0 .* HTML/],
  [[page(1).slice(0, 90)], /f0 .* not whole JSON/],
  [['{"Record": {}}'], /Annotations is missing/],
  [[page(1), page(2, 3)], /different downloads/],
  [[page(1), page(1, 2, 'pKa 5')], /another file is page 1 too/],
  [['cid,sid,pKa\n'], /None of the files is a page/],
])('files that are not one download of the heading are refused with the cause', (files, cause) => {
  expect(() => read(...files)).toThrow(
    expect.objectContaining({ name: 'BadInput', message: expect.stringMatching(cause) }),
  );
});
