import pMap from 'p-map';
import { BATCH_SIZES } from '../../contracts/limits.ts';
import type { OnProgress } from '../../contracts/steps.ts';
import { holdsNames } from '../../list-files/columns/labels.ts';
import type { Identifier, WholeTable } from '../../list-files/list.ts';
import type { About, Sheet } from '../../list-files/write/sheet.ts';
import { AT_ONCE } from '../../science/chemistry/pool/gather.ts';
import { type Finder, type Identified, identityOf, type Valid } from '../lookup/identify.ts';
import { Matcher } from '../lookup/match.ts';
import { type Added, type Asked, addedColumns, sourcesOf } from './columns.ts';
import { isWeak, judgeRow, type RowResult } from './row.ts';

export interface Annotated {
  /** The user's columns, untouched, and then ours. */
  sheet: Sheet;
  meanings: About['meanings'];
  /** Our columns under their own names, which the sheet may have had to number. */
  added: Added[];
  sources: Set<string>;
  results: RowResult[];
  /** What a list run could still add: the rows in doubt that PubChem was never asked about, and that run's requests. */
  unasked: { rows: number; requests: number };
}

const isValid = (identifier: Identifier): identifier is Valid => identifier.status === 'ok';

/** Adds pKa values to a user's table from the published tables, with no request. */
export async function annotate(
  table: WholeTable,
  finder: Finder,
  asked: Asked,
  onProgress?: OnProgress,
): Promise<Annotated> {
  const given = new Map<string, Valid>();
  for (const { identifiers } of table.rows)
    for (const one of identifiers.flat().filter(isValid)) given.set(identityOf(one), one);
  const [matches, matcher] = [new Map<string, Identified>(), new Matcher(finder.published)];
  let done = 0;
  async function identify([identity, identifier]: [string, Valid]): Promise<void> {
    const match = await finder.identify(identifier, matcher);
    if (match.ground || match.asked || match.fault) matches.set(identity, match);
    onProgress?.('Matching', done++, given.size);
  }
  await pMap(given, identify, { concurrency: AT_ONCE });
  const nameColumns = table.headers.flatMap((header, at) => (holdsNames(header) ? at : []));
  const results = table.rows.map(({ identifiers, values }) => {
    // A column of names speaks for its row even where `--column` picks another.
    const names = [
      ...identifiers.flat().flatMap((one) => (one.status === 'ok' && one.kind === 'name' ? one.identifier : [])),
      ...nameColumns.map((at) => values[at]).filter((name) => typeof name === 'string'),
    ];
    return judgeRow(identifiers, [...new Set(names)], table.columns, matches, finder.published);
  });
  const answers = [...new Set(results.flatMap(({ match }) => match?.answer ?? []))];
  const similar = results.flatMap(({ match }) => match?.groups ?? []).flatMap(({ similar }) => similar);
  const added = addedColumns(
    answers.reduce((most, { steps }) => Math.max(most, steps.length), 2),
    asked,
  );
  const names = added.map(({ name }) => unlike(table.headers, name));

  const unaskedIn = ({ identifiers: [first = []] }: WholeTable['rows'][number]): Valid[] =>
    first.filter(isValid).filter((identifier) => !matches.get(identityOf(identifier))?.asked);
  const inDoubt = ({ match }: RowResult): boolean =>
    !match || match.outcome === 'ambiguous' || (isWeak(match) && !match.doubt);
  return {
    sheet: {
      headers: [...table.headers, ...names],
      rows: table.rows.map(({ values }, at) => values.concat(added.map(({ cell }) => cell(results[at] as RowResult)))),
      oursFrom: table.headers.length,
      rowNumbers: table.rows.map(({ row }) => row),
    },
    added,
    meanings: added.map(({ meaning }, at) => [names[at] as string, meaning]),
    sources: new Set([...answers.flatMap(sourcesOf), ...similar.flatMap(({ sources }) => sources)]),
    results,
    unasked: {
      rows: table.rows.filter((row, at) => inDoubt(results[at] as RowResult) && unaskedIn(row).length > 0).length,
      requests: requestsFor(table.rows.flatMap(unaskedIn)),
    },
  };
}

/** A table that was annotated before keeps those columns, and the new ones are numbered. */
export function unlike(taken: readonly string[], name: string): string {
  let free = name;
  for (let copy = 2; taken.includes(free); copy++) free = `${name} (${copy})`;
  return free;
}

/** One for each name or number, one for each batch of structures, and the batches for what they resolve to. */
function requestsFor(identifiers: Valid[]): number {
  const distinct = [...new Map(identifiers.map((identifier) => [identityOf(identifier), identifier])).values()];
  const keys = distinct.filter(({ kind }) => ['smiles', 'inchi', 'inchikey'].includes(kind)).length;
  const batches = Math.ceil(keys / BATCH_SIZES.inchikeys) + Math.ceil(distinct.length / BATCH_SIZES.properties);
  return distinct.filter(({ kind }) => kind !== 'cid').length - keys + batches;
}
