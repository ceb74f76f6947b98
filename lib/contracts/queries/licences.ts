export interface Licence {
  /** As in `pka.source`. */
  readonly source: string;
  readonly credit: string;
  readonly terms: string;
  readonly url: string;
  readonly commercialUse: boolean;
}

/** The depositors whose terms are known. Any other is treated as not cleared for commercial use. */
export const LICENCES: readonly Licence[] = [
  {
    source: 'Hazardous Substances Data Bank (HSDB)',
    credit: 'US National Library of Medicine',
    terms: 'NLM web policies',
    url: 'https://www.nlm.nih.gov/web_policies.html',
    commercialUse: true,
  },
  {
    source: 'ChEMBL',
    credit: 'EMBL-EBI',
    terms: 'CC BY-SA 3.0',
    url: 'https://creativecommons.org/licenses/by-sa/3.0/',
    commercialUse: true,
  },
  {
    source: 'DrugBank',
    credit: 'DrugBank',
    terms: 'CC BY-NC 4.0',
    url: 'https://creativecommons.org/licenses/by-nc/4.0/',
    commercialUse: false,
  },
  {
    source: 'IUPAC Digitized pKa Dataset',
    credit: 'Zheng and Lafontant-Joseph. Reproduced by permission of International Union of Pure and Applied Chemistry',
    terms: 'CC BY-NC 4.0',
    url: 'https://creativecommons.org/licenses/by-nc/4.0/',
    commercialUse: false,
  },
];
