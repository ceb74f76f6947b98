import { LICENCES } from '../../../contracts/queries/licences.ts';
import { type Html, html, link } from '../html.ts';
import { countColumn, nothing, section, shareColumn, table } from '../parts.ts';
import { sum } from '../words.ts';

/** A row of the named query `sources`. */
export interface Depositor {
  source: string;
  pka_rows: number;
  clean_rows: number;
  license_url: string | null;
}

export function depositorsSection(depositors: Depositor[]): Html {
  const total = sum(depositors, (row) => row.pka_rows);
  const content =
    total === 0
      ? nothing('No depositor has given a value yet.')
      : table<Depositor>(
          'Values by depositor',
          [
            { header: 'Depositor', cell: (row) => row.source },
            countColumn('Values', (row) => row.pka_rows),
            countColumn('Clean', (row) => row.clean_rows),
            shareColumn('Share', (row) => row.pka_rows, total),
          ],
          depositors,
        );
  return section('depositors', 'Values by depositor', content);
}

export function credits(depositors: Depositor[], sample: boolean): Html {
  const pubchem = link('https://pubchem.ncbi.nlm.nih.gov/', 'PubChem');
  const origin = sample
    ? html`This page shows a built-in sample. Real values come through ${pubchem}, and keep their depositors' terms.`
    : html`The values come through ${pubchem} (US National Library of Medicine), and keep their depositors' terms.`;
  return html`<h2>Sources and licences</h2><p>${origin}</p><ul>${depositors.map(credit)}</ul>`;
}

function credit({ source, license_url }: Depositor): Html {
  const licence = LICENCES.find((known) => known.source === source);
  if (licence === undefined) {
    const terms = license_url !== null && html`${link(license_url, 'Terms of use')}. `;
    return html`<li><b>${source}</b>. ${terms}Check the depositor's terms before you reuse these values.</li>`;
  }
  const limit = !licence.commercialUse && ', for non-commercial use only';
  const by = licence.credit !== source && `${licence.credit}. `;
  return html`<li><b>${source}</b>. ${by}${link(licence.url, licence.terms)}${limit}.</li>`;
}
