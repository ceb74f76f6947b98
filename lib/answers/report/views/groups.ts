import { closenessOf, meaningOf, NOT_ITS_OWN } from '../../wording.ts';
import { type Content, html } from '../html.ts';
import type { Listing, PageGroups } from '../model.ts';
import { note } from '../parts.ts';
import { pkaText } from '../words.ts';
import { compoundLink } from './address.ts';

/** Each group with the measured groups that are most like it. */
export function groupsView({ verdict, groups }: PageGroups, index: readonly Listing[]): Content {
  const items = groups
    .filter(({ step, similar }) => step === null || similar.length > 0)
    .map((group) => {
      const relatives = group.similar.map((one) => {
        const listing = index[one.place] as Listing;
        return html`<li><b>${pkaText(listing.pkas[one.step - 1] as number)}</b>
          <span class="tag ${one.close && 'high'}">${closenessOf(one)}</span> <span>${compoundLink(listing)}</span></li>`;
      });
      return html`<div><h4>${group.step === null ? 'Not measured' : `Step ${group.step}`}: ${meaningOf(group)[0]}</h4>
        ${relatives.length > 0 ? html`<ul>${relatives}</ul>` : note('No other compound has a measured group to compare.')}</div>`;
    });
  return [
    verdict && html`<p class="verdict">${verdict}</p>`,
    items.length > 0 && html`<h3>Similar groups</h3>${note(NOT_ITS_OWN)}<div class="similar">${items}</div>`,
  ];
}
