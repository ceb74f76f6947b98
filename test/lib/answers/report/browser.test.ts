import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { Reader } from '../../../../lib/answers/reader.ts';
import { buildReport } from '../../../../lib/answers/report/index.ts';
import { sourceWith } from '../../../support/bucket.ts';
import { scratch } from '../../../support/scratch.ts';
import { value } from '../query/tables.ts';
import { launchChromium, NO_BROWSER } from './chromium.ts';
import { CATALOGUE, SYNONYM } from './compounds.ts';
import { MARKUP } from './fixture.ts';

const folder = scratch();
/** Anything that the page logs, throws or asks for. */
const events = [];
let browser;
let page;
let url;

// One report in one tab serves every test.
beforeAll(async () => {
  browser = await launchChromium();
  if (!browser && process.env.CI === 'true') throw new Error(NO_BROWSER);
  if (!browser) return void process.stderr.write(`The report's browser tests are skipped. ${NO_BROWSER}\n`);

  const many = Array.from({ length: 600 }, (_, n) => value(`r${n}`, 10_001 + n, n / 100, { name: `Filler ${n + 1}` }));
  const reader = new Reader(sourceWith({ ...CATALOGUE, pka: [...CATALOGUE.pka, ...many] }));
  const report = await buildReport(reader, { generatedAt: new Date(0), list: 'stock' }).finally(() => reader.close());
  url = pathToFileURL(folder.file('report.html', report)).href;
  page = await browser.newPage({ offline: true });
  page.on('console', (message) => events.push(message.text()));
  page.on('pageerror', (error) => events.push(error.message));
  page.on('request', (request) => request.url().startsWith(url) || events.push(request.url()));
  await page.goto(url);
});
beforeEach(({ skip }) => skip(!browser, NO_BROWSER));
afterAll(async () => {
  await browser?.close();
  folder[Symbol.dispose]();
});

const texts = async (selector) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
const shows = (title) => page.waitForFunction((start) => document.title.startsWith(start), title);
const click = (selector) => page.$eval(selector, (element) => element.click());

async function search(text, section = '#compounds') {
  await page.fill('#search', text);
  return texts(`${section} tbody tr`);
}

async function visit(address, title) {
  await page.goto(`${url}#${address}`);
  await shows(title);
}

test('a search leads to a page with a link of its own, and Back leads to the search', async () => {
  expect(await search('56-40-6')).toEqual(['Glycine 56-40-6 750 2.35, 9.77 carboxylic acid, primary amine 5']);
  await click('#compounds tbody a');
  await shows('Glycine');
  expect(page.url()).toBe(`${url}#cid=750`);
  expect(await page.isVisible('#overview')).toBe(false);

  await page.reload();
  await shows('Glycine');
  expect(await texts('#opened h2')).toEqual(['Glycine']);
  await page.goBack();
  await shows('PubChem pKa report');
  expect(await page.inputValue('#search')).toBe('56-40-6');
  expect(await texts('#compounds tbody a')).toEqual(['Glycine']);
});

test("a compound's page has each step on its atom, and a form and a plot that follow the pH", async () => {
  await visit('cid=750', 'Glycine');
  const labels = (selector) => page.locator(selector).allTextContents();
  const atoms = async () => (await labels('[data-element]')).map((label) => label.replace(/H(\d?)([NO])/, '$2H$1'));
  expect(await atoms()).toEqual(['NH3+', 'O', 'O−']);
  expect([await labels('[data-atom="0"] text'), await labels('[data-atom="4"] text')]).toEqual([['9.77'], ['2.35']]);
  expect(await texts('.drawing p')).toEqual(['Main form at pH 7.4: a zwitterion. [NH3+]CC(=O)[O-]']);
  expect(await labels('.plot .strong')).toEqual(['+1', '0', '−1']);
  await page.fill('[type="range"]', '9.8');
  expect(await texts('output')).toEqual(['At pH 9.8: 52% with charge −1, 48% with charge 0']);
  expect(await atoms()).toEqual(['NH2', 'O', 'O−']);
  await page.fill('[type="range"]', '1');
  expect(await atoms()).toEqual(['NH3+', 'O', 'OH']);
});

