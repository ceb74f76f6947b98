import { keys } from '../../contracts/keys.ts';
import { SLOTS } from '../../contracts/limits.ts';
import { type CidReply, type Harvest, parsedPages } from '../../heading/harvest.ts';
import type { Answers } from '../../pubchem/replies.ts';
import { type Question, questionKey, WHOLE_TABLE } from '../../pubchem/requests.ts';
import { beginWork, WORK } from '../begun.ts';
import { type Move, present, type Stage } from './stage.ts';

// IUPAC's table is asked for whole, then in parts, then CID by CID: each way only for what the one before left out.

/** Rows in a part, where PubChem refused the whole and so gave no sign of its own cap. */
const PART_ROWS = 5000;
/** A table that has not ended after this many parts is taken to be going round in circles. */
const MOST_PARTS = 100;

const LABEL = "Fetching IUPAC's table";

function askFrom({ id }: Harvest, start: number, limit: number): Move {
  return { to: 'table-part', fetch: [{ kind: 'table', harvest: id, start, limit }], label: LABEL };
}

async function pointersOf(...from: Parameters<typeof parsedPages>): Promise<Harvest['table']['missing']> {
  const pages = await Array.fromAsync(parsedPages(...from), ({ pointers }) =>
    pointers.map(({ sid, cid }) => ({ sid, cid })),
  );
  return pages.flat();
}

export const table: Stage = async (run, { raw }) => {
  const harvest = present(run.harvest, 'harvest');
  if (harvest.table.ended) return { to: 'parse' };
  harvest.table.missing = await pointersOf(raw, harvest);
  return harvest.table.missing.length === 0 ? { to: 'parse' } : askFrom(harvest, 1, WHOLE_TABLE);
};

/** A reply can be capped in silence, even within a pointer's rows. So only a shorter or empty part marks the end. */
export const tablePart: Stage = async (run, { raw }, [result]) => {
  const harvest = present(run.harvest, 'harvest');
  const { table } = harvest;
  const { request, answer } = present(result, 'result for the table');
  const { start, limit } = request as { start: number; limit: number };
  const part = answer as Answers['table'] | undefined;
  const last = table.parts.at(-1);

  if (part && part.rows > 0 && part.digest !== last?.digest) {
    const sids = new Set(part.sids);
    table.missing = table.missing.filter(({ sid }) => !sids.has(sid));
    table.parts.push({ start, rows: part.rows, digest: part.digest });
    table.ended = last !== undefined && part.rows < last.rows;
    if (!table.ended && table.parts.length < MOST_PARTS) return askFrom(harvest, start + part.rows, part.rows);
  } else if (limit === WHOLE_TABLE) {
    return askFrom(harvest, 1, PART_ROWS);
  } else {
    table.ended = last !== undefined && part?.rows === 0;
  }

  if (table.missing.length === 0) return { to: 'parse' };
  if (!table.ended) {
    // The table broke off, so any pointer may have only some of its rows.
    table.parts = [];
    table.missing = await pointersOf(raw, harvest);
  }
  return { to: 'table-by-cid' };
};

/** Runs up to three times: to ask for a few CIDs as a trial, to ask for the rest if that worked, and to gather. */
export const tableByCid: Stage = async (run, context, results) => {
  const { cache, raw } = context;
  const { id, table } = present(run.harvest, 'harvest');
  const since = await beginWork(WORK.tableByCid, run, context);
  const cids = [...new Set(table.missing.flatMap(({ cid }) => cid ?? []))];
  const ask = (cid: number): Question => ({ kind: 'table-cid', cid });
  const answers = await cache.get<Answers['table-cid']>(run.realm, cids.map(ask), {
    foundSince: since,
    notFoundSince: since,
  });
  const csvOf = (cid: number): string | undefined => answers.get(questionKey(ask(cid)))?.answer?.csv;

  if (table.byCid < cids.length && (table.byCid === 0 || answers.size > 0)) {
    table.byCid = answers.size > 0 ? cids.length : Math.min(SLOTS, cids.length);
    const fetch = cids.slice(0, table.byCid).filter((cid) => csvOf(cid) === undefined);
    return { to: 'table-by-cid', fetch: fetch.map(ask), label: `${LABEL} by CID` };
  }

  const replies = cids.flatMap((cid): CidReply[] => {
    const csv = csvOf(cid);
    return csv === undefined ? [] : [{ cid, csv }];
  });
  await raw.putLines(keys.tableByCid(id), replies);
  const failed = table.missing.filter(({ cid }) => (cid === null ? !table.ended : csvOf(cid) === undefined));
  const cause = results[0]?.failure?.cause ?? 'the pointer has no CID to ask by';
  table.failure = failed.length > 0 ? { sids: failed.map(({ sid }) => sid), cause } : null;
  table.missing = [];
  return { to: 'parse' };
};
