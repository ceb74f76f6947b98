import { BadInput, Damaged } from '../../../../contracts/errors.ts';
import type { RunInput } from '../../../../contracts/input.ts';
import { keys, RESULTS } from '../../../../contracts/keys.ts';
import { DAY, MAX_AGE_DAYS } from '../../../../contracts/limits.ts';
import { type Harvest, newHarvest } from '../../../heading/harvest.ts';
import type { PublishedHeading } from '../../../store/control.ts';
import { publishedHeading } from '../../published.ts';
import { verifiedFiles } from '../../staged.ts';
import { firstPage } from './pages.ts';
import type { Stage } from './stage.ts';

export const NOTHING_STORED = 'There are no stored replies to parse again; make a run first.';

export function wantsRefresh(input: RunInput, published: PublishedHeading | null, realm: string, now: number): boolean {
  const refresh = input.refresh ?? (input.lists.length > 0 ? 'if-stale' : 'always');
  if (refresh === 'always' || published?.realm !== realm) return true;
  return published.lacks === 'table' || now - published.fetchedAt > MAX_AGE_DAYS.heading * DAY;
}

/** A run that died while publishing is finished first, so that this one compares against whole tables. */
export const recover: Stage<'done'> = async (run, { control, raw, results }) => {
  const { pending, heading } = await control.read();
  const finishing = { exit: 'done', task: 'store', label: 'Finishing an interrupted run' } as const;
  if (!pending) return (await results.list(RESULTS.incoming)).length > 0 ? finishing : { exit: 'done' };
  try {
    await verifiedFiles(raw, pending);
  } catch (error) {
    if (!(error instanceof Damaged)) throw error;
    // Some of it may have reached DynamoDB and the tables, so nothing is taken to be in step any more.
    await control.update(run.runId, {
      pending: null,
      heading: heading && { ...heading, rowsStored: false },
    });
    run.notes.push(`The tables that run ${pending.runId} left unpublished were damaged, and have been dropped.`);
    return finishing;
  }
  run.notes.push(`Finished publishing the tables of run ${pending.runId}, which was interrupted.`);
  return finishing;
};

/** Decides where this run's pKa values come from: PubChem, the user's saved pages, the stored replies, or the tables. */
export const heading: Stage<'fetching' | 'saved' | 'stored' | 'fresh' | 'removal'> = async (run, context) => {
  const { control, raw } = context;
  const published = await publishedHeading(context);
  await control.update(run.runId, { heading: published });
  if (run.input.removeLists) {
    run.realm = published?.realm ?? run.realm;
    run.notes.push(...run.input.removeLists.map((name) => `Removed the list "${name}".`));
    return { exit: 'removal' };
  }
  if (run.heading === 'saved_pages') return { exit: 'saved' };
  if (!run.input.reparse && wantsRefresh(run.input, published, run.realm, run.startedAt)) {
    run.heading = 'fetched';
    return firstPage(run, newHarvest(run.runId, run.realm, run.startedAt));
  }
  if (!published) throw new BadInput(NOTHING_STORED);
  if (run.input.reparse || run.input.refetch || !published.hasCompounds || !published.rowsStored) {
    run.heading = 'reparsed';
    run.harvest = await raw.getJson<Harvest>(keys.manifest(published.harvest));
    run.realm = run.harvest.realm;
    return { exit: 'stored' };
  }
  if (published.lacks)
    run.notes.push("The pKa values come from only some of the heading's pages; a run without a list refreshes them.");
  return { exit: 'fresh' };
};
