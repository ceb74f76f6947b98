import { fetchAll } from '../pubchem/fetcher.ts';
import type { Halt } from '../pubchem/gate.ts';
import type { Pace } from '../pubchem/pace.ts';
import { type ReplyVerdict, throttlingHeader } from '../pubchem/replies.ts';
import type { Request } from '../pubchem/requests.ts';
import type { Clock } from '../pubchem/slot.ts';
import type { Exchange, Transport } from '../pubchem/transport.ts';
import { OwnGate } from './own-gate.ts';

export interface Line {
  transport: Transport;
  clock: Clock;
  pace: Pace;
}

export interface Sent {
  request: Request;
  exchange: Exchange;
  /** Null where the connection had died while idle. */
  verdict: ReplyVerdict | null;
}

export type Reply =
  | { got: 'answer'; found: boolean; body: string }
  /** PubChem's settled way with this request. */
  | { got: 'failure'; cause: string; tooLarge: boolean; status: number | null }
  /** Nothing can be concluded, for the reason that this sentence gives. */
  | { got: 'nothing'; why: string };

const ATTEMPTS = 3;

export const isAnswered = ({ verdict }: Sent): boolean => verdict !== null && 'body' in verdict;

/** A sign-in page or a proxy's error is a reply too, but has no meters. */
export const isFromPubchem = (sent: Sent): boolean =>
  isAnswered(sent) || sent.verdict?.outcome === 'blocked' || throttlingHeader(sent.exchange) !== null;

/** Puts one request at a time through the fetcher, and tells a lasting failure from bad luck. */
export class Asker {
  readonly sent: Sent[] = [];
  /** Nothing is sent once `sent` is this long. */
  limit = 0;
  readonly #line: Line;
  readonly #gate = new OwnGate();

  constructor(line: Line) {
    this.#line = line;
  }

  get halt(): Halt | null {
    return this.#gate.state.halt;
  }

  /** `mayFail` is for a request that is meant to fail, so that one clear failure is believed. */
  async ask(request: Request, { mayFail = false } = {}): Promise<Reply> {
    const from = this.sent.length;
    const attempts = (): Sent[] => this.sent.slice(from).filter(({ verdict }) => verdict);
    const maySend = (): boolean =>
      !this.halt && this.sent.length < this.limit && attempts().length < ATTEMPTS && !replyIn(attempts(), mayFail);
    // The fetcher leaves a batch that timed out after one attempt, which does not show that it always will.
    while (maySend()) await this.#fetch(request, maySend);

    const last = attempts().at(-1)?.verdict;
    const cause = last && 'detail' in last ? last.detail : null;
    if (cause && !this.sent.some(isFromPubchem)) await this.#gate.halt({ kind: 'outage', cause, notBefore: 0 });
    const reply = replyIn(attempts(), mayFail);
    if (reply?.got === 'answer') return reply;
    if (this.halt) return { got: 'nothing', why: whyHalted(this.halt) };
    const why = cause
      ? `The request failed, perhaps by chance (${cause}); try again later.`
      : 'Repeats of failed requests used up its share; try again later.';
    return reply ?? { got: 'nothing', why };
  }

  async #fetch(request: Request, maySend: () => boolean): Promise<void> {
    await fetchAll([request], {
      ...this.#line,
      gate: this.#gate,
      owner: 'doctor',
      deadline: Number.POSITIVE_INFINITY,
      probe: false,
      random: Math.random,
      wanted: async () => true,
      maySend,
      transport: async (http) => {
        const exchange = await this.#line.transport(http);
        this.sent.push({ request, exchange, verdict: null });
        return exchange;
      },
      onAttempt: (_, verdict) => {
        (this.sent.at(-1) as Sent).verdict = verdict;
      },
      onSettled: async () => {},
    });
  }
}

export function whyHalted({ kind, cause }: Halt): string {
  return kind === 'block' ? 'PubChem blocked this address, so no more was asked.' : `No more was asked: ${cause}.`;
}

/** Null while the attempts prove nothing. */
function replyIn(attempts: readonly Sent[], mayFail: boolean): Reply | null {
  const last = attempts.at(-1);
  if (!last?.verdict) return null;
  const { verdict, exchange } = last;
  if ('body' in verdict) return { got: 'answer', found: verdict.outcome === 'ok', body: verdict.body };
  if (verdict.unreachable || exchange.status === 503 || /Busy/.test(verdict.detail)) return null;

  const { status, body } = exchange;
  const alike = attempts.filter(
    (sent) => sent.verdict && 'detail' in sent.verdict && sent.verdict.detail === verdict.detail,
  );
  // What a network does by chance must happen every time to count.
  const isBroken = status === 502 || (typeof body !== 'string' && !verdict.tooLarge);
  const needed = isBroken ? ATTEMPTS : verdict.outcome === 'refused' || (mayFail && status !== 504) ? 1 : 2;
  if (alike.length < needed) return null;
  return { got: 'failure', cause: verdict.detail, tooLarge: verdict.tooLarge === true, status };
}
