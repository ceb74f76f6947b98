import { buildReport } from '../../../../lib/answers/report/index.ts';
import { readerWith } from '../../../support/bucket.ts';
import { IUPAC, member, value } from '../query/tables.ts';

export const MARKUP = `</script><img src=x onerror="document.title='ran'"><!-- & '"`;
const START = Date.UTC(2026, 2, 1);

export function request(run_id, slot, at, duration_ms, more = {}) {
  return { run_id, slot, start_ms: START + at, duration_ms, kind: 'name', subject: 'x', outcome: 'ok', ...more };
}

/** Five slots, each starting a request a second. */
export function pacedRequests(run_id, count) {
  return Array.from({ length: count }, (_, n) =>
    request(run_id, (n % 5) + 1, Math.floor(n / 5) * 1000, 100 + (n % 7) * 100),
  );
}

/** Markup stands in every text that a depositor or a user supplies. */
export const TABLES = {
  pka: [
    value('a', 176, 4.76, { name: 'Acetic acid', cids: [176, 175] }),
    value('b', 176, 4.5, { name: 'Ethanoic acid', source: IUPAC, clean: false }),
    value('c', 176, 1, { name: 'Acetic acid', qualifier: '<', clean: false }),
    value('d', 7, -2.03, { name: MARKUP, source: MARKUP, license_url: 'javascript:alert(1)' }),
    value('e', null, 42, { name: 'Unlinked' }),
  ],
  pka_consensus: [{ cid: 176, step: 1, pka_value: 4.76, n: 1, row_ids: ['a'], outlier_row_ids: [] }],
  rejects: [
    { reason: 'no_label', text: MARKUP },
    { reason: 'no_label', text: 'z' },
    { reason: 'no_value', text: 'pKa unknown' },
  ],
  changes: [
    { run_id: 'z-old', change: 'added', cid: 1, name: 'Old news', source: IUPAC, pka_value: 1 },
    { run_id: 'busy', change: 'added', cid: 7, name: MARKUP, source: MARKUP, pka_value: -2.03, changed_columns: [] },
    {
      run_id: 'busy',
      change: 'changed',
      cid: 176,
      name: 'Acetic acid',
      source: IUPAC,
      pka_value: 4.5,
      previous_pka_value: 4.501,
      changed_columns: ['pka_value'],
    },
  ],
  runs: [
    { run_id: 'z-old', started_at: '2026-02-01T00:00:00.000Z', outcome: 'succeeded', pka_rows: 1 },
    {
      run_id: 'busy',
      started_at: '2026-03-01T00:00:00.000Z',
      outcome: 'incomplete',
      pka_rows: 5,
      cause: MARKUP,
      notes: ['One, two'],
    },
    { run_id: "it's quiet", started_at: '2026-03-02T00:00:00.000Z', outcome: 'succeeded' },
  ].map((run) => ({ origin: 'http://127.0.0.1:8900', ...run })),
  requests: [
    request('z-old', 1, 0, 0, { kind: 'index' }),
    request('busy', 1, 0, 900, { kind: 'page' }),
    request('busy', 1, 1000, 100, { outcome: 'not_found', subject: MARKUP }),
    request('busy', 2, 1000, 200),
    request('busy', 2, 2000, 2000, { outcome: 'retry' }),
  ],
  compounds: [
    member('mine', 2, 'resolved', 175),
    member('mine', 3, 'ambiguous', 176),
    member('mine', 3, 'ambiguous', 99),
    member('mine', 4, 'not_found'),
    member('mine', 5, 'resolved', 99),
    member(MARKUP, 2, 'empty'),
  ],
  compound_index: [
    { cid: 175, headings: ['Properties > Boiling Point', MARKUP] },
    { cid: 176, headings: ['Properties > Boiling Point'] },
  ],
};

export async function reportOf(tables, options = {}) {
  return buildReport(readerWith(tables), { generatedAt: new Date(START), ...options });
}
