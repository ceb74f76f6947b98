import { DAY, MAX_AGE_DAYS } from '../../contracts/limits.ts';
import type { CompoundRow } from '../../contracts/tables/lists.ts';
import type { Identifier, List, ListRow } from '../../list-files/list.ts';
import type { Answers } from '../pubchem/replies.ts';
import { type Question, questionFor, questionKey } from '../pubchem/requests.ts';
import type { Cached, Freshness } from '../store/cache.ts';
import type { Stores } from '../store/stores.ts';
import { loadRefusals } from './refusals.ts';

type Known = Cached<Answers['name']> & { refusal?: string };

export type KnownAnswers = ReadonlyMap<string, Known>;

/** What is known of one identifier. It is `failed` for as long as its question has no answer. */
export interface Resolution {
  identifier: Identifier;
  status: CompoundRow['status'];
  cids: number[];
  question?: Question;
  answeredAt?: number;
  /** Why PubChem would not take the identifier. */
  refusal?: string;
}

export interface ResolvedRow {
  row: ListRow;
  /** Which of the list's columns decided the row. */
  column: number;
  resolutions: Resolution[];
  /** What the columns before it gave. */
  passedOver: Resolution[][];
}

/** Answers since `begunAt` always count, so that an interrupted list is finished rather than begun again. */
export function freshnessFor(maxAgeDays: number | undefined, now: number, begunAt: number): Freshness {
  const since = (days: number): number => Math.min(begunAt, now - (maxAgeDays ?? days) * DAY);
  return { foundSince: since(MAX_AGE_DAYS.found), notFoundSince: since(MAX_AGE_DAYS.notFound) };
}

/** What to ask about an identifier, in turn until one gives a CID. A CID needs no asking. */
export function questionsOf(identifier: Identifier): Question[] {
  if (identifier.status !== 'ok' || identifier.kind === 'cid') return [];
  if ('inchikey' in identifier) return [questionFor('inchikey', identifier.inchikey)];
  const others = (identifier.kind === 'name' && identifier.alternatives) || [];
  return [questionFor(identifier.kind, identifier.identifier), ...others.map((name) => questionFor('name', name))];
}

export function resolve(identifier: Identifier, answers: KnownAnswers): Resolution {
  if (identifier.status !== 'ok') return { identifier, status: identifier.status, cids: [] };
  if (identifier.kind === 'cid') return { identifier, status: 'resolved', cids: [Number(identifier.identifier)] };
  let miss: Resolution | undefined;
  for (const question of questionsOf(identifier)) {
    const known = answers.get(questionKey(question));
    if (!known) return { identifier, status: 'failed', cids: [], question };
    const { answer, at: answeredAt, refusal } = known;
    const cids = answer?.cids ?? [];
    const asked = { identifier, cids, question, answeredAt };
    if (cids.length > 0) return { ...asked, status: cids.length === 1 ? 'resolved' : 'ambiguous' };
    miss = refusal ? (miss ?? { ...asked, status: 'invalid', refusal }) : { ...asked, status: 'not_found' };
  }
  return miss as Resolution;
}

/** A fallback column is used only once the columns before it are known to give no CID. A failure is not such knowledge. */
function resolveRow(row: ListRow, answers: KnownAnswers): ResolvedRow {
  const columns = row.identifiers.map((cell) => cell.map((identifier) => resolve(identifier, answers)));
  const decisive = columns.findIndex((cell) => cell.some(({ status, cids }) => cids.length > 0 || status === 'failed'));
  const firstFilled = columns.findIndex((cell) => cell.some(({ status }) => status !== 'empty'));
  const column = decisive >= 0 ? decisive : Math.max(0, firstFilled);
  return { row, column, resolutions: columns[column] ?? [], passedOver: columns.slice(0, column) };
}

export interface ResolvedList {
  rows: ResolvedRow[];
  /** The distinct questions that the rows wait for. */
  unanswered: Question[];
  /** How many the cache answered. */
  cached: number;
}

/** Resolves as much of a list as the cache allows, with no request to PubChem. */
export async function resolveList(
  list: List,
  { cache, raw }: Pick<Stores, 'cache' | 'raw'>,
  realm: string,
  freshness: Freshness,
): Promise<ResolvedList> {
  const answers = new Map<string, Known>();
  const refusals = await loadRefusals(raw, realm);
  const looked = new Set<string>();
  for (;;) {
    const rows = list.rows.map((row) => resolveRow(row, answers));
    const open = new Map<string, Question>();
    for (const { status, question } of rows.flatMap(({ resolutions }) => resolutions)) {
      if (status === 'failed' && question && !open.has(questionKey(question)))
        open.set(questionKey(question), question);
    }
    const unlooked = [...open].filter(([key]) => !looked.has(key));
    if (unlooked.length === 0) return { rows, unanswered: [...open.values()], cached: answers.size };

    for (const [key] of unlooked) {
      looked.add(key);
      const { at = 0, cause: refusal } = refusals.get(key) ?? {};
      if (refusal && at >= freshness.notFoundSince) answers.set(key, { at, answer: null, refusal });
    }
    const questions = unlooked.map(([, question]) => question);
    for (const [key, answer] of await cache.get<Answers['name']>(realm, questions, freshness)) answers.set(key, answer);
  }
}

export type IndexQuestion = Extract<Question, { kind: 'index' }>;

export function indexQuestions({ rows }: ResolvedList): IndexQuestion[] {
  const cids = new Set(rows.flatMap(({ resolutions }) => resolutions.flatMap(({ cids }) => cids)));
  return Array.from(cids, (cid) => ({ kind: 'index', cid }));
}
