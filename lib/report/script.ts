import { COMPOUND_URL } from './words.ts';

/** Searches, sorts and pages the compounds table in the browser. Data reaches the page only as text nodes. */
export const SCRIPT = String.raw`
(() => {
  const PAGE_ROWS = 15;
  const byId = (id) => document.getElementById(id);
  if (!byId('compound-data')) return;
  const { depositors, rows } = JSON.parse(byId('compound-data').textContent);
  const all = rows.map(([cid, names, steps, n, reported, set]) => ({
    cid, names, steps, n, reported,
    name: names[0] ?? null,
    pka: steps.length > 0 ? Number(steps[0].replace('−', '-')) : null,
    depositors: depositors[set],
    lowerNames: names.map((name) => name.toLowerCase()),
  }));
  const collator = new Intl.Collator('en', { numeric: true });
  let order = { key: 'n', sign: -1 };
  let matches = () => true;
  let found = all;
  let first = 0;

  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
  }

  function rowOf(compound) {
    // Show the name that the search matched, which may not be the shortest.
    const matched = compound.lowerNames.findIndex(matches);
    let title = compound.names[matched] ?? compound.name ?? 'Unnamed';
    if (compound.cid !== null) {
      title = element('a', '', title);
      title.href = '${COMPOUND_URL}' + compound.cid;
    }
    const header = element('th', '', title);
    header.scope = 'row';
    return element('tr', '', header,
      element('td', 'number extra quiet', compound.cid ?? 'none'),
      element('td', compound.pka === null ? 'quiet' : 'strong', compound.steps.join(', ') || 'none'),
      element('td', 'number extra', compound.n),
      element('td', '', compound.reported),
      element('td', 'extra quiet', compound.depositors));
  }

  function draw() {
    const page = found.slice(first, first + PAGE_ROWS);
    const [from, to, total] = [first + 1, first + page.length, found.length].map((n) => n.toLocaleString('en-US'));
    byId('browser').querySelector('tbody').replaceChildren(...page.map(rowOf));
    byId('found').textContent = page.length > 0 ? from + '–' + to + ' of ' + total : 'No compound matches.';
    byId('previous').disabled = first === 0;
    byId('next').disabled = first + PAGE_ROWS >= found.length;
    for (const button of document.querySelectorAll('[data-sort]')) {
      button.parentNode.ariaSort = button.dataset.sort !== order.key ? null : order.sign > 0 ? 'ascending' : 'descending';
    }
  }

  function search() {
    const typed = byId('search').value.trim().toLowerCase();
    const words = typed.split(/\s+/);
    matches = (name) => words.every((word) => name.includes(word));
    const exact = [];
    const partial = [];
    for (const compound of all) {
      if (String(compound.cid ?? '') === typed || compound.lowerNames.includes(typed)) exact.push(compound);
      else if (compound.lowerNames.some(matches)) partial.push(compound);
    }
    found = typed === '' ? all : exact.concat(partial);
    first = 0;
    draw();
  }

  function sortBy(key) {
    const sign = order.key === key ? -order.sign : 1;
    const compare = key === 'name' ? collator.compare : (a, b) => a - b;
    order = { key, sign };
    all.sort(({ [key]: a }, { [key]: b }) => (a === null || b === null ? (a === null) - (b === null) : sign * compare(a, b)));
    search();
  }

  function turn(pages) {
    first += pages * PAGE_ROWS;
    draw();
  }

  byId('search').addEventListener('input', search);
  byId('previous').addEventListener('click', () => turn(-1));
  byId('next').addEventListener('click', () => turn(1));
  for (const button of document.querySelectorAll('[data-sort]')) {
    button.addEventListener('click', () => sortBy(button.dataset.sort));
  }
  byId('browser').hidden = false;
  search();
})();
`;
