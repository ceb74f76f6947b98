import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { scratchFolder, value } from '../query/tables.ts';
import { MARKUP, reportOf, TABLES } from './fixture.ts';

const NO_BROWSER = 'Chromium was not found: put it on PATH, or set CHROMIUM_PATH.';
const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

const executablePath =
  process.env.CHROMIUM_PATH ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);

let browser: Browser | undefined;

beforeAll(async () => {
  if (executablePath) browser = await chromium.launch({ executablePath, args: QUIET });
  else if (process.env.CI === 'true') throw new Error(NO_BROWSER);
  else process.stderr.write(`The report's browser tests are skipped. ${NO_BROWSER}\n`);
});
beforeEach(({ skip }) => skip(!browser, NO_BROWSER));
afterAll(() => browser?.close());

/** `events` collects anything that the page logs, throws or asks for. */
async function open(tables, settings = {}) {
  const path = join(scratchFolder(), 'report.html');
  writeFileSync(path, await reportOf(tables));
  const url = pathToFileURL(path).href;
  const page = await browser.newPage({ offline: true, ...settings });
  onTestFinished(() => page.close());
  const events = [];
  page.on('console', (message) => events.push(message.text()));
  page.on('pageerror', (error) => events.push(error.message));
  page.on('request', (request) => request.url() === url || events.push(request.url()));
  await page.goto(url);
  const rows = () =>
    page.$$eval('#browser tbody tr', (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  return { page, events, rows };
}

test('the page asks for nothing, shows markup as text, and runs no script but its own', async () => {
  const { page, events, rows } = await open(TABLES);
  await page.getByRole('searchbox').fill('<img');
  expect(await rows()).toEqual([[MARKUP, '7', 'none', '1', '−2.03', MARKUP]]);
  expect(await page.locator('img').count()).toBe(0);
  expect(events).toEqual([]);

  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' })),
  );
  expect(await page.title()).toBe('PubChem pKa report');
});

test('a compound is found by any name or CID, and links to PubChem', async () => {
  const { page, rows } = await open(TABLES);
  const search = page.getByRole('searchbox');
  await search.fill('acid ETHANOIC');
  expect(await rows()).toEqual([['Ethanoic acid', '176', '4.76', '3', '4.50 to 4.76', 'HSDB, IUPAC']]);
  await search.fill('175');
  expect(await page.locator('#browser tbody a').getAttribute('href')).toBe(
    'https://pubchem.ncbi.nlm.nih.gov/compound/175',
  );
  await search.fill('unlinked');
  expect(await rows()).toEqual([['Unlinked', 'none', 'none', '1', '42.00', 'HSDB']]);
  await search.fill('no such thing');
  expect(await page.getByRole('status').textContent()).toBe('No compound matches.');
});

test('25,000 compounds are paged, sorted and searched with one page of rows in the document', async () => {
  const pka = Array.from({ length: 25_000 }, (_, n) => value(`r${n}`, n + 1, 4, { name: `Acid ${n + 1}` }));
  const pka_consensus = [10, -2, 9].map((pka_value, n) => ({ cid: n + 1, step: 1, pka_value }));
  const { page, rows } = await open({ pka, pka_consensus });
  const cids = async () => (await rows()).slice(0, 4).map((row) => Number(row[1]));
  await page.getByRole('button', { name: 'Next' }).click();
  expect(await page.getByRole('status').textContent()).toBe('16–30 of 25,000');
  expect(await rows()).toHaveLength(15);
  await page.getByRole('button', { name: 'Consensus pKa' }).click();
  expect(await cids()).toEqual([2, 3, 1, 4]);
  await page.getByRole('button', { name: 'Consensus pKa' }).click();
  expect(await cids()).toEqual([1, 3, 2, 4]);
  await page.getByRole('searchbox').fill('acid 2499');
  expect(await cids()).toEqual([2499, 12499, 22499, 24990]);
});

test.each([
  [320, 'dark'],
  [768, 'light'],
  [1280, 'dark'],
])('at %i pixels in %s mode nothing overflows, and text is large and strong enough', async (width, colorScheme) => {
  const pka = [...TABLES.pka, value('long', 123456789, 3, { name: 'methyl'.repeat(30) })];
  const { page } = await open({ ...TABLES, pka }, { viewport: { width, height: 700 }, colorScheme });
  const seen = await page.evaluate(() => {
    const luminance = (colour) =>
      colour
        .match(/\d+/g)
        .slice(0, 3)
        .reduce(
          (total, part, index) => total + [0.2126, 0.7152, 0.0722][index] * ((part / 255 + 0.055) / 1.055) ** 2.4,
          0,
        );
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
    const paper = luminance(getComputedStyle(document.querySelector('section')).backgroundColor) + 0.05;
    const inks = shown('section :is(h2, p, a, td, th, small, .tag)').map(
      (element) => luminance(getComputedStyle(element).color) + 0.05,
    );
    return {
      dark: paper < 0.2,
      contrast: Math.min(...inks.map((ink) => Math.max(ink / paper, paper / ink))),
      overflowing: shown('html, section')
        .filter((element) => element.scrollWidth > element.clientWidth)
        .map(({ id }) => id),
      drawingsPerFigure: shown('figure').map(
        (figure) => [...figure.querySelectorAll('svg')].filter((svg) => svg.checkVisibility()).length,
      ),
      smallestLabel: Math.min(
        ...shown('svg text')
          .filter((text) => text.textContent)
          .map((text) => text.getBoundingClientRect().height),
      ),
    };
  });
  expect(seen).toMatchObject({ dark: colorScheme === 'dark', overflowing: [], drawingsPerFigure: [1, 1, 1] });
  expect(seen.contrast).toBeGreaterThan(4.5);
  expect(seen.smallestLabel).toBeGreaterThan(10);
});
