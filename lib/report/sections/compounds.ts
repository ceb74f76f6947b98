import { counted } from '../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { type Html, html, jsonData } from '../html.ts';
import { note, nothing, section } from '../parts.ts';
import { IS_BOUND, select } from '../select.ts';
import { pkaText, shortName } from '../words.ts';

export interface Compound {
  cid: number | null;
  names: string[] | null;
  sources: string[];
  n: number;
  lowest: number | null;
  highest: number | null;
  steps: number[] | null;
}

// An entry counts for each of its CIDs. Entries with none are told apart by name.
const COMPOUNDS = `WITH reported AS (
  SELECT linked.cid, p.name, p.source, p.pka_value, p.qualifier FROM pka p CROSS JOIN UNNEST(p.cids) AS linked (cid)
  UNION ALL
  SELECT cid, name, source, pka_value, qualifier FROM pka WHERE cid IS NULL
), grouped AS (
  SELECT cid, min(name) AS first_name, count(*) AS n,
    array_agg(DISTINCT name) FILTER (WHERE name IS NOT NULL) AS names, array_agg(DISTINCT source) AS sources,
    min(pka_value) FILTER (WHERE NOT ${IS_BOUND}) AS lowest, max(pka_value) FILTER (WHERE NOT ${IS_BOUND}) AS highest
  FROM reported GROUP BY cid, CASE WHEN cid IS NULL THEN name END
), agreed AS (
  SELECT cid, array_agg(pka_value ORDER BY step) AS steps FROM pka_consensus GROUP BY cid
)
SELECT g.cid, g.n, g.lowest, g.highest,
  CAST(g.names AS JSON) AS names, CAST(g.sources AS JSON) AS sources, CAST(a.steps AS JSON) AS steps
FROM grouped g LEFT JOIN agreed a ON a.cid = g.cid
ORDER BY g.n DESC, g.cid, g.first_name`;

export function selectCompounds(engine: QueryEngine): Promise<Compound[]> {
  return select<Compound>(engine, COMPOUNDS);
}

/** The rows travel as data, and ../script.ts draws one page of them at a time. */
export function compoundsSection(compounds: Compound[]): Html {
  if (compounds.length === 0) return section('compounds', 'Compounds', nothing('No compound has a value yet.'));
  const sortable = (key: string, header: string, style = ''): Html =>
    html`<th scope="col" class="${style}"><button type="button" data-sort="${key}">${header}</button></th>`;
  return section('compounds', 'Compounds', [
    note(
      'The consensus is one value for each ionisation step, from clean values near room temperature. ' +
        'The reported range takes in every solvent and temperature, but no bounds.',
    ),
    html`<noscript>${nothing(`Turn on JavaScript to browse the ${counted(compounds.length, 'compound')}.`)}</noscript>
    <div id="browser" hidden>
      <input id="search" type="search" placeholder="Search by name or CID" aria-label="Search by name or CID"
        autocomplete="off" spellcheck="false">
      <table aria-label="Compounds">
        <thead><tr>
          ${sortable('name', 'Compound')}${sortable('cid', 'CID', 'number extra')}${sortable('pka', 'Consensus pKa')}
          ${sortable('n', 'Values', 'number extra')}<th scope="col">Reported</th>
          <th scope="col" class="extra">Depositors</th>
        </tr></thead>
        <tbody></tbody>
      </table>
      <div class="pager">
        <p id="found" role="status"></p>
        <button type="button" id="previous">Previous</button><button type="button" id="next">Next</button>
      </div>
    </div>`,
    jsonData('compound-data', packed(compounds)),
  ]);
}

/** Arrays, with each set of depositors written once: 25,000 rows as objects would be three times the size. */
function packed(compounds: Compound[]): { depositors: string[]; rows: unknown[][] } {
  const depositors = new Map<string, number>();
  const rows = compounds.map(({ cid, names, sources, n, lowest, highest, steps }) => {
    const label = sources.map(shortName).sort().join(', ');
    if (!depositors.has(label)) depositors.set(label, depositors.size);
    const range = new Set([lowest, highest].flatMap((value) => (value === null ? [] : pkaText(value))));
    const shortestFirst = (names ?? []).toSorted((a, b) => a.length - b.length || (a < b ? -1 : 1));
    const reported = [...range].join(' to ') || 'bounds only';
    return [cid, shortestFirst, (steps ?? []).map(pkaText), n, reported, depositors.get(label)];
  });
  return { depositors: [...depositors.keys()], rows };
}
