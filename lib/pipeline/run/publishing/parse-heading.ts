import { keys } from '../../../contracts/keys.ts';
import type { StepRef } from '../../../contracts/steps.ts';
import type { ChangeRow } from '../../../contracts/tables/runs.ts';
import { type Subjects, subjectsOf } from '../../compounds/wanted.ts';
import type { Built } from '../../heading/build.ts';
import { notesOn } from '../../heading/checks.ts';
import { digestOfHarvest, type Harvest } from '../../heading/harvest.ts';
import { type StoredTally, toStored } from '../../heading/tally.ts';
import type { HeadingCounts, Pending, PublishedHeading } from '../../store/control.ts';
import { itemsFor } from '../../store/values.ts';
import type { Context } from '../context.ts';
import { loadRun, present, type Report } from '../run.ts';
import { stage } from '../staged.ts';
import { Output } from './output.ts';
import { itemsStored } from './store-rows.ts';
import { type Update, updateFrom } from './update.ts';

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
    const { built, ...rest } = await updateFrom(run, published, items, context);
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
    lines: { ...made.lines, ...(await stage(raw, runId, { changes, writes })).lines },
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

function headingOf({ id, realm, fetchedAt, pages, totalPages, table }: Harvest, problems: string[]): PublishedHeading {
  return {
    harvest: id,
    realm,
    fetchedAt,
    lacks: problems.length > 0 ? 'table' : pages < totalPages ? 'pages' : null,
    requests: totalPages + (table.parts.length > 0 ? Math.max(2, table.parts.length) : 0) + table.byCid,
  };
}
