import pMap from 'p-map';
import { BadInput, Failure } from '../../../contracts/errors.ts';
import { asksPubchem, type ListInput, parseInput, type RunInput } from '../../../contracts/input.ts';
import { keys, RAW } from '../../../contracts/keys.ts';
import { checkRate, isLoopback, realmOf } from '../../../contracts/origin.ts';
import type { Estimate, Step } from '../../../contracts/steps.ts';
import { listed } from '../../../contracts/words.ts';
import type { List } from '../../../list-files/list.ts';
import { newHarvest } from '../../heading/harvest.ts';
import { MAX_SAVED_BYTES, readSavedPages, type SavedPages, storeSavedPages } from '../../heading/saved-pages.ts';
import { listOf, saveList } from '../../lists/stored-list.ts';
import { FULL_SPEED } from '../../pubchem/pace.ts';
import type { Bucket } from '../../store/bucket.ts';
import { readUpload } from '../../store/uploads.ts';
import type { Context } from '../context.ts';
import { takeLock } from '../lock.ts';
import { publishedHeading } from '../published.ts';
import { RELEASE, type Run, saveRun } from '../run.ts';
import { updateRunRow } from '../run-row.ts';
import { EVENTS } from './chunks.ts';
import { estimate } from './estimate.ts';
import { FIRST_STAGE } from './order.ts';
import { NOTHING_STORED } from './stages/start.ts';

export interface BeginEvent {
  runId: string;
  executionArn: string;
  input: unknown;
}

/** Reads all that the user gave, and only then takes the lock: bad input changes nothing and costs no request. */
export async function begin(event: BeginEvent, context: Context): Promise<Step | Estimate> {
  const { raw, results, control } = context;
  const { runId, executionArn } = event;
  const run = newRun(runId, parseInput(event.input), context);
  const { input, realm, origin, startedAt } = run;
  checkRate(run.rate, origin);

  const heading = (await publishedHeading(context)) ?? (await control.read()).pending?.heading;
  if (input.reparse && !heading) throw new BadInput(NOTHING_STORED);
  if (heading && heading.realm !== realm && isLoopback(origin) && asksPubchem(input) && !input.force && !input.dryRun) {
    throw new Failure(
      `These tables came from ${heading.realm}, and a run against ${origin} would replace them; use another --data-dir, or --force.`,
    );
  }
  for (const name of input.removeLists ?? []) await requireList(name, context);
  const saved = input.pages && (await savedPages(raw, input.pages));
  const read = async (list: ListInput): Promise<[ListInput, List]> => [list, await listOf(raw, list)];
  const lists = await pMap(input.lists, read, { concurrency: 1 });
  if (input.dryRun) return estimate(run, lists, context);

  await takeLock({ runId, executionArn, since: startedAt }, context);
  if (asksPubchem(input)) await enterRealm(run, context);
  for (const [{ name }, list] of lists) await saveList(raw, name, list);
  if (saved) {
    run.heading = 'saved_pages';
    run.harvest = await storeSavedPages(raw, newHarvest(runId, realm, startedAt), saved);
  }
  await saveRun(raw, run);
  await updateRunRow(results, runId, {
    started_at: new Date(startedAt).toISOString(),
    outcome: 'running',
    notes: [],
    origin,
    heading: run.heading,
    lists: [],
    requests: 0,
    refusals: 0,
  });
  return { runId, step: run.step, next: 'plan' };
}

async function requireList(name: string, { raw, results }: Context): Promise<void> {
  if ((await raw.has(keys.list(name))) || (await results.has(keys.table('compounds', name)))) return;
  const names = (await raw.list(RAW.lists)).map(
    (key) => `"${key.slice(RAW.lists.length).replace(/\.jsonl\.gz$/, '')}"`,
  );
  throw new BadInput(
    `There is no list named "${name}"; ${names.length > 0 ? `choose ${listed(names, 'or')}` : 'no list has been run'}.`,
  );
}

/** A halt belongs to the server that caused it. */
async function enterRealm({ runId, realm }: Run, { control, gate }: Context): Promise<void> {
  const { realm: previous, parkedHalts } = await control.read();
  if (previous === realm) return;
  // Between the two updates the gate's halt is nobody's, so a crash there cannot park it under the wrong realm.
  if (previous)
    await control.update(runId, { realm: null, parkedHalts: { ...parkedHalts, [previous]: (await gate.read()).halt } });
  await gate.reopen(FULL_SPEED);
  const parked = parkedHalts[realm];
  if (parked) await gate.halt(parked);
  await control.update(runId, { realm });
}

async function savedPages(raw: Bucket, keys: string[]): Promise<SavedPages> {
  const read = async (name: string): Promise<{ name: string; bytes: Uint8Array }> => ({
    name,
    bytes: await readUpload(raw, name, MAX_SAVED_BYTES),
  });
  return readSavedPages(await pMap(keys, read, { concurrency: 4 }));
}

function newRun(runId: string, input: RunInput, { origin, rate, clock }: Context): Run {
  return {
    runId,
    step: 0,
    release: RELEASE,
    startedAt: clock.now(),
    input,
    origin,
    realm: realmOf(origin),
    rate: input.rate ?? rate,
    heading: 'kept',
    stage: FIRST_STAGE,
    job: null,
    harvest: null,
    compounds: null,
    list: null,
    reached: false,
    events: EVENTS.step,
    notes: [],
    problems: [],
    lists: {},
  };
}
