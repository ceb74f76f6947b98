import type { ListInput, RunInput } from '../../../contracts/input.ts';
import { keys } from '../../../contracts/keys.ts';
import { BATCH_SIZES } from '../../../contracts/limits.ts';
import type { Estimate } from '../../../contracts/steps.ts';
import type { PkaRow } from '../../../contracts/tables/pka.ts';
import type { List } from '../../../list-files/list.ts';
import { CompoundReplies } from '../../compounds/replies.ts';
import type { FactKind } from '../../compounds/stored-replies.ts';
import { questionsAbout, subjectsOf } from '../../compounds/wanted.ts';
import { freshnessFor, indexQuestions, resolveList } from '../../lists/resolve.ts';
import { paceFor, requestsPerSecond } from '../../pubchem/pace.ts';
import { questionKey } from '../../pubchem/requests.ts';
import { WORK } from '../begun.ts';
import type { Context } from '../context.ts';
import { listedCids, relist } from '../listed.ts';
import type { Run } from '../run.ts';
import { wantsRefresh } from './stages/start.ts';

/** PubChem's 14 pages, the table, and the request that confirms the table's end. */
const FIRST_HARVEST_REQUESTS = 16;
const TABLE_REQUESTS = 2;
/** The compounds of the heading in 2026. */
const FIRST_HARVEST_CIDS = 11_746;

/** What a run would ask of PubChem, from the cache alone. It takes no lock and writes nothing. */
export async function estimate(run: Run, lists: [ListInput, List][], context: Context): Promise<Estimate> {
  const { control, cache } = context;
  const { input, realm, startedAt } = run;
  const { heading: published, begun } = await control.read();
  const refreshes = wantsRefresh(input, published, realm, startedAt);
  const heading = headingRequests(input, refreshes ? (published?.requests ?? FIRST_HARVEST_REQUESTS) : 0);

  const [lookups, indexes, unknownIndexes] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const inchikeys = new Set<string>();
  const names = input.lists.map(({ name }) => name);
  await relist(run, context, names);
  const listed = listedCids(run);
  let [cached, exact] = [0, heading === 0];
  for (const [{ name, index, maxAgeDays }, list] of lists) {
    const freshness = freshnessFor(maxAgeDays, startedAt, begun[WORK.list(name)] ?? startedAt);
    const resolved = await resolveList(list, context, realm, freshness);
    const compounds = indexQuestions(resolved);
    for (const { cid } of compounds) listed.push(cid);
    const known = index ? compounds : [];
    const unanswered = await cache.unanswered(realm, known, freshness);
    for (const question of unanswered) indexes.add(questionKey(question));
    for (const question of resolved.unanswered) {
      (question.kind === 'inchikey' ? inchikeys : lookups).add(questionKey(question));
      // One CID for each identifier is the best guess before it is resolved.
      if (index) unknownIndexes.add(questionKey(question));
    }
    cached += resolved.cached + known.length - unanswered.length;
    exact &&= resolved.unanswered.length === 0;
  }

  const rebuilds = heading > 0 || input.refetch === true || !published?.hasCompounds;
  const asked = { rebuilds, first: published?.realm !== realm, listed, unresolved: lookups.size + inchikeys.size };
  const structures = input.reparse ? 0 : await structureRequests(run, asked, context);
  const requests = {
    heading,
    lookups: lookups.size + Math.ceil(inchikeys.size / BATCH_SIZES.inchikeys),
    indexes: indexes.size + unknownIndexes.size,
    structures,
  };
  const total = requests.heading + requests.lookups + requests.indexes + structures;
  const seconds = Math.ceil(total / requestsPerSecond(paceFor(run.rate)));
  return { next: 'estimated', requests: { ...requests, total }, cached, exact, seconds };
}

function headingRequests({ reparse, pages }: RunInput, toRefresh: number): number {
  if (reparse) return 0;
  return pages ? TABLE_REQUESTS : toRefresh;
}

/** Batches of structures and synonyms, and the names of entries with no CID, going by the published rows. */
async function structureRequests(
  { realm, startedAt, input }: Run,
  { rebuilds, first, listed, unresolved }: { rebuilds: boolean; first: boolean; listed: number[]; unresolved: number },
  { raw, results, cache }: Context,
): Promise<number> {
  const rows = rebuilds && !first ? await results.findAllLines<PkaRow>(keys.table('pka')) : [];
  const { cids, unlinked } = subjectsOf(rows);
  const names = await cache.unanswered(realm, questionsAbout(unlinked), freshnessFor(undefined, startedAt, startedAt));
  const batches = async (kind: FactKind, known: number[], unknown: number): Promise<number> => {
    const due = await (await CompoundReplies.open(raw, realm, kind)).due(known, startedAt, input.refetch);
    return Math.ceil((due.length + unknown + (first ? FIRST_HARVEST_CIDS : 0)) / BATCH_SIZES[kind]);
  };
  return (
    names.length +
    (await batches('properties', [...cids, ...listed], unresolved)) +
    (await batches('synonyms', cids, 0))
  );
}
