import { type Html, html } from '../html.ts';
import type { Listing, Substance } from '../model.ts';

/** What follows the # of a compound's page. It stays the same from one report to the next. */
export function compoundAddress({ cid, title }: Pick<Listing, 'cid' | 'title'>): string {
  return cid === null ? String(new URLSearchParams({ entry: title })) : `cid=${cid}`;
}

export function substanceAddress({ row }: Substance): string {
  return `row=${row}`;
}

export function compoundLink(listing: Listing): Html {
  return html`<a href="#${compoundAddress(listing)}">${listing.title}</a>`;
}