test("it plots a step's series, and links the compounds with similar groups", async () => {
  await visit('cid=750', 'Glycine');
  expect(await page.locator('[data-series="1"] circle').allTextContents()).toEqual(['2.35 at 25 °C']);
  expect(await texts('.usual span')).toEqual(['2.40 ± 0.05 at 4 °C', '2.36 ± 0.05 at 20 °C', '2.33 ± 0.05 at 37 °C']);
  expect(await texts('.similar > div')).toEqual(['Step 1: acid (carboxylic acid) 4.76 distant Acetic acid']);
  await click('.similar a');
  await shows('Acetic acid');
  expect(await page.locator('[data-series]').count()).toBe(0);
});

test('the search takes an InChIKey, and forgives a slip in a name but not in a number', async () => {
  const titles = async (text) => (await search(text)).map((row) => row.split(' ')[0]);
  for (const text of ['DHMQDGOQFOQNFH-UHFFFAOYSA-N', 'InChIKey=dhmqdgoqfoqnfh', 'glycnie', 'aminoacetik acid'])
    expect(await titles(text), text).toEqual(['Glycine']);
  expect((await texts('#compounds .verdict'))[0]).toContain('spelt like it, and may be other compounds');
  for (const text of ['56-40-7', 'UHFFFAOYSA', 'gxyxixe']) expect(await titles(text), text).toEqual([]);
});

test('the filter keeps those with one step of the group in the range, and sorting goes by that step', async () => {
  const titles = (section = '#compounds') => texts(`${section} tbody a`);
  await search('');
  await page.fill('[name="min"]', '4.5');
  await click('#compounds [data-sort="2"]');
  expect([(await titles()).at(-1), await titles('#substances')]).toEqual(['Glycine', ['Buffer G', 'De-icer']]);
  await page.selectOption('[name="group"]', 'carboxylic acid');
  expect(await titles()).not.toContain('Glycine');
  await page.fill('[name="min"]', '');
  await page.fill('[name="max"]', '4.31');
  expect(await titles()).toEqual(['Glycine', 'Phenylacetic acid']);
  await page.fill('[name="max"]', '0');
  expect(await texts('#compounds .verdict')).toEqual([
    expect.stringContaining('has a step of that group in that range'),
  ]);
  await page.fill('[name="max"]', '');
  await page.selectOption('[name="group"]', '');
});

test("the pipeline's charts are behind one link", async () => {
  await visit('search=', 'PubChem');
  expect(await page.isVisible('#distribution')).toBe(false);
  await click('nav [href="#pipeline"]');
  await page.waitForSelector('#distribution');
  await visit('run', 'PubChem');
  expect(await page.isVisible('#run')).toBe(true);
});

test('entries with no CID, no consensus or no value are found, and a miss does not deny a pKa', async () => {
  expect(await search('anhydride')).toEqual(['Acetic anhydride 33 No consensus bounds only 1']);
  expect(await search('unread')).toEqual(['Unread 8 No consensus a text only 0']);
  expect(await search('unlinked')).toEqual(['Unlinked & co #1 none No consensus reported: 42.00 1']);
  await page.press('#search', 'Enter');
  await shows('Unlinked & co #1');
  expect(await search('no such thing')).toEqual([]);
  expect((await texts('#compounds .verdict'))[0]).toContain('does not mean that the compound has no pKa');
  await visit('cid=4', 'Not in this report');
});

test("a list's rows are found by the user's own words, and a salt leads to its parent", async () => {
  expect(await search('x-3', '#substances')).toEqual(['De-icer X-3 3 4.76 same parent as Acetic acid']);
  await page.press('#search', 'Enter');
  await shows('De-icer');
  expect(await texts('#opened h2')).toEqual(['De-icer', 'Acetic acid']);
  expect((await texts('.substance .remark'))[0]).toContain('the same parent as Acetic acid');

  await visit('substances', 'PubChem pKa report');
  await search('');
  await page.selectOption('#substances select', 'ambiguous');
  expect(await texts('#substances tbody tr')).toEqual(['Vinegar vinegar 4 Several compounds']);
  await page.selectOption('#substances select', 'not_ionisable');
  expect(await texts('#substances tbody tr')).toEqual(['Solvent B 71-43-2 5 No ionisable group']);
  await page.selectOption('#substances select', '');
});

