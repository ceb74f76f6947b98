import { keys } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import type { TableName } from '../../../contracts/tables/index.ts';
import type { CompoundIndexRow } from '../../../contracts/tables/lists.ts';
import { counted } from '../../../contracts/words.ts';
import { compoundRows } from '../../lists/compound-rows.ts';
import { type IndexQuestion, indexQuestions, resolveList } from '../../lists/resolve.ts';
import { loadList } from '../../lists/stored-list.ts';
import type { Answers } from '../../pubchem/replies.ts';
import { questionKey } from '../../pubchem/requests.ts';
import { batchesOf } from '../../store/batches.ts';
import { packed } from '../../store/bucket.ts';
import { ANY_AGE, type Freshness } from '../../store/cache.ts';
import type { Context } from '../context.ts';
import { type ListCounts, loadRun, present, type Report, type Run, wantsIndex } from '../run.ts';
import { WITH_LIST } from '../staged.ts';
import { type Change, commitEdition, settleEdition } from './edition.ts';

/** Indexes are read from the cache this many at a time: all of a large list's would not fit in memory. */
const INDEXES_AT_ONCE = 2000;

/** Publishes the list that the run is working on, from the cache. It only reads and replaces, so it can be repeated. */
export async function publishList(ref: StepRef, context: Context): Promise<Partial<Report>> {
  const { raw, cache } = context;
  const run = await loadRun(raw, ref);
  const { name, freshness, failures } = present(run.list, 'list');
  const list = await loadList(raw, name);
  const resolved = await resolveList(list, context, run.realm, freshness);
  const expired = await cache.get<Answers['name']>(run.realm, resolved.unanswered, ANY_AGE);
  const indexes = wantsIndex(run, name) ? indexQuestions(resolved) : [];

  const { table, unindexed } = await mergedIndexes(indexes, run.realm, freshness, context);
  const rows = await packed(compoundRows(name, list, resolved.rows, { failures, expired }));
  await publish(run, [[keys.table('compounds', name), rows], ...table], context);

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
export async function removeLists(ref: StepRef, context: Context): Promise<void> {
  const run = await loadRun(context.raw, ref);
  const names = run.input.removeLists ?? [];
  const removals = names.map((name): Change => [keys.table('compounds', name), null]);
  await publish(run, removals, context);
  for (const name of names) await context.raw.delete(keys.list(name));
}

/** With the structures that were staged to go with these files. */
async function publish({ runId, compounds }: Run, changes: Change[], context: Context): Promise<void> {
  const staged = await Array.fromAsync(
    compounds ? Object.entries(WITH_LIST) : [],
    async ([table, name]): Promise<Change> => [
      keys.table(table as TableName),
      await context.raw.getVerified(keys.staged(runId, name), null),
    ],
  );
  await commitEdition(runId, [...staged, ...changes], context);
  await settleEdition(runId, context);
}

/** The table that all lists share, with these compounds' indexes merged in, and the compounds that have none. */
async function mergedIndexes(
  questions: IndexQuestion[],
  realm: string,
  freshness: Freshness,
  { cache, results }: Context,
): Promise<{ table: Change[]; unindexed: IndexQuestion[] }> {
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
  const table: Change[] = questions.length > 0 ? [[keys.table('compound_index'), await packed(rows())]] : [];
  return { table, unindexed: questions.filter(({ cid }) => !written.has(cid)) };
}
