import { BLOOD_PH } from '../../../contracts/limits.ts';
import type { Content } from '../html.ts';
import { html } from '../html.ts';
import type { Listing, Place, UserList } from '../model.ts';
import { nothing } from '../parts.ts';
import { compoundAddress, substanceAddress } from '../views/address.ts';
import { type Compound, compoundView } from '../views/compound.ts';
import { formView } from '../views/form.ts';
import { seriesPlot } from '../views/series.ts';
import { sharesPlot, sharesText } from '../views/shares.ts';
import { substanceView } from '../views/substance.ts';
import { fill, one } from './dom.ts';
import { detailsAt, unpack } from './unpack.ts';

export interface Page {
  title: string;
  content: Content;
  compound?: Compound | undefined;
}

const MISSING: Page = {
  title: 'Not in this report',
  content: html`<section><h2 tabindex="-1">Not in this report</h2>${nothing(
    'The link leads to nothing on this page, which does not mean that the compound has no pKa. Search for its name.',
  )}</section>`,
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
  const { content, compound } = match ? await compoundPage(match.place, index) : {};
  return { title: substance.title, content: [substanceView(list, substance, index), content], compound };
}

async function compoundPage(place: Place, index: readonly Listing[]): Promise<Page> {
  const listing = index[place] as Listing;
  const [details, { steps }, references] = await Promise.all([
    detailsAt(place),
    detailsAt(listing.lender?.place ?? place),
    unpack('references'),
  ]);
  const compound = { ...listing, ...details, steps, references, index };
  return { title: listing.title, content: compoundView(compound), compound };
}

let resizes: ResizeObserver | undefined;

/** Puts a page into the document, and has its drawing and plots follow the slider and the window's width. */
export function showPage(root: HTMLElement, { content, compound }: Page): void {
  resizes?.disconnect();
  fill(root, content);
  if (!compound) return;
  const { steps, drawing, drawn, measurements } = compound;
  const slider = root.querySelector<HTMLInputElement>('[type="range"]');
  const draw = (): void => {
    const ph = slider?.valueAsNumber ?? BLOOD_PH;
    if (drawing && drawn) fill(one('.drawing', root), formView({ ...compound, drawing, drawn }, ph));
    if (slider) fill(one('output', root), sharesText(steps, ph));
    for (const plot of root.querySelectorAll<HTMLElement>('.plot')) {
      const [width, series] = [plot.clientWidth, steps[Number(plot.dataset.series) - 1]];
      if (width > 0) fill(plot, series ? seriesPlot(series, measurements, width) : sharesPlot(steps, ph, width));
    }
  };
  draw();
  slider?.addEventListener('input', draw);
  resizes = new ResizeObserver(draw);
  for (const plot of root.querySelectorAll('.plot')) resizes.observe(plot);
}
