import { figure } from '../../../contracts/words.ts';
import { type Content, html } from '../html.ts';
import type { Listing, Substance, UserList } from '../model.ts';
import { note, nothing } from '../parts.ts';
import { COMPOUND_COLUMNS, substanceColumns } from '../views/rows.ts';
import { OUTCOMES, outcomeOf } from '../views/substance.ts';
import { fill, one } from './dom.ts';
import { Results } from './results.ts';
import { type Found, searcher } from './search.ts';

/** Shows what matches a text. */
export type Table = (text: string) => void;

function verdict({ hits, exact }: Found<unknown>, text: string, advice: Content): Content {
  if (hits.length === 0) return nothing(advice);
  return !exact && note(html`None is called exactly <q>${text}</q>. These have it in a name or number:`);
}

export function compoundsTable(index: readonly Listing[]): Table {
  const results = new Results(one('#compounds'), COMPOUND_COLUMNS);
  const search = searcher(index, ({ title, names, cid }) => [
    title,
    ...names,
    ...(cid === null ? [] : [String(cid), `CID ${cid}`]),
  ]);
  return (text) => {
    const found = search(text);
    const advice = html`No name on this page matches <q>${text}</q>. That does not mean that the compound has no pKa:
      the page knows only common names, and only compounds for which PubChem has a value. Try its CAS number, the free
      acid or base of a salt, or <code>pka lookup</code>, which knows every synonym.`;
    results.show(found, verdict(found, text, advice));
  };
}

export function substancesTable({ substances }: UserList, index: readonly Listing[]): Table {
  const results = new Results(one('#substances'), substanceColumns(index));
  const search = searcher(substances, (substance: Substance) => [
    substance.title,
    ...substance.cells,
    ...substance.answers.flatMap(({ identifier, title }) => [identifier ?? '', title ?? '']),
    index[substance.match?.place ?? -1]?.title ?? '',
  ]);
  const outcomes = new Map(substances.map((substance) => [substance, outcomeOf(substance)]));
  const filter = one<HTMLSelectElement>('#substances select');
  const options = Object.entries(OUTCOMES).map(([outcome, label]) => {
    const count = [...outcomes.values()].filter((other) => other === outcome).length;
    return count > 0 && html`<option value="${outcome}">${label} (${figure(count)})</option>`;
  });
  fill(filter, [html`<option value="">All rows (${figure(substances.length)})</option>`, options]);

  let typed = '';
  function show(text: string): void {
    typed = text;
    const all = search(text);
    const found = { ...all, hits: all.hits.filter(({ item }) => ['', outcomes.get(item)].includes(filter.value)) };
    results.show(
      found,
      verdict(found, text, html`None of ${filter.value ? 'these' : 'your'} rows matches <q>${text}</q>.`),
    );
  }
  filter.addEventListener('change', () => show(typed));
  return show;
}
