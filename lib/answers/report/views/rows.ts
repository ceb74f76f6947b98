import { figure } from '../../../contracts/words.ts';
import { type Content, html } from '../html.ts';
import type { Listing, Substance } from '../model.ts';
import type { TableColumn } from '../parts.ts';
import { pkaText } from '../words.ts';
import { compoundLink, substanceAddress } from './address.ts';
import { OUTCOMES, outcomeOf } from './substance.ts';

/** A search's result, with the name that it matched where that is not the title. */
export interface Hit<Item> {
  item: Item;
  as?: string | undefined;
  /** The place of the step that passed the filter. */
  step?: number;
}

export interface ResultColumn<Item> extends TableColumn<Hit<Item>> {
  /** What to sort by, for a column that can be sorted. */
  order?: (item: Item, step: number) => string | number | null | undefined;
}

export const COMPOUND_COLUMNS: ResultColumn<Listing>[] = [
  { header: 'Compound', cell: ({ item, as }) => [compoundLink(item), matched(as)], order: ({ title }) => title },
  { header: 'CID', cell: ({ item }) => item.cid ?? 'none', order: ({ cid }) => cid, style: 'number extra' },
  { header: 'pKa', cell: ({ item }) => pkaCell(item), order: ({ pkas }, step) => pkas[step] },
  {
    header: 'Groups',
    cell: ({ item }) => [...new Set(item.sites)].filter(Boolean).join(', '),
    order: ({ sites }, step) => sites[step],
    style: 'extra',
  },
  { header: 'Values', cell: ({ item }) => figure(item.n), order: ({ n }) => n, style: 'number extra' },
];

export function substanceColumns(index: readonly Listing[]): ResultColumn<Substance>[] {
  const listingOf = (substance: Substance): Listing | undefined => index[substance.match?.place ?? -1];
  return [
    {
      header: 'Substance',
      cell: ({ item, as }) => [
        html`<a href="#${substanceAddress(item)}">${item.title}</a>`,
        matched(as ?? identifierOf(item)),
      ],
      order: ({ title }) => title,
    },
    { header: 'Row', cell: ({ item }) => item.row, order: ({ row }) => row, style: 'number extra' },
    {
      header: 'pKa',
      cell({ item }) {
        const [listing, outcome] = [listingOf(item), outcomeOf(item)];
        if (!listing) return html`<span class="quiet">${OUTCOMES[outcome]}</span>`;
        return pkaCell(listing, outcome === 'parent' ? `same parent as ${listing.title}` : undefined);
      },
      order: (item, step) => listingOf(item)?.pkas[step],
    },
  ];
}

function identifierOf({ answers, title }: Substance): string | undefined {
  return answers.map(({ identifier }) => identifier ?? title).find((identifier) => identifier !== title);
}

function matched(name: string | undefined): Content {
  return name && html`<small>${name}</small>`;
}

const CAVEATS = { incomplete: 'a step may be missing', low_confidence: 'low confidence' };

function pkaCell(
  { pkas, caveat, range, n, lender }: Listing,
  origin: string | undefined = lender && 'from a related entry',
): Content {
  const reported = range
    ? `reported: ${[...new Set(range.map(pkaText))].join(' to ')}`
    : n > 0
      ? 'bounds only'
      : 'a text only';
  const remarks = [origin, caveat && CAVEATS[caveat], pkas.length === 0 && reported].filter(Boolean).join('; ');
  const values =
    pkas.length > 0
      ? html`<span class="strong">${pkas.map(pkaText).join(', ')}</span>`
      : html`<span class="quiet">No consensus</span>`;
  return [values, remarks && html`<small>${remarks}</small>`];
}
