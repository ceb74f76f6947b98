import { figure } from '../../../contracts/words.ts';
import { groupBy } from '../../../science/group.ts';
import { html } from '../html.ts';
import type { Listing } from '../model.ts';
import { fill, one } from './dom.ts';

/** The place of a compound's first step that is of the group and in the range; −1 where it has none. */
export type StepTest = (listing: Listing) => number;

/** The controls under the search box. Gives their test, which is null while none of them is set. */
export function stepFilter(index: readonly Listing[], onChange: () => void): () => StepTest | null {
  const form = one('#filter');
  const [min, max, group] = ['min', 'max', 'group'].map((name) => one<HTMLInputElement>(`[name="${name}"]`, form)) as [
    HTMLInputElement,
    HTMLInputElement,
    HTMLInputElement,
  ];
  const sites = index.flatMap((listing) => [...new Set(listing.sites)].flatMap((site) => site ?? []));
  const options = [...groupBy(sites, (site) => site)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([site, { length }]) => html`<option value="${site}">${site} (${figure(length)})</option>`);
  fill(group, [html`<option value="">Any group</option>`, options]);
  form.addEventListener('input', onChange);

  return () => {
    const [from, to, site] = [min.valueAsNumber, max.valueAsNumber, group.value];
    if (min.value + max.value + site === '') return null;
    // As they are shown, so that 4.76 finds 4.756. A bound that is not set is NaN, which excludes nothing.
    const isOutside = (pka: number): boolean => Number(pka.toFixed(2)) < from || Number(pka.toFixed(2)) > to;
    return ({ pkas, sites }) => pkas.findIndex((pka, at) => !isOutside(pka) && (site === '' || sites[at] === site));
  };
}
