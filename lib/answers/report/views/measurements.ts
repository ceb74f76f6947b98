import { conditionsOf, outlierOf, relationOf, whyUnused } from '../../wording.ts';
import { type Content, type Html, html, link } from '../html.ts';
import type { Listing, Measurement, Reference } from '../model.ts';
import { foldedTable } from '../parts.ts';
import { pkaText, shortName, typeset } from '../words.ts';
import { compoundLink } from './address.ts';

/** Those that count first, then those that do not, with the reason. */
export function measurementsView(
  all: readonly Measurement[],
  references: readonly Reference[],
  index: readonly Listing[],
): Content {
  const group = (label: string, rows: Measurement[]): Content =>
    rows.length > 0 &&
    html`<h3>${label} <span class="quiet">(${rows.length})</span></h3><div class="measurements">${foldedTable<Measurement>(
      label,
      [
        { header: 'pKa', cell: (row) => relationOf(row) + pkaText(row.pka_value) },
        {
          header: 'Use',
          cell: (row) => [fateOf(row, index), row.reportedFor && html`<small>Reported for ${row.reportedFor}</small>`],
        },
        { header: 'Conditions', cell: conditionsView },
        { header: 'Source', cell: (row) => sourceOf(row, references[row.reference] as Reference) },
      ],
      rows,
    )}</div>`;
  const used = all.filter(({ fate }) => fate.is === 'used');
  return [
    group('Measurements in the steps', used),
    group(
      used.length > 0 ? 'Measurements left out' : 'Measurements',
      all.filter(({ fate }) => fate.is !== 'used'),
    ),
  ];
}

function fateOf(row: Measurement, index: readonly Listing[]): Content {
  const { fate } = row;
  const out = (what: string, why: Content): Html => html`<span class="out">${what}</span><small>${why}</small>`;
  switch (fate.is) {
    case 'used':
      return `Step ${fate.step}`;
    case 'outlier':
      return out('Outlier', outlierOf(fate.step));
    case 'set_aside':
      return out('Set aside', fate.detail);
    case 'elsewhere':
      return html`See ${compoundLink(index[fate.place] as Listing)}`;
    case 'unused':
      return out('In no step', whyUnused(row));
  }
}

function conditionsView(row: Measurement): Content {
  const { method, constant, flags } = row;
  const how = [flags.includes('derived') && `Converted from a ${constant}`, method && `Method: ${method}`].filter(
    Boolean,
  );
  return [typeset(conditionsOf(row)), how.length > 0 && html`<small>${how.join('. ')}</small>`];
}

function sourceOf({ text, url }: Measurement, { source, citation, doi, pmid }: Reference): Html {
  const parts = [
    link(url, shortName(source)),
    citation,
    doi &&
      link(
        `https://doi.org/${doi
          .split('/')
          .map((part) => encodeURIComponent(part.toWellFormed()))
          .join('/')}`,
        'DOI',
      ),
    pmid !== null && link(`https://pubmed.ncbi.nlm.nih.gov/${pmid}/`, 'PubMed'),
  ].filter(Boolean);
  return html`${parts.map((part, at) => [at > 0 && ' · ', part])}<small><q>${text}</q></small>`;
}
