import { Failure } from '../../contracts/errors.ts';
import { LOSS_LIMIT } from '../../contracts/limits.ts';
import { LICENCES } from '../../contracts/queries/licences.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import { counted, figure } from '../../contracts/words.ts';
import { TABLE_FIELDS } from '../../science/parser/rows/table.ts';
import type { Built } from './build.ts';
import { columnField, isRead, TABLE } from './fields.ts';
import { fallsInFields, fallsInRows, type Tally } from './tally.ts';

// What stands between a change at PubChem and a wrong table. Each check gives its findings as clauses.

export interface Before {
  /** As published. */
  rows: readonly PkaRow[];
  /** Whether the new rows are just these. */
  same: boolean;
  fields: Tally | null;
  /** The earlier replies as today's parser reads them. Null where they are gone. */
  rebuild(): Promise<Built | null>;
}

/** With fewer entries or rows than these, a field can be empty by chance. */
const FEWEST = { entries: 20, tableRows: 200 };
const SHOWN = 5;

/** Guards against our own faults too, so it compares with the rows as they were published. */
export function lossOf(before: readonly PkaRow[], removed: number): string[] {
  return removed > before.length * LOSS_LIMIT
    ? [`it would remove ${figure(removed)} of the ${figure(before.length)} published rows, which is over a fifth`]
    : [];
}

/** A fall that is only the parser's doing vanishes when both sides are read by the same parser. */
export async function fallsSince(before: Before, built: Built): Promise<string[]> {
  const falls = before.same ? [] : fallsInRows(before.rows, built.rows);
  const again = falls.length > 0 || !before.fields ? await before.rebuild() : null;
  const fields = before.fields ?? again?.fields ?? new Map();
  const stillFalls = falls.length > 0 && again ? fallsInRows(again.rows, built.rows) : falls;
  return [...stillFalls, ...fallsInFields(fields, built.fields, isRead)];
}

/** What is wrong on its face, for a run that has none before it. */
export function faultsOf({ fields, rows, problems }: Built): string[] {
  const values = Map.groupBy(rows, ({ source }) => source);
  return [...fields].flatMap(([depositor, { total, filled }]) => {
    if (depositor === TABLE) {
      const empty = ['sid', 'type', 'value', 'temperature', 'remarks']
        .map(columnField)
        .filter((name) => filled.get(name) === 0);
      // A fetched table that lacks a column never gets this far, but one that the user saved does.
      const missing = TABLE_FIELDS.map(columnField).filter((name) => !filled.has(name));
      return [
        ...missing.map((name) => `${TABLE} lacks ${name}`),
        ...(total < FEWEST.tableRows ? [] : empty.map((name) => `in ${TABLE}, ${name} is empty`)),
      ];
    }
    if (total < FEWEST.entries) return [];
    const entries = `of ${depositor}'s ${counted(total, 'entry', 'entries')}`;
    const lacking = ['SourceName', 'LinkedRecords.CID'].filter((field) => (filled.get(field) ?? 0) * 2 < total);
    const awaitsTable = problems.length > 0 && filled.has('Data.Value.ExternalTableName');
    const unread = isKnown(depositor) && !awaitsTable && (values.get(depositor)?.length ?? 0) * 2 < total;
    return [
      ...lacking.map((field) => `most ${entries} lack ${field}`),
      ...(unread ? [`most ${entries} give no value`] : []),
    ];
  });
}

/** Sentences on what is new or absent without being wrong. */
export function notesOn({ fields }: Built): string[] {
  const unknown = new Set(fields.values().flatMap(({ filled }) => filled.keys().filter((field) => !isRead(field))));
  const absent = LICENCES.map(({ source }) => source).filter((source) => !fields.has(source));
  return [
    ...(unknown.size > 0
      ? [`PubChem sent what this version does not know, and ignored: ${some([...unknown], ', ')}.`]
      : []),
    ...(absent.length > 0 && absent.length < LICENCES.length ? [`There is no entry from ${absent.join(' or ')}.`] : []),
  ];
}

/** Throws for any finding, unless the run is forced. Then it gives the note to leave. */
export function unlessRefused(findings: readonly string[], force: boolean | undefined, done: string): string[] {
  if (findings.length === 0) return [];
  if (force) return [`Published by force, though ${some(findings, '; ')}.`];
  throw new Failure(
    `This run ${done} nothing, because ${some(findings, '; ')}. If that is right, run it again with --force.`,
  );
}

function some(findings: readonly string[], separator: string): string {
  const more = findings.length > SHOWN ? [`and ${figure(findings.length - SHOWN)} more`] : [];
  return [...findings.slice(0, SHOWN).map((finding) => finding.slice(0, 200)), ...more].join(separator);
}

function isKnown(depositor: string): boolean {
  return LICENCES.some(({ source }) => source === depositor);
}
