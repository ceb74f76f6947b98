// The report of a whole heading: how long it takes to build, its size, and how soon it answers in headless Chromium.
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launchChromium, NO_BROWSER } from '../lib/answers/report/chromium.ts';
import { pka } from '../support/cli.ts';
import { range } from '../support/content.ts';
import { scratch } from '../support/scratch.ts';
import { fullHeading, target, timed, timedRun } from './measure.ts';

using pubchem = await fullHeading();
using folder = scratch();
using output = scratch();
await timedRun(pubchem, folder);

const path = output.at('report.html');
const { result, seconds } = await timed(() => pka(['report', '--out', path, '--data-dir', folder.path]));
if (result.code !== 0) throw new Error(result.stderr);
target(seconds < 30, `${seconds} s (limit 30 s) to build`);
const megabytes = statSync(path).size / 1e6;
target(megabytes < 8, `${megabytes.toFixed(1)} MB (limit 8 MB)`);

/** Milliseconds from the start of loading until a search has been answered, and from a click until its page is shown. */
async function visit(browser) {
  const page = await browser.newPage({ offline: true });
  await page.goto(`${pathToFileURL(path).href}#search=1`, { waitUntil: 'commit' });
  await page.waitForFunction(() => document.querySelector('#search:enabled'));
  const times = await page.evaluate(async () => {
    const usable = performance.now();
    document.querySelector('#compounds tbody a').click();
    while (!document.querySelector('#opened h2')) await new Promise(requestAnimationFrame);
    return { usable, opened: performance.now() - usable };
  });
  await page.close();
  return times;
}

const browser = await launchChromium();
if (!browser) throw new Error(NO_BROWSER);
const visits = await Array.fromAsync(range(5), () => visit(browser)).finally(() => browser.close());
const median = (key) => Math.round(visits.map((times) => times[key]).sort((a, b) => a - b)[2]);
target(median('usable') < 2000, `${median('usable')} ms (limit 2,000 ms) to load and answer a search, median of five`);
target(median('opened') < 500, `${median('opened')} ms (limit 500 ms) to open the first compound`);
