import { asksPubchem } from '../../../../contracts/input.ts';
import { keys } from '../../../../contracts/keys.ts';
import { counted } from '../../../../contracts/words.ts';
import { CompoundReplies } from '../../../compounds/replies.ts';
import type { FactKind } from '../../../compounds/stored-replies.ts';
import { inferredCids, questionsAbout, type Subjects } from '../../../compounds/wanted.ts';
import { freshnessFor } from '../../../lists/resolve.ts';
import { isQuestion } from '../../../pubchem/requests.ts';
import { scatter } from '../../../scatter.ts';
import type { Context } from '../../context.ts';
import { relist, wantedCids } from '../../listed.ts';
import { type CompoundWork, present, type Run } from '../../run.ts';
import { addToBatching, newBatching, nextBatches, settleBatches } from '../batching.ts';
import { noteFailures } from './lists.ts';
import type { Stage } from './stage.ts';

/** In the order in which they are fetched. Structures take long to read, which is done while the synonyms arrive. */
const KINDS = ['properties', 'synonyms'] as const;
const LABEL = 'Fetching structures and names';

async function subjectsOfRun({ runId }: Run, { raw }: Context): Promise<Subjects> {
  return (await raw.getJson<{ subjects: Subjects }>(keys.stagedNote(runId, 'parsed'))).subjects;
}

function newWork(heading: number[]): CompoundWork {
  return {
    heading,
    inferred: [],
    batchings: KINDS.map((kind) => newBatching(kind, [])),
    rounds: 0,
    hasStructures: false,
    identified: true,
  };
}

/** An entry with no CID is asked for by its name, beside the first batches. */
export const headingCompounds: Stage<'done'> = async (run, context) => {
  const { realm, startedAt, input } = run;
  const { cids, unlinked } = await subjectsOfRun(run, context);
  await relist(run, context, []);
  run.compounds = newWork(cids);
  await infer(run.compounds, unlinked, run, context);
  await queue(run, (kind) => wantedCids(kind, run), context);
  const questions = input.reparse ? [] : questionsAbout(unlinked);
  const names = await context.cache.unanswered(realm, questions, freshnessFor(undefined, startedAt, startedAt));
  const trial = nextBatches(run.compounds.batchings, run.compounds.rounds++);
  return { exit: 'done', fetch: [...trial, ...names], ahead: 'rows', label: LABEL };
};

/** The CIDs that those names gave join the batches. */
export const inferredCompounds: Stage<'done'> = async (run, context, results) => {
  const work = present(run.compounds, 'compounds');
  for (const batching of work.batchings) settleBatches(batching, results);
  const names = results.filter(({ request }) => isQuestion(request));
  const failed = names.filter(({ failure }) => failure?.final === false);
  if (failed.length > 0) {
    const entries = counted(failed.length, 'entry', 'entries');
    run.problems.push(`${entries} with no CID could not be asked for by name (${failed[0]?.failure?.cause}).`);
    work.identified = false;
  }
  const queued = { properties: new Set(wantedCids('properties', run)), synonyms: new Set(work.heading) };
  const { cids, unlinked } = await subjectsOfRun(run, context);
  work.heading = cids;
  await infer(work, unlinked, run, context);
  await queue(run, (kind) => work.heading.filter((cid) => !queued[kind].has(cid)), context);
  return { exit: 'done' };
};

async function infer(work: CompoundWork, unlinked: string[], { realm }: Run, { cache }: Context): Promise<void> {
  work.inferred = await inferredCids(cache, realm, unlinked);
  work.heading = [...new Set([...work.heading, ...work.inferred.map(([, cid]) => cid)])].sort((a, b) => a - b);
}

/** A list is published together with its compounds' structures. Data of the first release has no such table yet. */
export const listedCompounds: Stage<'done' | 'none'> = async (run, context, results) => {
  if (run.list) noteFailures(run, results);
  else await relist(run, context, run.input.removeLists ?? []);
  run.compounds = null;
  if (!(await context.results.has(keys.table('structures')))) return { exit: 'none' };
  run.compounds = newWork([]);
  await queue(run, (kind) => wantedCids(kind, run), context);
  return { exit: 'done' };
};

/** Comes round until every batch is answered or given up. The parser then says what is missing. */
export const batches: Stage<'again' | 'done'> = async (run, _, results) => {
  const work = present(run.compounds, 'compounds');
  for (const batching of work.batchings) settleBatches(batching, results);
  const isComing = work.batchings.some(({ kind, queue }) => kind === 'properties' && queue.length > 0);
  const fetch = nextBatches(work.batchings, work.rounds++);
  if (fetch.length === 0) return { exit: 'done' };
  if (work.heading.length === 0) return { exit: 'again', fetch, label: 'Fetching structures' };
  const ahead = work.hasStructures ? undefined : isComing ? 'molecules' : 'structures';
  work.hasStructures = !isComing;
  return { exit: 'again', fetch, ahead, label: LABEL };
};

/** Neighbouring CIDs often come from one depositor. Scattered, each batch is a fair sample, and can be judged as one. */
async function queue(run: Run, cidsFor: (kind: FactKind) => number[], { raw }: Context): Promise<void> {
  if (!asksPubchem(run.input)) return;
  for (const batching of present(run.compounds, 'compounds').batchings) {
    const kind = batching.kind as FactKind;
    const cids = cidsFor(kind);
    if (cids.length === 0 || batching.failure) continue;
    const due = await (await CompoundReplies.open(raw, run.realm, kind)).due(cids, run.startedAt, run.input.refetch);
    addToBatching(
      batching,
      due.sort((a, b) => scatter(a) - scatter(b)),
    );
  }
}
