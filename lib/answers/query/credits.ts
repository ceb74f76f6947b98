import { LICENCES, type Licence } from '../../contracts/queries/licences.ts';

/** A depositor's terms, or a warning where they are not known. */
export function termsOf(source: string): string {
  const licence = licenceOf(source);
  if (!licence) return 'terms not known';
  return `${licence.terms}${licence.commercialUse ? '' : ', non-commercial use only'}`;
}

/** A line for each depositor: the terms, and the credit that is due. */
export function creditsFor(sources: Iterable<string>): string[] {
  return [...new Set(sources)].sort().map((source) => {
    const licence = licenceOf(source);
    return `${source}: ${termsOf(source)}${licence ? ` (${licence.url}). Credit: ${licence.credit}` : ''}.`;
  });
}

function licenceOf(source: string): Licence | undefined {
  return LICENCES.find((licence) => licence.source === source);
}