test('many compounds are paged and sorted, and each opens as itself', async () => {
  await search('filler');
  await click('#compounds [data-turn="1"]');
  expect(await texts('#compounds .pager p')).toEqual(['13–24 of 600']);
  await click('#compounds [data-sort="0"]');
  await click('#compounds [data-sort="0"]');
  expect((await texts('#compounds tbody a')).slice(0, 2)).toEqual(['Filler 600', 'Filler 599']);
  await click('#compounds tbody a');
  await shows('Filler 600');
  expect(await texts('.measurements tbody th')).toEqual(['5.99']);
});

test('markup stays text, only web addresses are links, and the page asks for nothing', async () => {
  const strays = () =>
    page.$$eval('img, a:not([href^="#"], [href^="https://"])', (all) => all.map((one) => one.outerHTML));
  expect(await search(SYNONYM)).toEqual([`${MARKUP} ${SYNONYM} 7 −2.03 ${MARKUP} 1`]);
  expect(await strays()).toEqual([]);
  // How often it is shown: as title, synonym, formula, SMILES, citation, a user's cell and so on.
  for (const [address, title, times] of [
    ['cid=7', MARKUP, 11],
    ['cid=8', 'Unread', 1],
    ['row=6', MARKUP, 3],
  ]) {
    await visit(address, title);
    expect((await texts('#opened'))[0].split('<img src=x onerror=').length - 1, address).toBe(times);
    expect(await strays()).toEqual([]);
  }
  await visit(`search=${encodeURIComponent(`${MARKUP}?`)}`, 'PubChem pKa report');
  expect((await texts('#compounds .verdict'))[0]).toContain(MARKUP);
  expect(await strays()).toEqual([]);
  expect(events).toEqual([]);

  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' })),
  );
  expect(await page.title()).toBe('PubChem pKa report');
});

/** Runs in the page. */
function measure() {
  const luminance = (colour) =>
    colour
      .match(/\d+/g)
      .slice(0, 3)
      .reduce(
        (total, part, index) => total + [0.2126, 0.7152, 0.0722][index] * ((part / 255 + 0.055) / 1.055) ** 2.4,
        0,
      );
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
  const paper = luminance(getComputedStyle(shown('section')[0]).backgroundColor) + 0.05;
  const ratios = shown('section :is(h2, p, a, b, td, th, small, text, .tag, .out)').map((element) => {
    const behind = element.closest('.mark')?.querySelector('rect');
    const ink = luminance(getComputedStyle(element).color) + 0.05;
    return ink / (behind ? luminance(getComputedStyle(behind).fill) + 0.05 : paper);
  });
  const labels = shown('svg text').filter((text) => text.textContent);
  return {
    dark: paper < 0.2,
    contrast: Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio))),
    overflowing: shown('html, section, .figures, .rows .scrolls, .measurements .scrolls')
      .filter((element) => element.scrollWidth > element.clientWidth)
      .map(({ id, className, tagName }) => id || className || tagName),
    drawingsPerFigure: shown('figure').map(
      (figure) => [...figure.querySelectorAll('svg')].filter((svg) => svg.checkVisibility()).length,
    ),
    smallestLabel: Math.min(...labels.map((text) => text.getBoundingClientRect().height)),
  };
}

// A quarter of an em between letters is wider than any font that a system would pick.
test.each([
  [320, 'dark', '0.25em'],
  [768, 'light', '0.25em'],
  [1280, 'dark', '0'],
])(
  'at %i pixels in %s mode with letters %s apart nothing overflows, and text can be read',
  async (width, colorScheme, spacing) => {
    await page.setViewportSize({ width, height: 700 });
    await page.emulateMedia({ colorScheme });
    await page.addStyleTag({ content: `body, body * { letter-spacing: ${spacing} !important; }` });
    for (const [address, title, drawingsPerFigure] of [
      ['pipeline', 'PubChem', [1, 1, 1]],
      ['row=2', 'Buffer G', []],
      ['cid=123456789', 'methyl', []],
    ]) {
      await visit(address, title);
      const seen = await page.evaluate(measure);
      expect(seen, address).toMatchObject({ dark: colorScheme === 'dark', overflowing: [], drawingsPerFigure });
      expect(seen.contrast, address).toBeGreaterThan(4.5);
      expect(seen.smallestLabel, address).toBeGreaterThan(10);
    }
  },
);
