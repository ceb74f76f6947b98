import { keys } from '../../../contracts/keys.ts';
import type { OnProgress, StepRef } from '../../../contracts/steps.ts';
import type { ConsensusRow } from '../../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../../contracts/tables/pka.ts';
import type { StructureRow } from '../../../contracts/tables/structures.ts';
import { consensusWithSetAside } from '../../../science/index.ts';
import { buildNames, NAMES_VERSION } from '../../compounds/names.ts';
import { CompoundReplies } from '../../compounds/replies.ts';
import { buildStructures, structureTables } from '../../compounds/structures.ts';
import type { Pending } from '../../store/control.ts';
import type { Context } from '../context.ts';
import { listedCids } from '../listed.ts';
import type { Publication } from '../published.ts';
import { loadRun, present, type Run } from '../run.ts';
import { stage, WITH_LIST } from '../staged.ts';
import type { Parsed } from './parse-heading.ts';

/**
 * Joins the parsed rows to their structures, and stages the tables that need both. Marking all as pending commits the
 * run: `storeRows` and `publishHeading` follow, here or in the next run, and both can be repeated. Before the mark,
 * nothing that a reader sees has changed.
 */
export async function combine(ref: StepRef, context: Context): Promise<void> {
  const { raw, control, gate } = context;
  const run = await loadRun(raw, ref);
  const { runId, realm } = run;
  const work = present(run.compounds, 'compounds');
  const parsed = await raw.getJson<Parsed>(keys.stagedNote(runId, 'parsed'));
  const structures = await buildStructures(raw, realm, work.heading, listedCids(run), progressOf(run, context));

  await gate.setProgress({ runId, label: 'Working out the consensus', done: 0, total: 0 });
  const rows = await raw.getLines<PkaRow>(keys.staged(runId, 'pka'));
  const { steps, setAside } = consensusWithSetAside(rows, {
    molecules: structures.molecules,
    inferredCids: new Map(work.inferred),
  });
  const names = await stageNames(run, work.heading, context);
  const heading = { ...parsed.heading, hasCompounds: work.complete, names: names.fingerprint };
  const lines = await stage(raw, runId, {
    ...structureTables(structures, steps, rows),
    pka_consensus: steps,
    pka_set_aside: setAside,
    publication: [{ heading, fields: parsed.fields } satisfies Publication],
  });
  const counts = { ...parsed.counts, consensus_rows: steps.length };
  await control.update(runId, {
    pending: { runId, heading, counts, lines: { ...parsed.lines, ...lines, ...names.lines } },
  });
}

/** The names are the largest table and seldom change, so they are staged only when they do. */
async function stageNames(
  { runId, realm, input }: Run,
  cids: number[],
  { raw, results, control, gate }: Context,
): Promise<{ fingerprint: string; lines: Pending['lines'] }> {
  const replies = await CompoundReplies.open(raw, realm, 'synonyms');
  const fingerprint = `${NAMES_VERSION}-${replies.fingerprint(cids)}`;
  const unchanged = !input.reparse && (await control.read()).heading?.names === fingerprint;
  if (unchanged && (await results.has(keys.table('names'))) && (await results.has(keys.nameIndex)))
    return { fingerprint, lines: {} };

  await gate.setProgress({ runId, label: 'Indexing names', done: 0, total: 0 });
  const names = await buildNames(replies, cids);
  return { fingerprint, lines: await stage(raw, runId, { names: names.rows(), name_index: names.index() }) };
}

/** Stages the tables about structures as they must be once a list is published or removed, all in one edition. */
export async function stageListStructures(ref: StepRef, context: Context): Promise<void> {
  const { raw, results } = context;
  const run = await loadRun(raw, ref);
  const heading: number[] = [];
  for await (const { cid, has_values } of results.findLines<StructureRow>(keys.table('structures')))
    if (has_values) heading.push(cid);
  const built = await buildStructures(raw, run.realm, heading, listedCids(run), progressOf(run, context));
  const steps = await results.getLines<ConsensusRow>(keys.table('pka_consensus'));
  const values = await results.getLines<PkaRow>(keys.table('pka'));
  const { structures, ionisable_groups } = structureTables(built, steps, values);
  await stage(raw, run.runId, { [WITH_LIST.structures]: structures, [WITH_LIST.ionisable_groups]: ionisable_groups });
}

function progressOf({ runId }: Run, { gate }: Context): OnProgress {
  return (label, done = 0, total = 0) => gate.setProgress({ runId, label, done, total });
}
