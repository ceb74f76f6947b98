import { messageOf } from '../../contracts/errors.ts';
import { FEW, readCidsByKey, readProperties, readSynonyms } from './batch-shapes.ts';
import type { Request } from './requests.ts';
import {
  type CompoundIndex,
  ESSENTIAL_COLUMNS,
  missingColumns,
  readCids,
  readIndex,
  readPage,
  readTable,
} from './shapes.ts';
import { readThrottling, retryAfterMs, type Throttling } from './throttling.ts';
import type { Exchange } from './transport.ts';

/** What the pipeline takes from a good reply to each kind of request. */
export interface Answers {
  page: { totalPages: number; entries: number };
  table: { rows: number; sids: number[]; last: { sid: number; cid: number } | null; missing: string[] };
  'table-cid': { csv: string };
  name: { cids: number[] };
  inchikey: { cids: number[] };
  index: CompoundIndex;
  /** How many of the compounds PubChem knows. The rest is read from the stored reply. */
  properties: { known: number };
  synonyms: { known: number };
  inchikeys: { cidsByKey: [string, number[]][] };
}

export type Answer = Answers[keyof Answers];

export type ReplyVerdict =
  | { outcome: 'ok' | 'not_found'; answer: Answer | null; body: string }
  /** `retry` may work next time; `refused` is PubChem's final word on this request; `blocked` concerns every request. */
  | {
      outcome: 'retry' | 'refused' | 'blocked';
      detail: string;
      waitMs: number;
      unreachable: boolean;
      /** On a `retry`: the request asks for too much at once. It is settled at once, for the planner to split. */
      tooLarge?: true;
    };

/** An answer must fit a DynamoDB item. */
const MAX_INDEX_CHARACTERS = 300_000;

export function throttlingHeader({ headers }: Exchange): string | null {
  return headers['x-throttling-control']?.toString() ?? null;
}

/** Only a whole reply of the right shape is data, and only PubChem's own NotFound fault is "not found". */
export function judge(request: Request, exchange: Exchange): ReplyVerdict {
  const { status, headers, body } = exchange;
  const throttling = readThrottling(throttlingHeader(exchange));
  const waitMs = Math.max(retryAfterMs(headers['retry-after'], exchange.endedAt), throttling.remainingMs);
  const failed = (outcome: 'retry' | 'refused' | 'blocked', detail: string, unreachable = false): ReplyVerdict => ({
    outcome,
    detail: detail.slice(0, 200),
    waitMs,
    unreachable,
  });

  const block = signOfBlock(exchange, throttling);
  if (block) return failed('blocked', block);
  if ('ids' in request && request.ids.length > 1 && tookTooMuch(exchange)) {
    const detail = typeof body === 'string' ? `HTTP ${status}, the batch timed out` : body.fault;
    return { outcome: 'retry', detail, waitMs, unreachable: false, tooLarge: true };
  }
  if (typeof body !== 'string') return failed('retry', body.fault, body.unreachable);

  const fault = faultOf(body);
  if (fault) {
    const notFound = status === 404 && fault.code.endsWith('.NotFound');
    if (notFound && canBeUnknown(request)) return { outcome: 'not_found', answer: null, body };
    const final = /\.(BadRequest|NotAllowed|Unimplemented)$|^SDQ$/.test(fault.code);
    return failed(final ? 'refused' : 'retry', `HTTP ${status}, ${fault.code}: ${fault.message}`);
  }
  if (status !== 200) return failed('retry', `HTTP ${status}`);

  try {
    const answer = answerOf(request, body);
    return { outcome: answer ? 'ok' : 'not_found', answer, body };
  } catch (error) {
    return failed('retry', `the reply is not what was asked for: ${messageOf(error)}`);
  }
}

/** Whether so many compounds can be without synonyms depends on which they are, so compounds/verdict.ts decides. */
function canBeUnknown(request: Request): boolean {
  if (request.kind === 'properties') return request.ids.length < FEW;
  return ['name', 'inchikey', 'inchikeys', 'index', 'synonyms'].includes(request.kind);
}

function tookTooMuch({ status, body }: Exchange): boolean {
  if (typeof body !== 'string') return /^no whole reply within|^the reply is larger/.test(body.fault);
  return status === 504 || faultOf(body)?.code.endsWith('.Timeout') === true;
}

function signOfBlock({ status, headers }: Exchange, throttling: Throttling): string | null {
  if (throttling.blocked) return `HTTP ${status}, too many requests or blacklisted`;
  if (status === 429) return 'HTTP 429, too many requests';
  if (/misuse\.ncbi\.nlm\.nih\.gov/i.test(headers.location ?? '')) return `HTTP ${status} to NCBI's abuse page`;
  return null;
}

/** PUG REST and PUG-View name a fault by a code; the table service has a shape of its own. */
function faultOf(body: string): { code: string; message: string } | null {
  if (!/^\s*\{\s*"(Fault|SDQOutputSet)"/.test(body)) return null;
  try {
    const { Fault, SDQOutputSet } = JSON.parse(body);
    if (Fault) return { code: String(Fault.Code), message: String(Fault.Message ?? '') };
    return { code: 'SDQ', message: String(SDQOutputSet[0].status.error ?? 'no table') };
  } catch {
    return null;
  }
}

/** Asking again would not bring a column back, so such a table is passed on for the planner to give up. */
function isUnjoinable(body: string): boolean {
  return missingColumns(body).some((column) => ESSENTIAL_COLUMNS.includes(column));
}

function answerOf(request: Request, body: string): Answer | null {
  switch (request.kind) {
    case 'page': {
      const { Page, TotalPages, Annotation } = readPage(body);
      if (!Page || !TotalPages) throw new Error(`${Page ? 'TotalPages' : 'Page'} is missing`);
      if (Page !== request.page) throw new Error(`it is page ${Page}`);
      return { totalPages: TotalPages, entries: Annotation.length };
    }
    case 'table': {
      // Past the table's end a reply may have no header either.
      const records = (request.start > 1 && body.trim() === '') || isUnjoinable(body) ? [] : readTable(body);
      const last = records.findLast(({ sid, cid }) => sid > 0 && cid > 0);
      const sids = [...new Set(records.map(({ sid }) => sid))];
      return {
        rows: records.length,
        sids,
        last: last ? { sid: last.sid, cid: last.cid } : null,
        missing: missingColumns(body),
      };
    }
    case 'table-cid':
      if (!isUnjoinable(body) && readTable(body).some(({ cid, ragged }) => !ragged && cid !== request.cid))
        throw new Error("it holds other compounds' rows");
      return { csv: body };
    case 'index': {
      const index = readIndex(body, request.cid);
      if (JSON.stringify(index).length > MAX_INDEX_CHARACTERS) throw new Error('it has too many headings');
      return index;
    }
    case 'properties':
      return { known: readProperties(body, request.ids).size };
    case 'synonyms':
      return { known: readSynonyms(body, request.ids).size };
    case 'inchikeys':
      return { cidsByKey: [...readCidsByKey(body, request.ids)] };
    default: {
      const cids = readCids(body);
      return cids.length > 0 ? { cids } : null;
    }
  }
}
