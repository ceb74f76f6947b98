import { keys } from '../../../contracts/keys.ts';
import { CHECKPOINT_REQUESTS } from '../../../contracts/limits.ts';
import type { FetchMessage } from '../../../contracts/steps.ts';
import { StoredReplies } from '../../compounds/stored-replies.ts';
import type { Attempt } from '../../pubchem/fetcher.ts';
import type { Answers, ReplyVerdict } from '../../pubchem/replies.ts';
import { isQuestion, type Question, type Request } from '../../pubchem/requests.ts';
import type { Cached } from '../../store/cache.ts';
import type { Context } from '../context.ts';
import type { Ledger } from '../ledger.ts';

/** Stores what one fetcher gets: answers to look-ups in the cache, other replies in S3, and then its ledger. */
export class Recorder {
  readonly #context: Context;
  readonly #message: FetchMessage;
  readonly #realm: string;
  readonly #invocation: string;
  readonly #ledger: Ledger = { attempts: [], results: [], reached: false };
  #answers: (Cached & { question: Question })[] = [];
  #savedAttempts = 0;

  constructor(context: Context, message: FetchMessage, realm: string, invocation: string) {
    this.#context = context;
    this.#message = message;
    this.#realm = realm;
    this.#invocation = invocation;
  }

  attempted(attempt: Attempt, verdict: ReplyVerdict): void {
    this.#ledger.attempts.push(attempt);
    this.#ledger.reached ||= !('unreachable' in verdict && verdict.unreachable);
    if (attempt.detail) this.#context.log.warn('A request failed', attempt);
  }

  async settled(request: Request, verdict: ReplyVerdict): Promise<void> {
    const { results, attempts } = this.#ledger;
    const at = this.#context.clock.now();
    if ('detail' in verdict) {
      const { detail: cause, outcome, tooLarge } = verdict;
      results.push({ request, failure: { cause, final: outcome === 'refused' || tooLarge === true, tooLarge } });
    } else if (isQuestion(request)) {
      this.#answers.push({ question: request, at, answer: verdict.answer });
      results.push({ request });
    } else if (request.kind === 'inchikeys') {
      const found = new Map((verdict.answer as Answers['inchikeys'] | null)?.cidsByKey);
      for (const text of request.ids) {
        const cids = found.get(text);
        this.#answers.push({ question: { kind: 'inchikey', text }, at, answer: cids ? { cids } : null });
      }
      results.push({ request });
    } else if ('ids' in request) {
      const reply = { cids: request.ids, at, body: verdict.answer && verdict.body };
      await new StoredReplies(this.#context.raw, this.#realm, request.kind).add(reply);
      results.push({ request });
    } else {
      const { harvest } = request;
      const key = request.kind === 'page' ? keys.page(harvest, request.page) : keys.tablePart(harvest, request.start);
      await this.#context.raw.putText(key, verdict.body);
      results.push({ request, answer: verdict.answer });
    }
    if (attempts.length - this.#savedAttempts >= CHECKPOINT_REQUESTS) await this.save();
  }

  async save(): Promise<void> {
    const { raw, cache, measure } = this.#context;
    const { runId, step, chunk } = this.#message;
    const attempts = this.#ledger.attempts.slice(this.#savedAttempts);
    if (attempts.length === 0) return;

    await cache.put(this.#realm, this.#answers);
    await raw.putJson(`${keys.ledgers(runId, step, chunk)}${this.#invocation}.json.gz`, this.#ledger);
    this.#answers = [];
    this.#savedAttempts += attempts.length;
    measure({ Requests: attempts.length, Refusals: attempts.filter(({ outcome }) => outcome === 'blocked').length });
  }
}
