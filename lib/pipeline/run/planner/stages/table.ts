import { keys } from '../../../../contracts/keys.ts';
import { SLOTS } from '../../../../contracts/limits.ts';
import { pointersIn } from '../../../../science/parser/rows/page.ts';
import { type CidReply, type Harvest, partRecords } from '../../../heading/harvest.ts';
import type { Answers } from '../../../pubchem/replies.ts';
import { type Question, questionKey, type Request, WHOLE_TABLE } from '../../../pubchem/requests.ts';
import { ESSENTIAL_COLUMNS, missingColumns, readPage, readTable } from '../../../pubchem/shapes.ts';
import type { Bucket } from '../../../store/bucket.ts';
import { beginWork, WORK } from '../../begun.ts';
import { present, type Run } from '../../run.ts';
import type { Move, Stage } from './stage.ts';

// IUPAC's table is asked for whole, then in parts, then CID by CID: each way only for what the one before left out.

/** Rows in a part, where PubChem refused the whole and so gave no sign of its own cap. */
const PART_ROWS = 5000;
/** A table that has not ended after this many parts is taken to be going round in circles. */
const MOST_PARTS = 100;

const LABEL = "Fetching IUPAC's table";

export function wholeTable({ id }: Harvest): Request {
  return { kind: 'table', harvest: id, start: 1, limit: WHOLE_TABLE };
}

function askFrom({ id }: Harvest, start: number, limit: number): Move<'part'> {
  return { exit: 'part', fetch: [{ kind: 'table', harvest: id, start, limit }], label: LABEL };
}

async function pointersOf(raw: Bucket, harvest: Harvest): Promise<Harvest['table']['missing']> {
  const pointers: Harvest['table']['missing'] = [];
  for (let page = 1; page <= harvest.pages; page++) {
    const { Annotation } = readPage(await raw.getText(keys.page(harvest.id, page)));
    for (const { sid, cid } of pointersIn(Annotation)) pointers.push({ sid, cid });
  }
  return pointers;
}

export const table: Stage<'part' | 'gaps' | 'done'> = async (run, context) => {
  const { earlyTable } = run;
  const harvest = present(run.harvest, 'harvest');
  run.earlyTable = null;
  if (harvest.table.ended) return { exit: 'done' };
  harvest.table.missing = await pointersOf(context.raw, harvest);
  if (harvest.table.missing.length === 0) return { exit: 'done' };
  return earlyTable
    ? tablePart(run, context, [earlyTable])
    : { exit: 'part', fetch: [wholeTable(harvest)], label: LABEL };
};

/** A reply can be capped in silence, even within a pointer's rows. So only a shorter or empty part marks the end. */
export const tablePart: Stage<'part' | 'gaps' | 'done'> = async (run, { raw }, [result]) => {
  const harvest = present(run.harvest, 'harvest');
  const { table } = harvest;
  const { request, answer } = present(result, 'result for the table');
  const { start, limit } = request as { start: number; limit: number };
  const part = answer as Answers['table'] | undefined;
  if (await givesUp(run, part?.missing ?? [], raw)) return { exit: 'done' };
  const previous = table.parts.at(-1);
  const sids = new Set(part?.sids);
  const missing = table.missing.filter(({ sid }) => !sids.has(sid));

  if (!part?.rows) {
    if (limit === WHOLE_TABLE) return askFrom(harvest, 1, PART_ROWS);
    table.ended = previous !== undefined && part !== undefined;
  } else if (previous && part.rows >= previous.rows && missing.length === table.missing.length) {
    // A full part that brings nothing new is no next part, and then neither were those since the first.
    if (table.parts.length > 1) await discardParts(harvest, raw);
  } else {
    Object.assign(table, { missing, last: part.last, ended: previous !== undefined && part.rows < previous.rows });
    table.parts.push({ start, rows: part.rows });
    if (!table.ended && table.parts.length < MOST_PARTS) return askFrom(harvest, start + part.rows, part.rows);
  }

  if (!table.ended && table.last) table.missing.unshift(table.last);
  return { exit: table.missing.length === 0 ? 'done' : 'gaps' };
};

