import { batches, headingCompounds, inferredCompounds, listedCompounds } from './stages/compounds.ts';
import { indexes, keyBatches, lookUps, nextList, publishList } from './stages/lists.ts';
import { checkPages, otherPages, parse } from './stages/pages.ts';
import { runs, type Stage } from './stages/stage.ts';
import { heading, recover } from './stages/start.ts';
import { table, tableByCid, tablePart } from './stages/table.ts';

/** A run, from top to bottom: each stage, and for each way that it can end, the stage that follows. */
const ORDER = {
  recover: link(recover, { done: 'heading' }),

  heading: link(heading, {
    fetching: 'otherPages',
    saved: 'table',
    stored: 'parse',
    fresh: 'nextList',
    removal: 'listedCompounds',
  }),
  otherPages: link(otherPages, { done: 'checkPages' }),
  checkPages: link(checkPages, { fetching: 'otherPages', again: 'checkPages', done: 'table' }),
  table: link(table, { part: 'tablePart', gaps: 'tableByCid', done: 'parse' }),
  tablePart: link(tablePart, { part: 'tablePart', gaps: 'tableByCid', done: 'parse' }),
  tableByCid: link(tableByCid, { again: 'tableByCid', done: 'parse' }),
  parse: link(parse, { done: 'headingCompounds' }),

  headingCompounds: link(headingCompounds, { done: 'inferredCompounds' }),
  inferredCompounds: link(inferredCompounds, { done: 'headingBatches' }),
  headingBatches: link(batches, { again: 'headingBatches', done: 'combine' }),
  combine: link(runs('combine', 'Checking structures and names'), { done: 'nextList' }),

  nextList: link(nextList, { begun: 'lookUps', none: 'finish' }),
  lookUps: link(lookUps, { again: 'lookUps', keys: 'keyBatches', done: 'indexes' }),
  keyBatches: link(keyBatches, { again: 'keyBatches', done: 'lookUps' }),
  indexes: link(indexes, { done: 'listedCompounds' }),
  listedCompounds: link(listedCompounds, { done: 'listBatches', none: 'publishList' }),
  listBatches: link(batches, { again: 'listBatches', done: 'listStructures' }),
  listStructures: link(runs('list-structures', 'Reading structures'), { done: 'publishList' }),
  publishList: link(publishList, { done: 'nextList' }),

  finish: link(runs('finish', 'Finishing'), { done: 'finish' }),
};

type StageName = keyof typeof ORDER;

export const FIRST_STAGE: StageName = 'recover';

export function stageNamed(name: string): { stage: Stage<string>; next: Record<string, StageName> } {
  return ORDER[name as StageName];
}

/** Has the compiler check that every exit of the stage leads somewhere. */
function link<Exit extends string, const Next extends Record<Exit, string>>(
  stage: Stage<Exit>,
  next: Next,
): { stage: Stage<Exit>; next: Next } {
  return { stage, next };
}
