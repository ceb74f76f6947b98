import { figure } from '../../../contracts/words.ts';
import { type Content, html } from '../html.ts';
import type { Listing, Substance, UserList } from '../model.ts';
import { note, nothing } from '../parts.ts';
import { COMPOUND_COLUMNS, substanceColumns } from '../views/rows.ts';
import { OUTCOMES, outcomeOf } from '../views/substance.ts';
import { fill, one } from './dom.ts';
import type { StepTest } from './filter.ts';
import { Results } from './results.ts';
import { type Found, searcher } from './search.ts';

/** Shows what matches a text, and has a step that passes the filter. */
export type Table = (text: string, filter: StepTest | null) => void;

function verdict({ hits, exact, misspelt }: Found<unknown>, text: string, advice: Content): Content {
  if (hits.length === 0) return nothing(advice);
  const others = misspelt
    ? 'These are spelt like it, and may be other compounds:'
    : 'These have it in a name or number:';
  return !exact && note(html`None is called exactly <q>${text}</q>. ${others}`);
}

/** The hits that pass, each with the step that does. */
function filtered<Item>(
  found: Found<Item>,
  filter: StepTest | null,
  listingOf: (item: Item) => Listing | undefined,
): Found<Item> {
  if (!filter) return found;
  const hits = found.hits.flatMap((hit) => {
    const listing = listingOf(hit.item);
    const step = listing ? filter(listing) : -1;
    return step < 0 ? [] : { ...hit, step };
  });
  return { ...found, hits };
}

const NO_SUCH_STEP = 'None of the matches has a step of that group in that range.';

export function compoundsTable(index: readonly Listing[]): Table {
  const results = new Results(one('#compounds'), COMPOUND_COLUMNS);
  const search = searcher(
    index,
    ({ title, names, cid }) => [title, ...names, ...(cid === null ? [] : [String(cid), `CID ${cid}`])],
    ({ inchikeys }) => inchikeys,
  );
  return (text, filter) => {
    const all = search(text);
    const found = filtered(all, filter, (listing) => listing);
    const advice = html`No name on this page matches <q>${text}</q>. That does not mean that the compound has no pKa:
      the page knows only common names, and only compounds for which PubChem has a value. Try its CAS number, the free
      acid or base of a salt, or <code>pka lookup</code>, which knows every synonym.`;
    results.show(found, text, verdict(found, text, all.hits.length > 0 ? NO_SUCH_STEP : advice));
  };
}

export function substancesTable({ substances }: UserList, index: readonly Listing[]): Table {
  const results = new Results(one('#substances'), substanceColumns(index));
  const listingOf = ({ match }: Substance): Listing | undefined => index[match?.place ?? -1];
  const search = searcher(
    substances,
    (substance: Substance) => [
      substance.title,
      ...substance.cells,
      ...substance.answers.flatMap(({ identifier, title }) => [identifier ?? '', title ?? '']),
      listingOf(substance)?.title ?? '',
    ],
    (substance) => listingOf(substance)?.inchikeys ?? [],
  );
  const outcomes = new Map(substances.map((substance) => [substance, outcomeOf(substance)]));
  const filter = one<HTMLSelectElement>('#substances select');
  const options = Object.entries(OUTCOMES).map(([outcome, label]) => {
    const count = [...outcomes.values()].filter((other) => other === outcome).length;
    return count > 0 && html`<option value="${outcome}">${label} (${figure(count)})</option>`;
  });
  fill(filter, [html`<option value="">All rows (${figure(substances.length)})</option>`, options]);

  let asked: Parameters<Table> = ['', null];
  function show(text: string, steps: StepTest | null): void {
    asked = [text, steps];
    const all = search(text);
    const hits = all.hits.filter(({ item }) => ['', outcomes.get(item)].includes(filter.value));
    const found = filtered({ ...all, hits }, steps, listingOf);
    const advice = html`None of ${filter.value ? 'these' : 'your'} rows matches <q>${text}</q>.`;
    results.show(found, text, verdict(found, text, hits.length > 0 ? NO_SUCH_STEP : advice));
  }
  filter.addEventListener('change', () => show(...asked));
  return show;
}
