/** The page's script. What is shown follows from the address alone, so that links, Back and Reload all work. */

import { fill, one } from './dom.ts';
import { stepFilter } from './filter.ts';
import { pageAt, showPage } from './pages.ts';
import { compoundsTable, substancesTable } from './tables.ts';
import { unpack } from './unpack.ts';

async function start(): Promise<void> {
  const [index, list] = await Promise.all([
    unpack('index'),
    document.getElementById('substances') ? unpack('list') : undefined,
  ]);
  const tables = [
    ...(list ? [substancesTable(list, index)] : []),
    ...(index.length > 0 ? [compoundsTable(index)] : []),
  ];
  const [input, opened, overview] = [one<HTMLInputElement>('#search'), one('#opened'), one('#overview')];
  const reportTitle = document.title;
  let searched: string | undefined;
  /** The link that was last followed from the overview, to which Back returns. */
  let departure: HTMLElement | null = null;

  const filter = stepFilter(index, () => {
    for (const table of tables) table(searched ?? '', filter());
  });

  function showOverview(text: string): void {
    [opened.hidden, overview.hidden, document.title] = [true, false, reportTitle];
    // The same search keeps its page and its order.
    if (text !== searched) for (const table of tables) table(text, filter());
    searched = text;
  }

  async function follow(): Promise<void> {
    const { hash } = location;
    const address = new URLSearchParams(hash.slice(1));
    const page = await pageAt(address, index, list);
    if (hash !== location.hash) return;
    if (page) {
      [opened.hidden, overview.hidden, document.title] = [false, true, `${page.title} · ${reportTitle}`];
      showPage(opened, page);
      scrollTo(0, 0);
      one('h2', opened).focus({ preventScroll: true });
      return;
    }
    const section = document.getElementById(hash.slice(1));
    if (!section) input.value = address.get('search') ?? '';
    const isReturn = overview.hidden;
    showOverview(input.value.trim());
    if (section && !(isReturn && departure && section.contains(departure))) section.scrollIntoView();
    else if (isReturn) departure?.focus();
  }

  input.addEventListener('input', () => {
    const address = `#${new URLSearchParams({ search: input.value })}`;
    const leavesPage = overview.hidden;
    showOverview(input.value.trim());
    history[leavesPage ? 'pushState' : 'replaceState'](null, '', address);
  });
  input.addEventListener('keydown', ({ key }) => {
    if (key !== 'Enter' || input.value.trim() === '' || overview.hidden) return;
    (overview.querySelector<HTMLElement>('.exact .rows a') ?? overview.querySelector<HTMLElement>('.rows a'))?.click();
  });
  overview.addEventListener('click', ({ target }) => {
    departure = (target as Element).closest('a');
  });
  addEventListener('hashchange', () => void follow().catch(fail));

  await follow();
  input.disabled = false;
}

function fail(error: unknown): void {
  one('#trouble').hidden = false;
  fill(one('#trouble'), `The compounds cannot be shown: the file is damaged, or the browser is too old. (${error})`);
}

start().catch(fail);
