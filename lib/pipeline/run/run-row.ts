import { keys } from '../../contracts/keys.ts';
import { type RequestRow, type RunRow, runs } from '../../contracts/tables/runs.ts';
import type { Bucket } from '../store/bucket.ts';
import type { Stores } from '../store/stores.ts';
import { readLedgers } from './ledger.ts';

export async function readRunRow(results: Bucket, runId: string): Promise<RunRow | null> {
  const [row] = await results.findAllLines<RunRow>(keys.table('runs', runId));
  return row ?? null;
}

const BLANK = Object.fromEntries(Object.keys(runs.columns).map((name) => [name, null]));

/** Only the lock's holder writes a run's row, so reading and writing it in two steps is safe. */
export async function updateRunRow(results: Bucket, runId: string, changes: Partial<RunRow>): Promise<RunRow> {
  return writeRunRow(results, runId, { ...(await readRunRow(results, runId)), ...changes });
}

export async function writeRunRow(results: Bucket, runId: string, cells: Partial<RunRow>): Promise<RunRow> {
  const row = { ...BLANK, run_id: runId, ...cells } as RunRow;
  await results.putLines(keys.table('runs', runId), [row]);
  return row;
}

/** Publishes a run's attempts from its ledgers, and closes its row. */
export async function closeRun({ raw, results }: Stores, runId: string, changes: Partial<RunRow>): Promise<RunRow> {
  const attempts = (await readLedgers(raw, keys.ledgers(runId)))
    .flatMap((ledger) => ledger.attempts)
    .sort((a, b) => a.start_ms - b.start_ms)
    .map((attempt): RequestRow => ({ run_id: runId, ...attempt }));
  if (attempts.length > 0) await results.putLines(keys.table('requests', runId), attempts);
  const refusals = attempts.filter(({ outcome }) => outcome === 'blocked').length;
  return updateRunRow(results, runId, { ...changes, requests: attempts.length, refusals });
}
