import { keys } from '../../../contracts/keys.ts';
import type { OnProgress, StepRef } from '../../../contracts/steps.ts';
import type { ConsensusRow } from '../../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../../contracts/tables/pka.ts';
import type { StructureRow } from '../../../contracts/tables/structures.ts';
import { consensusWithSetAside } from '../../../science/index.ts';
import { findingsOn, tallyOfStructures, wholeTally } from '../../compounds/guards.ts';
import { buildNames } from '../../compounds/names.ts';
import type { CompoundReplies } from '../../compounds/replies.ts';
import { buildStructures, structureTables } from '../../compounds/structures.ts';
import { unlessRefused } from '../../heading/checks.ts';
import { fromStored, type StoredTally, toStored } from '../../heading/tally.ts';
import { type Context, progressOf } from '../context.ts';
import { listedCids } from '../listed.ts';
import { type Publication, readNote } from '../published.ts';
import { loadRun, present, type Report, type Run } from '../run.ts';
import { stage, WITH_LIST } from '../staged.ts';
import { checkedProperties, checkedSynonyms, gapsIn, structureReader } from './gather.ts';
import { type Made, Output } from './output.ts';
import type { Parsed } from './parse-heading.ts';

interface Structures {
  steps: number;
  tally: StoredTally;
  notes: string[];
}

/**
 * Joins the parsed rows to their structures and names, and stages the tables that need them. Marking all as pending
 * commits the run: `storeRows` and `publishHeading` follow, here or in the next run, and both can be repeated. Before
 * the mark, no published table has changed.
 */
export async function combine(ref: StepRef, context: Context): Promise<Partial<Report>> {
  const { raw, results, control } = context;
  const run = await loadRun(raw, ref);
  const { runId, input } = run;
  const onProgress = progressOf(runId, context);
  const { heading: cids, identified } = present(run.compounds, 'compounds');
  const { parsed, properties, made } = await stageStructures(run, onProgress, context);
  const synonyms = await checkedSynonyms(run, properties, context);
  const names = await stageNames(run, properties, synonyms, context);

  const tally = wholeTally(cids.length, fromStored(made.result.tally), fromStored(names.result));
  const published = await readNote<Publication>(results, keys.publication);
  const findings = findingsOn(tally, fromStored(published?.compounds ?? []));
  const refused = findings.length > 0 && !input.force;
  await control.held(runId);
  // Nothing says which reply is to blame, so none that this run brought is kept. A reparse brought none.
  if (!(refused && input.reparse))
    for (const replies of [properties, synonyms]) await (refused ? replies.discard() : replies.save());
  const forced = unlessRefused(findings, input.force, 'published');

  const gaps = await Promise.all([gapsIn(properties, run), gapsIn(synonyms, run)]);
  const [notes, problems] = [gaps.flatMap((gap) => gap.notes), gaps.flatMap((gap) => gap.problems)];
  const hasCompounds = identified && notes.length + problems.length === 0;
  const heading = { ...parsed.heading, hasCompounds };
  const { lines } = await stage(raw, runId, {
    publication: [{ heading, fields: parsed.fields, compounds: toStored(tally) } satisfies Publication],
  });
  const counts = { ...parsed.counts, consensus_rows: made.result.steps };
  await control.update(runId, {
    pending: { runId, heading, counts, lines: { ...parsed.lines, ...made.lines, ...names.lines, ...lines } },
  });
  return { notes: [...notes, ...made.result.notes, ...forced], problems };
}

/** The consensus and the tables about structures. They need no synonyms, so they can be made while those arrive. */
export async function stageStructures(
  run: Run,
  onProgress: OnProgress,
  context: Context,
): Promise<{ parsed: Parsed; properties: CompoundReplies<'properties'>; made: Made<Structures> }> {
  const { raw, results } = context;
  const { heading, inferred } = present(run.compounds, 'compounds');
  const listed = [...new Set(listedCids(run))].sort((a, b) => a - b);
  const read = structureReader(run, onProgress, context);
  const parsed = await raw.getJson<Parsed>(keys.stagedNote(run.runId, 'parsed'));
  const properties = await checkedProperties(run, [heading, listed], read, context);

  const inputs = [parsed.pka, inferred, properties.fingerprint(heading), properties.fingerprint(listed)];
  const made = await new Output<Structures>('structures', inputs, run, context).once(async () => {
    const built = await buildStructures(properties, heading, listed, read);
    await onProgress('Working out the consensus');
    const rows = await ('pka' in parsed.lines
      ? raw.getLines<PkaRow>(keys.staged(run.runId, 'pka'))
      : results.getLines<PkaRow>(keys.table('pka')));
    const { steps, setAside } = consensusWithSetAside(rows, {
      molecules: built.molecules,
      inferredCids: new Map(inferred),
    });
    const tables = { ...structureTables(built, steps, rows), pka_consensus: steps, pka_set_aside: setAside };
    return [
      tables,
      { steps: steps.length, tally: toStored(tallyOfStructures(tables.structures, steps)), notes: built.notes },
    ];
  });
  return { parsed, properties, made };
}

function stageNames(
  run: Run,
  properties: CompoundReplies<'properties'>,
  synonyms: CompoundReplies<'synonyms'>,
  context: Context,
): Promise<Made<StoredTally>> {
  const { heading } = present(run.compounds, 'compounds');
  const inputs = [synonyms.fingerprint(heading), properties.fingerprint(heading)];
  return new Output<StoredTally>('names', inputs, run, context).once(async () => {
    await progressOf(run.runId, context)('Indexing names');
    const titles = await Array.fromAsync(properties.read(heading), ([cid, { title }]) => [cid, title] as const);
    const names = await buildNames(synonyms, heading, new Map(titles));
    return [{ names: names.rows(), name_index: names.index() }, toStored(names.tally)];
  });
}

/** Stages the tables about structures as they must be once a list is published or removed, all in one edition. */
export async function stageListStructures(ref: StepRef, context: Context): Promise<Partial<Report>> {
  const { raw, results, control } = context;
  const run = await loadRun(raw, ref);
  const heading: number[] = [];
  for await (const { cid, has_values } of results.findLines<StructureRow>(keys.table('structures')))
    if (has_values) heading.push(cid);
  const [listed, read] = [listedCids(run), structureReader(run, progressOf(run.runId, context), context)];
  const properties = await checkedProperties(run, [heading, listed], read, context);
  await control.held(run.runId);
  await properties.save();

  const built = await buildStructures(properties, heading, listed, read);
  const steps = await results.getLines<ConsensusRow>(keys.table('pka_consensus'));
  const values = await results.getLines<PkaRow>(keys.table('pka'));
  const { structures, ionisable_groups } = structureTables(built, steps, values);
  await stage(raw, run.runId, { [WITH_LIST.structures]: structures, [WITH_LIST.ionisable_groups]: ionisable_groups });
  const { problems } = await gapsIn(properties, run);
  return { notes: built.notes, problems };
}
