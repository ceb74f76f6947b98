import { keys } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import type { CompoundIndexRow } from '../../../contracts/tables/lists.ts';
import { counted } from '../../../contracts/words.ts';
import { compoundRows } from '../../lists/compound-rows.ts';
import { type IndexQuestion, indexQuestions, resolveList } from '../../lists/resolve.ts';
import { loadList } from '../../lists/stored-list.ts';
import type { Answers } from '../../pubchem/replies.ts';
import { questionKey } from '../../pubchem/requests.ts';
import { batchesOf } from '../../store/batches.ts';
import { ANY_AGE, type Freshness } from '../../store/cache.ts';
import type { Context } from '../context.ts';
import { type ListCounts, loadRun, present, type Report, wantsIndex } from '../run.ts';

/** Indexes are read from the cache this many at a time: all of a large list's would not fit in memory. */
const INDEXES_AT_ONCE = 2000;

/** Publishes the list that the run is working on, from the cache. It only reads and replaces, so it can be repeated. */
export async function publishList(ref: StepRef, context: Context): Promise<Partial<Report>> {
  const { raw, results, cache, control } = context;
  const run = await loadRun(raw, ref);
  const { name, freshness, failures } = present(run.list, 'list');
  const list = await loadList(raw, name);
  const resolved = await resolveList(list, context, run.realm, freshness);
  const expired = await cache.get<Answers['name']>(run.realm, resolved.unanswered, ANY_AGE);
  const indexes = wantsIndex(run, name) ? indexQuestions(resolved) : [];

  await control.held(run.runId);
  const unindexed = indexes.length > 0 ? await publishIndexes(indexes, run.realm, freshness, context) : [];
  await control.held(run.runId);
  await results.putLines(keys.table('compounds', name), compoundRows(name, list, resolved.rows, { failures, expired }));

  const counts: ListCounts = {
    list_rows: list.rows.length,
    resolved: 0,
    ambiguous: 0,
    not_found: 0,
    invalid: 0,
    empty: 0,
    failed: 0,
  };
  for (const { status } of resolved.rows.flatMap(({ resolutions }) => resolutions)) counts[status]++;
  const problems = [
    { questions: resolved.unanswered, what: counted(resolved.unanswered.length, 'identifier') },
    { questions: unindexed, what: counted(unindexed.length, 'index', 'indexes') },
  ].flatMap(({ questions: [first], what }) =>
    first
      ? [
          `${what} of the list "${name}" got no answer (${failures[questionKey(first)]}); running it again asks only for what is missing.`,
        ]
      : [],
  );
  return { lists: { [name]: counts }, problems };
}

/** PubChem's answers stay in the cache, where other lists share them. */
export async function removeLists(ref: StepRef, { raw, results, control }: Context): Promise<void> {
  const { runId, input } = await loadRun(raw, ref);
  for (const name of input.removeLists ?? []) {
    await control.held(runId);
    await results.delete(keys.table('compounds', name));
    await raw.delete(keys.list(name));
  }
}

/** Merges these compounds' indexes into the table that all lists share, and gives those that have none. */
async function publishIndexes(
  questions: IndexQuestion[],
  realm: string,
  freshness: Freshness,
  { cache, results }: Context,
): Promise<IndexQuestion[]> {
  const written = new Set<number>();
  async function* rows(): AsyncGenerator<CompoundIndexRow> {
    for (const batch of batchesOf(questions, INDEXES_AT_ONCE)) {
      const answers = await cache.get<Answers['index']>(realm, batch, freshness);
      for (const question of batch) {
        const cached = answers.get(questionKey(question));
        if (!cached) continue;
        const { title = null, headings = [] } = cached.answer ?? {};
        written.add(question.cid);
        yield { cid: question.cid, title, headings, answered_at: new Date(cached.at).toISOString() };
      }
    }
    for await (const row of results.findLines<CompoundIndexRow>(keys.table('compound_index'))) {
      if (!written.has(row.cid)) yield row;
    }
  }
  await results.putLines(keys.table('compound_index'), rows());
  return questions.filter(({ cid }) => !written.has(cid));
}
