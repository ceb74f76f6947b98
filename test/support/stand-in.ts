import { setTimeout as sleep } from 'node:timers/promises';
import { fault, replyTo, serve } from '../../cli/demo/pubchem.ts';
import { contentOf, loadStructures } from './content.ts';

const METERS = 'Request Count status: Green (0%), Request Time status: Green (0%), Service status: Green (9%)';

export const BLACKLISTED = {
  ...fault(503, 'PUGREST.ServerBusy'),
  headers: { 'retry-after': '1', 'x-throttling-control': `${METERS}, too many requests per second or blacklisted` },
};

/** Ways for a request to go wrong. Each takes the true reply and the response. */
export const FAULTS = {
  busy: () => fault(503, 'PUGREST.ServerBusy'),
  timeout: () => fault(504, 'PUGREST.Timeout'),
  html: () => ({ status: 200, body: '<html><body>Down for maintenance</body></html>' }),
  shape: () => ({ status: 200, body: '{"Waiting": {}}' }),
  cut: ({ body }, response) => {
    response.write(body.slice(0, body.length / 2), () => response.destroy());
    return null;
  },
  reset: (_, response) => {
    response.destroy();
    return null;
  },
};

function describe({ url, form }) {
  if (url.searchParams.has('page')) return { kind: 'page', subject: url.searchParams.get('page') };
  if (url.pathname.includes('/index/')) return { kind: 'index', subject: url.pathname.split('/').at(-2) };
  if (/\/(property|synonyms)\//.test(url.pathname)) {
    const kind = form.has('inchikey') ? 'inchikeys' : url.pathname.includes('/synonyms/') ? 'synonyms' : 'properties';
    const subject = form.get('cid') ?? form.get('inchikey');
    return { kind, subject, size: subject.split(',').length };
  }
  if (!url.searchParams.has('query')) return { kind: 'name', subject: form.get('name') ?? form.get('inchikey') };
  const { start, limit, where } = JSON.parse(url.searchParams.get('query'));
  return where ? { kind: 'cid', subject: where.ands[0].cid } : { kind: 'table', subject: `${start}`, limit };
}

/**
 * The project's own PubChem on loopback. Tests change `content`, `latencyMs` and `interfere` as they go. `interfere`
 * gets each visit, its true reply and the response, and gives undefined to let the true reply through.
 */
export async function standIn(content = contentOf()) {
  await loadStructures();
  // A request may have waited since this process last ran, and a stall of the server is no fault of the client's.
  let [lastAwake, awake] = [Date.now(), Date.now()];
  const pulse = setInterval(() => {
    [lastAwake, awake] = [awake, Date.now()];
  }, 5).unref();

  const state = {
    content,
    latencyMs: () => 0,
    interfere: (_visit, _truth, _response) => undefined,
    visits: [],
    of: (kind) => state.visits.filter((visit) => visit.kind === kind),
    reset(newContent = state.content) {
      Object.assign(state, { content: newContent, visits: [], latencyMs: () => 0, interfere: () => undefined });
    },
  };
  const server = await serve(async (asked, request, response) => {
    const { method, headers } = request;
    const visit = {
      ...describe(asked),
      method,
      agent: headers['user-agent'],
      earliest: lastAwake,
      start: Date.now(),
      end: Infinity,
    };
    state.visits.push(visit);
    const truth = replyTo(asked, state.content);
    const ms = state.latencyMs();
    if (ms > 0) await sleep(ms);
    const reply = await state.interfere(visit, truth, response);
    visit.end = Date.now();
    return reply === undefined ? truth : reply;
  });
  return Object.assign(state, {
    origin: server.origin,
    [Symbol.dispose]() {
      clearInterval(pulse);
      server[Symbol.dispose]();
    },
  });
}
