import { messageOf } from '../../../contracts/errors.ts';
import { keys } from '../../../contracts/keys.ts';
import type { PkaRow, RejectRow } from '../../../contracts/tables/pka.ts';
import type { ChangeRow } from '../../../contracts/tables/runs.ts';
import { type Built, buildTables, type Earlier } from '../../heading/build.ts';
import { changesBetween } from '../../heading/changes.ts';
import { fallsSince, faultsOf, lossOf, unlessRefused } from '../../heading/checks.ts';
import type { Harvest } from '../../heading/harvest.ts';
import { fromStored } from '../../heading/tally.ts';
import type { PublishedHeading } from '../../store/control.ts';
import { itemsFor, type ValueWrite, writesFor } from '../../store/values.ts';
import type { Context } from '../context.ts';
import { type Publication, readNote } from '../published.ts';
import { present, type Report, type Run } from '../run.ts';

/** The log gets this many rejects one by one. The table has them all. */
const LOGGED_REJECTS = 1000;

/** What takes the published rows to a harvest's. */
export interface Update extends Pick<Report, 'notes'> {
  changes: ChangeRow[];
  writes: ValueWrite[];
}

/**
 * Parses the harvest, and refuses it if it falls far short of what is published. `items` is how many DynamoDB holds, or
 * null if that is in doubt.
 */
export async function updateFrom(
  run: Run,
  published: PublishedHeading | null,
  items: number | null,
  context: Context,
): Promise<Update & { built: Built }> {
  const { values, log } = context;
  const { runId, input } = run;
  const harvest = present(run.harvest, 'harvest');
  const { built, earlier } = await build(harvest, context);
  const before = earlier.rows;
  const inStep = items === itemsFor(before);
  const { rows, rejects } = built;
  for (const { text, ...reject } of rejects.slice(0, LOGGED_REJECTS))
    log.warn('No pKa was read', { ...reject, text: text.slice(0, 300) });

  const changes = changesBetween(runId, before, rows);
  const sameReplies = published?.harvest === harvest.id;
  const findings = [
    ...lossOf(before, changes.filter(({ change }) => change === 'removed').length),
    ...(sameReplies
      ? []
      : await changesAtPubchem(built, { ...earlier, same: changes.length === 0 }, published, context)),
  ];
  const notes = unlessRefused(findings, input.force, 'changed');

  const writes = inStep
    ? writesFor(before, rows, new Set(changes.map(({ row_id }) => row_id)))
    : await values.writesToMatch(rows);
  if (!inStep && changes.length === 0 && writes.length > 0)
    notes.push('DynamoDB did not match the published rows, and was brought into line.');
  return { built, changes, writes, notes };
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
