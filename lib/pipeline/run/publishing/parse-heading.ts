import { Failure, messageOf } from '../../../contracts/errors.ts';
import { keys } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import type { PkaRow, RejectRow } from '../../../contracts/tables/pka.ts';
import type { ChangeRow } from '../../../contracts/tables/runs.ts';
import { subjectsOf } from '../../compounds/wanted.ts';
import { type Built, buildTables, type Earlier } from '../../heading/build.ts';
import { changesBetween } from '../../heading/changes.ts';
import { fallsSince, faultsOf, lossOf, notesOn, some } from '../../heading/checks.ts';
import type { Harvest } from '../../heading/harvest.ts';
import { fromStored, type StoredTally, toStored } from '../../heading/tally.ts';
import type { Pending, PublishedHeading } from '../../store/control.ts';
import { itemsFor, writesFor } from '../../store/values.ts';
import type { Context } from '../context.ts';
import { type Publication, readNote } from '../published.ts';
import { loadRun, present, type Report } from '../run.ts';
import { stage } from '../staged.ts';

/** The log gets this many rejects one by one. The table has them all. */
const LOGGED_REJECTS = 1000;

/** What `combine` takes over. */
export interface Parsed extends Pending {
  fields: StoredTally;
}

/** Builds `pka` and `rejects` from the harvest, checks them, and stages them with the writes that DynamoDB needs. */
export async function parseHeading(ref: StepRef, context: Context): Promise<Partial<Report>> {
  const { raw, control, values, log } = context;
  const run = await loadRun(raw, ref);
  const { runId, input } = run;
  const harvest = present(run.harvest, 'harvest');
  const { heading: published } = await control.read();
  const [{ built, earlier }, items] = await Promise.all([
    build(harvest, context),
    published?.rowsStored && !input.reparse ? values.countItems() : null,
  ]);
  const before = earlier.rows;
  const inStep = items === itemsFor(before);
  const { entries, rows, rejects, problems } = built;
  for (const { text, ...reject } of rejects.slice(0, LOGGED_REJECTS))
    log.warn('No pKa was read', { ...reject, text: text.slice(0, 300) });

  const changes = changesBetween(runId, before, rows);
  const count = (kind: ChangeRow['change']): number => changes.filter(({ change }) => change === kind).length;
  const sameReplies = published?.harvest === harvest.id;
  const findings = [
    ...lossOf(before, count('removed')),
    ...(sameReplies
      ? []
      : await changesAtPubchem(built, { ...earlier, same: changes.length === 0 }, published, context)),
  ];
  if (findings.length > 0 && !input.force) {
    throw new Failure(
      `This run changed nothing, because ${some(findings, '; ')}. If that is right, run it again with --force.`,
    );
  }
  const notes = [...built.notes, ...notesOn(built)];
  if (findings.length > 0) notes.push(`Published by force, though ${some(findings, '; ')}.`);

  const writes = inStep
    ? writesFor(before, rows, new Set(changes.map(({ row_id }) => row_id)))
    : await values.writesToMatch(rows);
  if (!inStep && changes.length === 0 && writes.length > 0)
    notes.push('DynamoDB did not match the published rows, and was brought into line.');
  const lines = await stage(raw, runId, { pka: rows, rejects, changes, writes });
  await raw.putJson(keys.stagedNote(runId, 'subjects'), subjectsOf(rows));

  const sizes = { entries, pka_rows: rows.length, reject_rows: rejects.length, consensus_rows: null };
  await raw.putJson(keys.stagedNote(runId, 'parsed'), {
    runId,
    heading: { ...headingOf(harvest, built), runId, rowsStored: true },
    counts: { ...sizes, added: count('added'), removed: count('removed'), changed: count('changed') },
    lines,
    fields: toStored(built.fields),
  } satisfies Parsed);
  return { notes, problems };
}

async function build(harvest: Harvest, { raw, results }: Context): Promise<{ built: Built; earlier: Earlier }> {
  const earlier: Earlier = {
    rows: await results.findAllLines<PkaRow>(keys.table('pka')),
    rejects: () => results.findAllLines<RejectRow>(keys.table('rejects')),
  };
  return { built: await buildTables(raw, harvest, earlier), earlier };
}

async function changesAtPubchem(
  built: Built,
  earlier: Earlier & { same: boolean },
  published: PublishedHeading | null,
  { raw, results, log }: Context,
): Promise<string[]> {
  if (earlier.rows.length === 0) return faultsOf(built);
  const publication = await readNote<Publication>(results, keys.publication);
  async function rebuild(): Promise<Built | null> {
    try {
      return published && (await buildTables(raw, await raw.getJson(keys.manifest(published.harvest)), earlier));
    } catch (error) {
      log.warn('The earlier replies cannot be read, so the published rows stand in', { cause: messageOf(error) });
      return null;
    }
  }
  return fallsSince({ ...earlier, fields: publication && fromStored(publication.fields), rebuild }, built);
}

function headingOf({ id, realm, fetchedAt, pages, totalPages, table }: Harvest, { problems }: Built): PublishedHeading {
  return {
    harvest: id,
    realm,
    fetchedAt,
    lacks: problems.length > 0 ? 'table' : pages < totalPages ? 'pages' : null,
    requests: totalPages + (table.parts.length > 0 ? Math.max(2, table.parts.length) : 0) + table.byCid,
  };
}
