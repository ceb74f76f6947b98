import { asksPubchem } from '../../../../contracts/input.ts';
import { keys } from '../../../../contracts/keys.ts';
import { counted } from '../../../../contracts/words.ts';
import { CompoundReplies, type FactKind } from '../../../compounds/replies.ts';
import { inferredCids, questionsAbout, type Subjects } from '../../../compounds/wanted.ts';
import { freshnessFor } from '../../../lists/resolve.ts';
import type { Context } from '../../context.ts';
import { listedCids, relist } from '../../listed.ts';
import { present, type Run } from '../../run.ts';
import { newBatching, nextBatches, settleBatches } from '../batching.ts';
import { noteFailures } from './lists.ts';
import type { Stage } from './stage.ts';

const KINDS = ['properties', 'synonyms'] as const;
const NOUNS: Record<FactKind, string> = { properties: 'structures', synonyms: 'synonyms' };

function subjectsOfRun({ runId }: Run, { raw }: Context): Promise<Subjects> {
  return raw.getJson(keys.stagedNote(runId, 'subjects'));
}

/** An entry with no CID is asked for by its name. */
export const unlinkedEntries: Stage<'done'> = async (run, context) => {
  const { realm, startedAt, input } = run;
  const questions = input.reparse ? [] : questionsAbout((await subjectsOfRun(run, context)).unlinked);
  const fetch = await context.cache.unanswered(realm, questions, freshnessFor(undefined, startedAt, startedAt));
  return { exit: 'done', fetch, label: 'Identifying entries that have no CID' };
};

export const headingCompounds: Stage<'done'> = async (run, context, results) => {
  const failed = results.filter(({ failure }) => failure?.final === false);
  if (failed.length > 0) {
    const entries = counted(failed.length, 'entry', 'entries');
    run.problems.push(`${entries} with no CID could not be asked for by name (${failed[0]?.failure?.cause}).`);
  }
  const { cids, unlinked } = await subjectsOfRun(run, context);
  const inferred = await inferredCids(context.cache, run.realm, unlinked);
  const heading = [...new Set([...cids, ...inferred.map(([, cid]) => cid)])].sort((a, b) => a - b);
  await relist(run, context, []);
  run.compounds = { heading, inferred, batchings: [], complete: failed.length === 0 };
  await (run.input.reparse ? noteGaps : queueBatches)(run, context);
  return { exit: 'done' };
};

/** A list is published together with its compounds' structures. Data of the first release has no such table yet. */
export const listedCompounds: Stage<'done' | 'none'> = async (run, context, results) => {
  if (run.list) noteFailures(run, results);
  else await relist(run, context, run.input.removeLists ?? []);
  run.compounds = null;
  if (!(await context.results.has(keys.table('structures')))) return { exit: 'none' };
  run.compounds = { heading: [], inferred: [], batchings: [], complete: true };
  await queueBatches(run, context);
  return { exit: 'done' };
};

/** Comes round until every batch is answered or given up. */
export const batches: Stage<'again' | 'done'> = async (run, context, results) => {
  const work = present(run.compounds, 'compounds');
  for (const batching of work.batchings) settleBatches(batching, results);
  const fetch = nextBatches(work.batchings);
  const label = work.heading.length > 0 ? 'Fetching structures and names' : 'Fetching structures';
  if (fetch.length > 0) return { exit: 'again', fetch, label };

  for (const { kind, failure } of work.batchings) {
    const left = (await due(kind as FactKind, run, context)).length;
    if (left === 0) continue;
    work.complete = false;
    run.problems.push(
      `The ${NOUNS[kind as FactKind]} of ${counted(left, 'compound')} could not be had (${failure}), so the tables hold what was known before; the next run asks again.`,
    );
  }
  return { exit: 'done' };
};

/** A reparse asks for nothing, so what was never fetched is left to the next run that does. */
async function noteGaps(run: Run, { raw }: Context): Promise<void> {
  const work = present(run.compounds, 'compounds');
  for (const kind of KINDS) {
    const missing = (await CompoundReplies.open(raw, run.realm, kind)).neverAnswered(work.heading).length;
    if (missing === 0) continue;
    work.complete = false;
    run.notes.push(
      `No ${NOUNS[kind]} are stored for ${counted(missing, 'compound')}; a run without --reparse fetches them.`,
    );
  }
}

async function queueBatches(run: Run, context: Context): Promise<void> {
  if (!asksPubchem(run.input)) return;
  const work = present(run.compounds, 'compounds');
  for (const kind of KINDS) {
    const cids = await due(kind, run, context);
    if (cids.length > 0) work.batchings.push(newBatching(kind, cids));
  }
}

async function due(kind: FactKind, run: Run, { raw }: Context): Promise<number[]> {
  const cids = [...present(run.compounds, 'compounds').heading, ...(kind === 'properties' ? listedCids(run) : [])];
  if (cids.length === 0) return [];
  const replies = await CompoundReplies.open(raw, run.realm, kind);
  await replies.saveCatalogue();
  return replies.due(cids, run.startedAt);
}
