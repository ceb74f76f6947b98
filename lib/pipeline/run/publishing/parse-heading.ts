import { messageOf } from '../../../contracts/errors.ts';
import { keys } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import type { PkaRow, RejectRow } from '../../../contracts/tables/pka.ts';
import type { ChangeRow } from '../../../contracts/tables/runs.ts';
import { type Subjects, subjectsOf } from '../../compounds/wanted.ts';
import { type Built, buildTables, type Earlier } from '../../heading/build.ts';
import { changesBetween } from '../../heading/changes.ts';
import { fallsSince, faultsOf, lossOf, notesOn, unlessRefused } from '../../heading/checks.ts';
import { digestOfHarvest, type Harvest } from '../../heading/harvest.ts';
import { fromStored, type StoredTally, toStored } from '../../heading/tally.ts';
import type { HeadingCounts, Pending, PublishedHeading } from '../../store/control.ts';
import { itemsFor, type ValueWrite, writesFor } from '../../store/values.ts';
import type { Context } from '../context.ts';
import { type Publication, readNote } from '../published.ts';
import { loadRun, present, type Report, type Run } from '../run.ts';
import { stage } from '../staged.ts';
import { Output } from './output.ts';
import { itemsStored } from './store-rows.ts';

/** The log gets this many rejects one by one. The table has them all. */
const LOGGED_REJECTS = 1000;

/** What the replies give, whatever was published before. */
interface Contents extends Pick<Report, 'notes' | 'problems'> {
  sizes: Pick<HeadingCounts, 'entries' | 'pka_rows' | 'reject_rows'>;
  /** How many DynamoDB should hold. */
  items: number;
  subjects: Subjects;
  fields: StoredTally;
}

/** What the later steps take over. */
export interface Parsed extends Pending, Pick<Contents, 'subjects' | 'fields'> {
  lines: Record<string, number>;
  /** The digest of `pka`. */
  pka: string;
}

interface Update extends Pick<Report, 'notes'> {
  changes: ChangeRow[];
  writes: ValueWrite[];
}

/** Builds `pka` and `rejects` from the harvest, checks them, and stages them with the writes that DynamoDB needs. */
export async function parseHeading(ref: StepRef, context: Context): Promise<Partial<Report>> {
  const { raw, control } = context;
  const run = await loadRun(raw, ref);
  const { runId, input } = run;
  const harvest = present(run.harvest, 'harvest');
  const { heading: published } = await control.read();
  const [replies, items] = await Promise.all([
    digestOfHarvest(raw, harvest),
    input.reparse ? null : itemsStored(runId, context),
  ]);
  const output = new Output<Contents>('parse', replies, run, context);
  let made = await output.published();
  let update: Update = { changes: [], writes: [], notes: [] };
  if (made?.result.items !== items || made.result.problems.length > 0) {
    const { built, ...rest } = await parse(run, published, items, context);
    update = rest;
    made = await output.stage({ pka: built.rows, rejects: built.rejects }, contentsOf(built));
  }

  const { changes, writes } = update;
  const { sizes, subjects, fields, notes, problems } = made.result;
  const count = (kind: ChangeRow['change']): number => changes.filter(({ change }) => change === kind).length;
  await raw.putJson(keys.stagedNote(runId, 'parsed'), {
    runId,
    heading: { ...headingOf(harvest, problems), runId, rowsStored: true },
    counts: {
      ...sizes,
      consensus_rows: null,
      added: count('added'),
      removed: count('removed'),
      changed: count('changed'),
    },
    lines: { ...made.lines, ...(await stage(raw, runId, { changes, writes })) },
    pka: String(made.digests.pka),
    subjects,
    fields,
  } satisfies Parsed);
  return { notes: [...notes, ...update.notes], problems };
}

function contentsOf(built: Built): Contents {
  const { entries, rows, rejects, fields, notes, problems } = built;
  return {
    sizes: { entries, pka_rows: rows.length, reject_rows: rejects.length },
    items: itemsFor(rows),
    subjects: subjectsOf(rows),
    fields: toStored(fields),
    notes: [...notes, ...notesOn(built)],
    problems,
  };
}

/** `items` is how many DynamoDB holds, or null if it is in doubt. */
async function parse(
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

function headingOf({ id, realm, fetchedAt, pages, totalPages, table }: Harvest, problems: string[]): PublishedHeading {
  return {
    harvest: id,
    realm,
    fetchedAt,
    lacks: problems.length > 0 ? 'table' : pages < totalPages ? 'pages' : null,
    requests: totalPages + (table.parts.length > 0 ? Math.max(2, table.parts.length) : 0) + table.byCid,
  };
}
