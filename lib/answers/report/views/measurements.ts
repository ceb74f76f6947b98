import type { Flag } from '../../../science/parser/values/flags.ts';
import { type Content, type Html, html, link } from '../html.ts';
import type { Listing, Measurement, Reference } from '../model.ts';
import { foldedTable } from '../parts.ts';
import { pkaText, shortName } from '../words.ts';
import { compoundLink } from './address.ts';

/** Null for a flag that only informs, and so is no reason to leave a value out. */
const DOUBTS: Record<string, string | null> = {
  derived: null,
  assumed_temperature: null,
  alternative: null,
  restates_neighbour: 'the text also gives it more plainly',
  contradicts_neighbour: 'the text contradicts it',
  doubtful_pkb: 'a pKb that does not match the pKa beside it',
  ambiguous_constant: 'the constant may be a Kb',
  ambiguous_sign: 'its sign is unclear',
  implausible: 'implausible as written',
  other_form: 'it belongs to another form',
  high_pressure: 'measured at high pressure',
  excited_state: 'of an excited state',
  acidity_function: 'measured in strong acid or base',
  doubted_by_source: 'its source doubts it',
  partly_unread: 'part of the text could not be read',
  unknown_words: 'words beside it may change its meaning',
  other_compound: 'the text names another compound',
} satisfies Record<Flag, string | null>;

const QUALIFIERS = { '=': '', '~': '≈\u00a0', '<': '<\u00a0', '>': '>\u00a0', range: '≈\u00a0' };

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
        { header: 'pKa', cell: (row) => QUALIFIERS[row.qualifier] + pkaText(row.pka_value) },
        {
          header: 'Use',
          cell: (row) => [fateOf(row, index), row.reportedFor && html`<small>Reported for ${row.reportedFor}</small>`],
        },
        { header: 'Conditions', cell: conditionsOf },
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
      return out('Outlier', `Too far from the other values of step ${fate.step}.`);
    case 'set_aside':
      return out('Set aside', fate.detail);
    case 'elsewhere':
      return html`See ${compoundLink(index[fate.place] as Listing)}`;
    case 'unused':
      return out('Not used', whyUnused(row));
  }
}

function whyUnused({ clean, qualifier, nonaqueous, estimated, flags }: Measurement): string {
  const reasons = [
    { '=': null, '~': 'approximate', '<': 'only a bound', '>': 'only a bound', range: 'the middle of a range' }[
      qualifier
    ],
    nonaqueous && 'not in plain water',
    estimated && 'estimated, not measured',
    ...flags.map((flag) => (flag in DOUBTS ? DOUBTS[flag] : flag)),
  ].filter(Boolean);
  const text = clean || reasons.length === 0 ? 'in no step' : reasons.join('; ');
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

function conditionsOf({ temperature_C, ionic_strength, solvent, form, method, constant, flags }: Measurement): Content {
  const stated = [
    temperature_C !== null &&
      `${String(temperature_C).replace('-', '−')}\u00a0°C${flags.includes('assumed_temperature') ? ' (assumed)' : ''}`,
    ionic_strength !== null && `I\u00a0=\u00a0${ionic_strength}\u00a0mol/L`,
    solvent,
    form,
  ].filter(Boolean);
  const how = [flags.includes('derived') && `Converted from a ${constant}`, method && `Method: ${method}`].filter(
    Boolean,
  );
  return [
    stated.join(', ') || html`<span class="quiet">Conditions not stated</span>`,
    how.length > 0 && html`<small>${how.join('. ')}</small>`,
  ];
}

function sourceOf({ text, url }: Measurement, { source, citation, doi, pmid }: Reference): Html {
  const parts = [
    link(url, shortName(source)),
    // IUPAC's table cites by codes, which its own list of references explains.
    citation && (/^[A-Z]\d+[a-z]?$/.test(citation) ? `reference ${citation}` : citation),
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
