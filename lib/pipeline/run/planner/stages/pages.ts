import { Failure } from '../../../../contracts/errors.ts';
import { keys } from '../../../../contracts/keys.ts';
import { type Harvest, newHarvest } from '../../../heading/harvest.ts';
import type { Answers } from '../../../pubchem/replies.ts';
import { describe, type Request } from '../../../pubchem/requests.ts';
import type { Result } from '../../ledger.ts';
import { present, type Run } from '../../run.ts';
import type { Move, Stage } from './stage.ts';
import { wholeTable } from './table.ts';

const RESTARTS = 3;
const SHORT_PAGE_REFETCHES = 2;

export function firstPage(run: Run, harvest: Harvest): Move<'fetching'> {
  run.harvest = harvest;
  run.earlyTable = null;
  return { exit: 'fetching', fetch: [{ kind: 'page', harvest: harvest.id, page: 1 }], label: 'Fetching page 1' };
}

export const otherPages: Stage<'done'> = async (run, { control }, [first]) => {
  const harvest = present(run.harvest, 'harvest');
  const result = present(first, 'result for page 1');
  if (result.failure) throw new Failure(harvest.pageFailure ?? failureOf(result));
  const { totalPages, entries } = result.answer as Answers['page'];
  if (harvest.pageFailure && totalPages === harvest.totalPages) throw new Failure(harvest.pageFailure);

  harvest.pages = harvest.totalPages = totalPages;
  harvest.sizes = { entries: [entries], refetches: 0 };
  const pages = Array.from(
    { length: totalPages - 1 },
    (_, at): Request => ({ kind: 'page', harvest: harvest.id, page: at + 2 }),
  );
  // Only the pages say whether IUPAC's table is needed. If the last refresh asked for more than pages, this one will.
  const { heading } = await control.read();
  const table = heading?.realm === run.realm && heading.requests > totalPages ? [wholeTable(harvest)] : [];
  return { exit: 'done', fetch: [...table, ...pages], label: 'Fetching pages', ahead: 'count' };
};

/** A page past the end fails for good, so a failed page may also mean that the heading has shrunk: page 1 tells. */
export const checkPages: Stage<'fetching' | 'again' | 'done'> = async (run, { log }, all) => {
  const { totalPages, restarts } = present(run.harvest, 'harvest');
  const { page: results = [], table: [table] = [] } = Object.groupBy(all, ({ request }) => request.kind);
  if (table) run.earlyTable = table;
  const changed = results.some(({ answer }) => answer && (answer as Answers['page']).totalPages !== totalPages);
  const failed = results.find(({ failure }) => failure);
  if (!changed && !failed) return checkSizes(run, results);
  if (restarts === RESTARTS) {
    throw new Failure(
      `PubChem's number of pages changed during each of ${RESTARTS + 1} fetches, so nothing was published.`,
    );
  }
  log.warn(changed ? 'TotalPages changed; fetching the heading again' : 'A page failed; checking TotalPages');
  return firstPage(run, {
    ...newHarvest(`${run.runId}~${restarts + 1}`, run.realm, run.startedAt),
    totalPages,
    restarts: restarts + 1,
    ...(failed && !changed && { pageFailure: failureOf(failed) }),
  });
};

/** Every page but the last is full. One that is not has lost entries on its way. */
function checkSizes(run: Run, results: Result[]): Move<'again' | 'done'> {
  const harvest = present(run.harvest, 'harvest');
  const sizes = present(harvest.sizes, 'sizes of the pages');
  for (const { request, answer } of results)
    if (request.kind === 'page') sizes.entries[request.page - 1] = (answer as Answers['page']).entries;
  const full = Math.max(...sizes.entries);
  const short = sizes.entries.slice(0, -1).flatMap((entries, at) => (entries < full ? [at + 1] : []));
  const [first] = short;
  if (first === undefined) return { exit: 'done' };
  if (sizes.refetches++ < SHORT_PAGE_REFETCHES) {
    const fetch = short.map((page): Request => ({ kind: 'page', harvest: harvest.id, page }));
    return { exit: 'again', fetch, label: 'Fetching short pages again' };
  }
  const finding = `Page ${first} of the heading is short: it has ${sizes.entries[first - 1]} entries where others have ${full}`;
  if (!run.input.force) throw new Failure(`${finding}, so nothing was published; if that is right, use --force.`);
  run.notes.push(`${finding}.`);
  return { exit: 'done' };
}

function failureOf({ request, failure }: Result): string {
  return `Page ${describe(request).subject} of the heading could not be fetched, so nothing was published: ${failure?.cause}.`;
}

export const parse: Stage<'done'> = async (run, { raw }) => {
  const harvest = present(run.harvest, 'harvest');
  if (run.heading !== 'reparsed') await raw.putJson(keys.manifest(harvest.id), harvest);
  return { exit: 'done', task: 'parse', label: 'Parsing' };
};
