import { spellGreek } from '../../contracts/names/greek.ts';
import type { RequestRow } from '../../contracts/tables/runs.ts';

/** Part of one harvest of the heading. Its reply is stored under that harvest. */
export type HarvestRequest =
  { kind: 'page'; harvest: string; page: number } | { kind: 'table'; harvest: string; start: number; limit: number };

/** A question whose answer is cached. */
export type Question =
  { kind: 'name' | 'inchikey'; text: string } | { kind: 'index'; cid: number } | { kind: 'table-cid'; cid: number };

/** One question about many compounds. */
export type BatchRequest = { kind: 'properties' | 'synonyms'; ids: number[] } | { kind: 'inchikeys'; ids: string[] };

export type Request = HarvestRequest | Question | BatchRequest;

export interface HttpRequest {
  path: string;
  /** A form, which makes the request a POST. */
  form?: string;
  /** A larger reply is dropped. The limits for questions also keep an answer inside a DynamoDB item. */
  maxBytes: number;
}

/** The limit with which PubChem's own download button asks for a whole table. */
export const WHOLE_TABLE = 10_000_000;

const KB = 1024;
const MB = KB * KB;

export function toHttp(request: Request): HttpRequest {
  switch (request.kind) {
    case 'page':
      return {
        path: `/rest/pug_view/annotations/heading/Dissociation%20Constants/JSON?page=${request.page}`,
        maxBytes: 64 * MB,
      };
    case 'table':
      return { path: tablePath({ start: request.start, limit: request.limit }), maxBytes: 128 * MB };
    case 'table-cid': {
      const where = { ands: [{ cid: String(request.cid) }] };
      return { path: tablePath({ start: 1, limit: WHOLE_TABLE, where }), maxBytes: 350 * KB };
    }
    case 'index':
      return { path: `/rest/pug_view/index/compound/${request.cid}/JSON`, maxBytes: 4 * MB };
    case 'properties':
      return batchOf('cid', 'property/Title,SMILES,InChIKey,MolecularFormula,MolecularWeight', request);
    case 'synonyms':
      return batchOf('cid', 'synonyms', request);
    case 'inchikeys':
      return batchOf('inchikey', 'property/InChIKey', request);
    default:
      return {
        path: `/rest/pug/compound/${request.kind}/cids/JSON`,
        form: new URLSearchParams({ [request.kind]: request.text }).toString(),
        maxBytes: 256 * KB,
      };
  }
}

function batchOf(by: string, operation: string, { ids }: BatchRequest): HttpRequest {
  return { path: `/rest/pug/compound/${by}/${operation}/JSON`, form: `${by}=${ids.join()}`, maxBytes: 16 * MB };
}

function tablePath(selection: object): string {
  const query = { download: '*', collection: 'iupacpka', order: ['relevancescore,desc'], downloadfilename: 'iupacpka' };
  const encoded = encodeURIComponent(JSON.stringify({ ...query, ...selection }));
  return `/sdq/sphinxql.cgi?infmt=json&outfmt=csv&showcolumndisplayname=1&query=${encoded}`;
}

/** Another way to put a request that was refused. The InChIKey route is documented, but only the name route is recorded. */
export function rephrase(request: Request): Request | null {
  return request.kind === 'inchikey' ? { kind: 'name', text: request.text } : null;
}

export function isQuestion(request: Request): request is Question {
  return !('harvest' in request || 'ids' in request);
}

/** Equal for questions that PubChem answers alike: it ignores the letter case of names. */
export function questionKey(question: Question): string {
  return `${question.kind}:${'text' in question ? question.text.toLowerCase() : question.cid}`;
}

/** How a request appears in the `requests` table. */
export function describe(request: Request): Pick<RequestRow, 'kind' | 'subject'> {
  switch (request.kind) {
    case 'page':
      return { kind: 'page', subject: String(request.page) };
    case 'table':
      return { kind: 'table', subject: `from row ${request.start}` };
    case 'table-cid':
      return { kind: 'table', subject: `CID ${request.cid}` };
    case 'index':
      return { kind: 'index', subject: String(request.cid) };
    case 'properties':
    case 'synonyms':
    case 'inchikeys':
      return { kind: request.kind, subject: `${request.ids.length} from ${request.ids[0]}` };
    default:
      return { kind: 'name', subject: request.text };
  }
}

/** PubChem's synonyms hold an EC number behind "EINECS" if it starts with 2 or 3, and otherwise behind "EC". */
export function questionFor(kind: 'name' | 'cas' | 'ec' | 'inchikey', identifier: string): Question {
  if (kind === 'inchikey') return { kind, text: identifier };
  if (kind === 'ec') return { kind: 'name', text: `${/^[23]/.test(identifier) ? 'EINECS' : 'EC'} ${identifier}` };
  return { kind: 'name', text: spellGreek(identifier) };
}
