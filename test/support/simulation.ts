// The real fetcher and slots on a virtual clock, against a model of Lambda, DynamoDB, the network and PubChem.
import { setImmediate as settle } from 'node:timers/promises';
import { fetchAll } from '../../lib/pipeline/pubchem/fetcher.ts';
import { FULL_SPEED, paceFor, REQUEST_TIMEOUT_MS } from '../../lib/pipeline/pubchem/pace.ts';
import { busiestMinuteSeconds, mostWithin, peakInFlight, ratePerSecond } from './limits.ts';
import { seeded } from './random.ts';

export class VirtualClock {
  time = 1_000_000;
  #timers = [];

  now = () => Math.floor(this.time);

  sleep = (ms) =>
    new Promise((wake) => {
      const at = this.time + Math.max(0, ms);
      this.#timers.splice(this.#timers.findLastIndex((timer) => timer.at > at) + 1, 0, { at, wake });
    });

  /** Moves from timer to timer until none is left, and gives what `work` gave. */
  async run(work) {
    // If it fails while timers remain, that is reported below, and must not count as unhandled before.
    work?.catch(() => {});
    await settle();
    for (let timer = this.#timers.pop(); timer; timer = this.#timers.pop()) {
      this.time = timer.at;
      timer.wake();
      await settle();
    }
    return work;
  }
}

/** The gate in memory. `delay` is awaited on the way to it and on the way back. */
export function memoryGate(delay = async () => {}) {
  const state = { leases: [], halt: null, slowdown: FULL_SPEED };
  const call =
    (act) =>
    async (...args) => {
      await delay();
      const result = act(...args) && { ...state, leases: [...state.leases] };
      await delay();
      return result;
    };
  return {
    state,
    read: call(() => true),
    halt: call((halt) => Object.assign(state, { halt })),
    swap: call((slot, expected, next, news = {}) => {
      if (state.leases[slot] !== expected) return null;
      state.leases[slot] = next;
      state.slowdown = news.slowdown ?? state.slowdown;
      return true;
    }),
  };
}

export const FOUND = { status: 200, headers: {}, body: '{"IdentifierList":{"CID":[1]}}' };

const NEVER = new Promise(() => {});

/**
 * `lambdas` execution environments work through chunks until `requests` have been sent.
 * - Response times are log-normal, with one in fifty from a Pareto tail that runs to the server's 30 s.
 * - A request takes 10 to 30 ms to arrive, and up to 400 ms more on a new connection. Each Lambda's clock is off by up to 2 ms.
 * - 2% of requests fail, 0.05% never get a reply, and DynamoDB stalls for up to 3 s once in a thousand calls.
 * - A fetcher is killed just after sending with the chance `crashes`, and another starts at once.
 */
export async function simulate({ requests, meanMs, seed = 1, crashes = 0.001, lambdas = 5, pace = paceFor(5) }) {
  const random = seeded(seed);
  const world = new VirtualClock();
  const gate = memoryGate(() => world.sleep(random() < 0.0005 ? 3000 * random() : 2 + 6 * random()));
  const visits = [];
  let [invocations, killed] = [0, 0];

  function responseMs() {
    const normal = Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
    const unit = random() < 0.02 ? 2 / random() ** (1 / 1.5) : 0.9 * Math.exp(0.5 * normal - 0.125);
    return Math.min(30_000, meanMs * unit);
  }

  function environment(crash) {
    const skew = 4 * random() - 2;
    const clock = { now: () => Math.floor(world.time + skew), sleep: world.sleep };
    let connected = false;
    async function transport() {
      const [startedAt, reused] = [clock.now(), connected];
      const start = world.time + (reused ? 0 : 400 * random()) + 10 + 20 * random();
      const end = start + responseMs();
      visits.push({ start, end });
      if (random() < crashes) return crash();
      const luck = random();
      connected = luck >= 0.01;
      await world.sleep(luck < 0.0005 ? REQUEST_TIMEOUT_MS : end + 10 + 20 * random() - world.time);
      const times = { startedAt, arrivedAt: reused ? startedAt : clock.now(), endedAt: clock.now() };
      if (!connected) return { ...times, status: null, headers: {}, body: { fault: 'reset', unreachable: false } };
      return { ...times, ...(luck < 0.02 ? { status: 503, headers: {}, body: 'busy' } : FOUND) };
    }
    return { clock, transport };
  }

  function* chunk() {
    for (let left = Math.ceil(600 * random() ** 2); left > 0 && visits.length < requests; left--)
      yield { kind: 'name', text: 'x' };
  }

  async function lambda() {
    while (visits.length < requests) {
      const death = Promise.withResolvers();
      const { clock, transport } = environment(() => {
        killed++;
        death.resolve('killed');
        return NEVER;
      });
      const options = {
        gate,
        clock,
        pace,
        transport,
        random,
        probe: false,
        wanted: async () => visits.length < requests,
        onAttempt() {},
        async onSettled() {},
      };
      for (let outcome; outcome !== 'killed' && visits.length < requests; await world.sleep(300 * random())) {
        outcome = await Promise.race([
          death.promise,
          fetchAll(chunk(), { ...options, owner: `${++invocations}`, deadline: clock.now() + 840_000 }),
        ]);
      }
    }
  }

  await world.run(Promise.all(Array.from({ length: lambdas }, lambda)));
  visits.sort((a, b) => a.start - b.start);
  return {
    requests: visits.length,
    killed,
    meanMs: Math.round(visits.reduce((sum, { start, end }) => sum + end - start, 0) / visits.length),
    perSecond: Number(ratePerSecond(visits).toFixed(2)),
    worstSecond: mostWithin(visits, 1000),
    worstMinute: mostWithin(visits, 60_000),
    worstMinuteBusySeconds: busiestMinuteSeconds(visits),
    peakInFlight: peakInFlight(visits),
  };
}

export const withinLimits = ({ worstSecond, worstMinute, worstMinuteBusySeconds }) =>
  worstSecond <= 5 && worstMinute <= 400 && worstMinuteBusySeconds <= 300;
