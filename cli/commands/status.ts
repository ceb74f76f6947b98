import type { Progress } from '../../lib/contracts/steps.ts';
import { type RunRow, runs as table } from '../../lib/contracts/tables/runs.ts';
import { duration, figure } from '../../lib/contracts/words.ts';
import { type Place, type PlaceOptions, placeOf, warnOfSample, withReader } from '../places/place.ts';
import { plain, print, printTable } from '../terminal.ts';

/** JSON is the one form in which Athena sends an array unambiguously. */
const COLUMNS = Object.entries(table.columns).map(([name, { type }]) =>
  type.startsWith('array') ? `CAST("${name}" AS JSON) AS "${name}"` : `"${name}"`,
);
const RECENT_RUNS = `SELECT ${COLUMNS.join(', ')} FROM runs ORDER BY started_at DESC LIMIT 10`;

export async function status(options: PlaceOptions & { json?: boolean }): Promise<void> {
  const place = await placeOf(options);
  const recorded = (await withReader(place.source(), (reader) => reader.query(RECENT_RUNS, {}))).rows as RunRow[];
  const live = recorded.some(({ outcome }) => outcome === 'running') ? await liveRun(place) : null;
  // A run that was killed could not say so, and its row is corrected only by the next run.
  const runs = recorded.map((run) =>
    run.outcome === 'running' && run.run_id !== live?.runId ? { ...run, outcome: 'aborted' } : run,
  );

  warnOfSample(place);
  if (options.json) return print(JSON.stringify(runs));
  if (runs.length === 0) return print('There have been no runs.');
  const shown = runs.map((run) => ({
    ...run,
    started: `${run.started_at.slice(0, 16).replace('T', ' ')} UTC`,
    // A run's requests are counted when it is closed.
    requests: run.finished_at ? run.requests : run.requests || null,
    took: run.finished_at && duration((Date.parse(run.finished_at) - Date.parse(run.started_at)) / 1000),
  }));
  printTable(shown, [
    'run_id',
    'outcome',
    'took',
    'requests',
    'pka_rows',
    'added',
    'removed',
    'changed',
    'lists',
    'started',
  ]);
  if (live)
    print(
      plain(
        `Now: ${live.waiting && live.waiting.until > Date.now() ? live.waiting.reason : live.label}${doneOf(live)}.`,
      ),
    );
  else if (runs[0]?.cause) print(plain(`The last run: ${runs[0].cause}`));
}

function doneOf({ done, total }: Progress): string {
  return total > 0 ? ` (${figure(done)} of ${figure(total)} done)` : '';
}

async function liveRun(place: Place): Promise<Progress | null> {
  const { isRunning } = await import('../../lib/pipeline/run/lock.ts');
  await using stores = await place.connect();
  const { holder } = await stores.control.read();
  if (!holder || !(await isRunning(stores.sfn, holder, Date.now()))) return null;
  const progress = await stores.gate.progress();
  return progress?.runId === holder.runId ? progress : { runId: holder.runId, label: 'Starting', done: 0, total: 0 };
}