/** Without its remarks, say, values in other solvents would pass for values in water. So none of the table is used. */
async function givesUp(run: Run, missing: string[], raw: Bucket): Promise<boolean> {
  const fatal = missing.filter((column) => !run.input.force || ESSENTIAL_COLUMNS.includes(column));
  if (fatal.length === 0) return false;
  const harvest = present(run.harvest, 'harvest');
  await discardParts(harvest, raw);
  const forcible = fatal.some((column) => ESSENTIAL_COLUMNS.includes(column)) ? '' : '; --force would do without';
  const cause = `it has no column for ${fatal.join(' or ')}${forcible}`;
  const sids = harvest.table.missing.map(({ sid }) => sid);
  Object.assign(harvest.table, { failure: { sids, cause, misshapen: true }, missing: [] });
  return true;
}

async function discardParts(harvest: Harvest, raw: Bucket): Promise<void> {
  Object.assign(harvest.table, {
    parts: [],
    last: null,
    ended: false,
    byCid: 0,
    missing: await pointersOf(raw, harvest),
  });
}

/**
 * Whether the replies by CID show that the parts were cut, overlapped or left gaps. Then any pointer may have the wrong
 * rows. One reply that is known to be whole needs no such check.
 */
async function partsAreWrong(harvest: Harvest, replies: CidReply[], raw: Bucket): Promise<boolean> {
  const { parts, ended } = harvest.table;
  if (replies.length === 0 || parts.length === 0 || (ended && parts.length === 1)) return false;
  const inParts = Map.groupBy(await partRecords(raw, harvest), ({ cid }) => cid);
  return replies.some(({ cid, csv }) => readTable(csv).length !== (inParts.get(cid)?.length ?? 0));
}

/** Comes round again: to ask for a few CIDs as a trial, to ask for the rest if that worked, and to gather. */
export const tableByCid: Stage<'again' | 'done'> = async (run, context, results) => {
  const { cache, raw } = context;
  const harvest = present(run.harvest, 'harvest');
  const { id, table } = harvest;
  const since = await beginWork(WORK.tableByCid, run, context);
  const cids = [...new Set(table.missing.flatMap(({ cid }) => cid ?? []))];
  const ask = (cid: number): Question => ({ kind: 'table-cid', cid });
  const answers = await cache.get<Answers['table-cid']>(run.realm, cids.map(ask), {
    foundSince: since,
    notFoundSince: since,
  });
  const replies = cids.flatMap((cid): CidReply[] => {
    const csv = answers.get(questionKey(ask(cid)))?.answer?.csv;
    return csv === undefined ? [] : [{ cid, csv }];
  });
  const answered = new Set(replies.map(({ cid }) => cid));

  if (await givesUp(run, [...new Set(replies.flatMap(({ csv }) => missingColumns(csv)))], raw)) return { exit: 'done' };
  if (await partsAreWrong(harvest, replies, raw)) {
    await discardParts(harvest, raw);
    return { exit: 'again' };
  }
  if (table.byCid < cids.length && (table.byCid === 0 || answered.size > 0)) {
    table.byCid = answered.size > 0 ? cids.length : Math.min(SLOTS, cids.length);
    const fetch = cids.slice(0, table.byCid).filter((cid) => !answered.has(cid));
    return { exit: 'again', fetch: fetch.map(ask), label: `${LABEL} by CID` };
  }

  await raw.putLines(keys.tableByCid(id), replies);
  const failed = table.missing.filter(({ cid }) => (cid === null ? !table.ended : !answered.has(cid)));
  const cause = results[0]?.failure?.cause ?? 'the pointer has no CID to ask by';
  table.failure = failed.length > 0 ? { sids: failed.map(({ sid }) => sid), cause } : null;
  table.missing = [];
  return { exit: 'done' };
};
