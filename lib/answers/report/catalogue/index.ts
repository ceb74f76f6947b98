import pMap from 'p-map';
import { keys } from '../../../contracts/keys.ts';
import type { OnProgress } from '../../../contracts/steps.ts';
import { AT_ONCE } from '../../../science/chemistry/pool/gather.ts';
import { chargeOf } from '../../../science/chemistry/smiles.ts';
import { GroupFinder } from '../../lookup/groups.ts';
import { type Match, Matcher } from '../../lookup/match.ts';
import type { Published } from '../../published/published.ts';
import type { QueryEngine } from '../../query/engine.ts';
import {
  DETAILS_IN_A_PART,
  type Details,
  type PageGroups,
  type Parts,
  STEP_COLUMNS,
  STRUCTURE_COLUMNS,
} from '../model.ts';
import { type Entry, entriesOf } from './entries.ts';
import { pageGroupsOf } from './groups.ts';
import { layOut } from './layout.ts';
import { listingsOf } from './listings.ts';
import { measurementsOf, pick } from './measurements.ts';
import { userListOf } from './substances.ts';
import { selectSynonyms } from './synonyms.ts';

export type Catalogue = Omit<Parts, 'list'> & Partial<Pick<Parts, 'list'>>;

const DRAWINGS_IN_A_STEP = 100;

type Picture = Awaited<ReturnType<typeof layOut>>;

/** Every compound's page as data, and the rows of one list where it is named. */
export async function buildCatalogue(
  published: Published,
  engine: QueryEngine,
  list: string | undefined,
  onProgress: OnProgress,
): Promise<Catalogue> {
  const matcher = new Matcher(published);
  const [entries, synonyms] = await Promise.all([entriesOf(published, matcher), selectSynonyms(engine)]);
  const places = new Map(entries.flatMap(({ cid }, place) => (cid === null ? [] : [[cid, place]])));
  const forms = entries.map(formToDraw);
  const toDraw = entries.map(({ structure }, place) => forms[place] ?? structure?.smiles);
  const drawings = entries.some(({ structure }) => structure?.smiles) ? await drawingsOf(toDraw, onProgress) : [];
  const { measurements, references } = measurementsOf(entries);
  const finder = new GroupFinder(published);
  const groupsOf = (match: Match): Promise<PageGroups> => pageGroupsOf(match, finder, places);
  onProgress('Finding similar groups');
  const groups = await Array.fromAsync(entries, ({ match }) =>
    match ? groupsOf(match) : { ionisable: null, verdict: null, groups: [] },
  );
  const details = entries.map(
    (entry, place): Details => ({
      structure: entry.structure && pick(entry.structure, STRUCTURE_COLUMNS),
      drawing: null,
      ...drawings[place],
      drawn: drawings[place]?.drawing ? (forms[place] ?? null) : null,
      ...(groups[place] as PageGroups),
      steps: entry.steps.map((step) => pick(step, STEP_COLUMNS)),
      isomers: entry.isomers.map(({ cid }) => places.get(cid as number) as number),
      measurements: measurements[place] ?? [],
      unread: entry.rejects.map(({ source, text }) => ({ source, text })),
    }),
  );

  const catalogue: Catalogue = { index: listingsOf(entries, places, synonyms), references };
  for (let first = 0; first < details.length; first += DETAILS_IN_A_PART) {
    catalogue[`details-${first / DETAILS_IN_A_PART}`] = details.slice(first, first + DETAILS_IN_A_PART);
  }
  const rows = list === undefined ? undefined : published.lists.get(keys.table('compounds', list))?.each();
  if (rows) catalogue.list = await userListOf(list as string, [...rows], matcher, places, groupsOf);
  return catalogue;
}

/** The least charged of its parent's forms. Steps that are filed under another compound are not drawn on this one. */
function formToDraw({ answer, loan }: Entry): string | null {
  const forms = (loan === 'entry' ? [] : (answer?.steps ?? [])).flatMap((step) => [step.acid_smiles, step.base_smiles]);
  const known = forms.filter((form) => typeof form === 'string');
  return known.sort((a, b) => Math.abs(chargeOf(a)) - Math.abs(chargeOf(b)))[0] ?? null;
}

function drawingsOf(toDraw: readonly (string | null | undefined)[], onProgress: OnProgress): Promise<Picture[]> {
  let done = 0;
  async function draw(smiles: string | null | undefined): Promise<Picture> {
    const picture = smiles ? await layOut(smiles) : { drawing: null };
    if (++done % DRAWINGS_IN_A_STEP === 0) onProgress('Drawing structures', done, toDraw.length);
    return picture;
  }
  onProgress('Drawing structures', 0, toDraw.length);
  return pMap(toDraw, draw, { concurrency: AT_ONCE });
}
