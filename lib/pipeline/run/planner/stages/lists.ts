import { recordRefusals } from '../../../lists/refusals.ts';
import { freshnessFor, indexQuestions, resolveList } from '../../../lists/resolve.ts';
import { loadList } from '../../../lists/stored-list.ts';
import type { Answers } from '../../../pubchem/replies.ts';
import { isQuestion, questionKey } from '../../../pubchem/requests.ts';
import { ANY_AGE } from '../../../store/cache.ts';
import { beginWork, WORK } from '../../begun.ts';
import type { Result } from '../../ledger.ts';
import { relist } from '../../listed.ts';
import { type ListWork, present, type Run, wantsIndex } from '../../run.ts';
import { newBatching, nextBatches, settleBatches } from '../batching.ts';
import type { Stage } from './stage.ts';

/** Far more than columns and names in a cell come to. It stops a loop if answers should fail to reach the cache. */
const MOST_PASSES = 100;

export const nextList: Stage<'none' | 'begun'> = async (run, context) => {
  const input = run.input.lists.find(({ name }) => !Object.hasOwn(run.lists, name));
  if (!input) return { exit: 'none' };
  const begunAt = await beginWork(WORK.list(input.name), run, context);
  const freshness = freshnessFor(input.maxAgeDays, run.startedAt, begunAt);
  run.list = { name: input.name, freshness, passes: 0, keys: null, batchesWork: true, failures: {} };
  return { exit: 'begun' };
};

/** Comes round for the list's column, for each fallback and each further name, until nothing new is left to ask. */
export const lookUps: Stage<'again' | 'keys' | 'done'> = async (run, context, results) => {
  const work = noteFailures(run, results);
  const list = await loadList(context.raw, work.name);
  const refused = results.flatMap(({ request, failure }) =>
    failure?.final && isQuestion(request) ? [{ question: request, at: context.clock.now(), cause: failure.cause }] : [],
  );
  await recordRefusals(context, run.realm, refused, list.rows.length);
  if (work.passes++ === MOST_PASSES) return { exit: 'done' };

  const { unanswered } = await resolveList(list, context, run.realm, work.freshness);
  const fetch = unanswered.filter((question) => !(questionKey(question) in work.failures));
  const keys = fetch.flatMap((question) => (question.kind === 'inchikey' ? [question.text] : []));
  if (keys.length > 0 && work.batchesWork) {
    work.keys = newBatching('inchikeys', keys);
    return { exit: 'keys' };
  }
  return fetch.length === 0 ? { exit: 'done' } : { exit: 'again', fetch, label: 'Resolving identifiers' };
};

export const keyBatches: Stage<'again' | 'done'> = async (run, _, results) => {
  const work = present(run.list, 'list');
  const batching = present(work.keys, 'batch of InChIKeys');
  settleBatches(batching, results);
  const fetch = nextBatches([batching]);
  if (fetch.length > 0) return { exit: 'again', fetch, label: 'Resolving structures' };
  Object.assign(work, { keys: null, batchesWork: batching.failure === null });
  return { exit: 'done' };
};

/** The list's CIDs are now known. A row whose request failed keeps those of an expired answer. */
export const indexes: Stage<'done'> = async (run, context) => {
  const { raw, cache } = context;
  const { name, freshness } = present(run.list, 'list');
  const resolved = await resolveList(await loadList(raw, name), context, run.realm, freshness);
  const expired = await cache.get<Answers['name']>(run.realm, resolved.unanswered, ANY_AGE);
  const kept = expired.values().flatMap(({ answer }) => answer?.cids ?? []);
  await relist(run, context, [name], [...indexQuestions(resolved).map(({ cid }) => cid), ...kept]);
  if (!wantsIndex(run, name)) return { exit: 'done' };
  const fetch = await cache.unanswered(run.realm, indexQuestions(resolved), freshness);
  return { exit: 'done', fetch, label: 'Fetching indexes' };
};

export const publishList: Stage<'done'> = async ({ list }) =>
  list
    ? { exit: 'done', task: 'publish-list', label: `Publishing the list "${list.name}"` }
    : { exit: 'done', task: 'remove-lists', label: 'Removing' };

export function noteFailures(run: Run, results: Result[]): ListWork {
  const work = present(run.list, 'list');
  for (const { request, failure } of results) {
    if (failure && isQuestion(request)) work.failures[questionKey(request)] = failure.cause;
  }
  return work;
}
