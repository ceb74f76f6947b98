import type { Content } from '../html.ts';
import { html } from '../html.ts';
import type { Listing, Place, Step, UserList } from '../model.ts';
import { nothing } from '../parts.ts';
import { compoundAddress, substanceAddress } from '../views/address.ts';
import { compoundView } from '../views/compound.ts';
import { sharesPlot, sharesText } from '../views/shares.ts';
import { substanceView } from '../views/substance.ts';
import { fill, one } from './dom.ts';
import { detailsAt, unpack } from './unpack.ts';

export interface Page {
  title: string;
  content: Content;
  steps: readonly Step[];
}

const MISSING: Page = {
  title: 'Not in this report',
  content: html`<section><h2 tabindex="-1">Not in this report</h2>${nothing(
    'The link leads to nothing on this page, which does not mean that the compound has no pKa. Search for its name.',
  )}</section>`,
  steps: [],
};

/** The page of a compound or of a list's row. Null for any other address, such as a section's. */
export async function pageAt(
  address: URLSearchParams,
  index: readonly Listing[],
  list?: UserList,
): Promise<Page | null> {
  if (address.has('cid') || address.has('entry')) {
    const place = index.findIndex((listing) => compoundAddress(listing) === String(address));
    return place < 0 ? MISSING : compoundPage(place, index);
  }
  if (!address.has('row')) return null;
  const substance = list?.substances.find((one) => substanceAddress(one) === String(address));
  if (!list || !substance) return MISSING;
  const match = substance.match;
  const { content, steps = [] } = match ? await compoundPage(match.place, index) : {};
  return { title: substance.title, content: [substanceView(list, substance, index), content], steps };
}

async function compoundPage(place: Place, index: readonly Listing[]): Promise<Page> {
  const listing = index[place] as Listing;
  const [details, { steps }, references] = await Promise.all([
    detailsAt(place),
    detailsAt(listing.lender?.place ?? place),
    unpack('references'),
  ]);
  return { title: listing.title, content: compoundView({ ...listing, ...details, steps, references, index }), steps };
}

let resizes: ResizeObserver | undefined;

/** Puts a page into the document, and has its plot follow the slider and the window's width. */
export function showPage(root: HTMLElement, { content, steps }: Page): void {
  resizes?.disconnect();
  fill(root, content);
  const plot = root.querySelector('.plot');
  if (!plot) return;
  const slider = one<HTMLInputElement>('[type="range"]', root);
  const draw = (): void => {
    if (plot.clientWidth > 0) fill(plot, sharesPlot(steps, slider.valueAsNumber, plot.clientWidth));
    fill(one('output', root), sharesText(steps, slider.valueAsNumber));
  };
  draw();
  slider.addEventListener('input', draw);
  resizes = new ResizeObserver(draw);
  resizes.observe(plot);
}
