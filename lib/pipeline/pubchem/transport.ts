import http from 'node:http';
import https from 'node:https';
import { gunzipSync } from 'node:zlib';
import { messageOf } from '../../contracts/errors.ts';
import { SECOND } from '../../contracts/limits.ts';
import { VERSION } from '../../contracts/version.ts';
import { HttpsAgent } from './network/https-agent.ts';
import { isUnreachable, obstacleIn, refusalBy } from './network/obstacles.ts';
import { proxyEnvThrough } from './network/proxy.ts';
import { REQUEST_TIMEOUT_MS } from './pace.ts';
import type { HttpRequest } from './requests.ts';

/** One request and whatever came of it. Times are milliseconds since 1970. */
export interface Exchange {
  startedAt: number;
  /** When the request is taken to have reached PubChem. The slot's next request is timed from here. */
  arrivedAt: number;
  endedAt: number;
  status: number | null;
  headers: http.IncomingHttpHeaders;
  /** The whole body, or why there is none. */
  body: string | { fault: string; unreachable: boolean };
  /** The connection had been closed while it was idle, which says nothing of PubChem. The next one is new. */
  diedIdle?: boolean;
  /** A proxy or a certificate is in the way, and every other request would meet it too. */
  barred?: boolean;
}

/** Never rejects, follows no redirect and retries nothing: each call is one request at most. */
export type Transport = (request: HttpRequest) => Promise<Exchange>;

/** NCBI asks clients to say who they are, so that it can write before it blocks. */
export function userAgent(contact: string | undefined): string {
  return `pubchem-pka/${VERSION} (${contact || 'no contact given'})`;
}

const CLOSED = new Set(['ECONNRESET', 'EPIPE']);
/** What a proxy answers in the server's place. PubChem's own replies are told apart by their meters. */
const PROXY_REFUSALS = new Set([403, 407, 502]);

/** About the longest that a slot rests at full speed, so a connection that breaks sooner broke in use. */
const IDLE_MS = SECOND;
/** Chosen by hand. Lambda and firewalls drop idle connections silently, and a request sent on one would time out. */
const LONGEST_IDLE_MS = 8 * SECOND;

export interface TransportOptions {
  proxy?: URL | null;
  timeoutMs?: number;
}

/**
 * Built on node:http rather than fetch, because the pacing must know when a request's bytes left and whether its
 * connection was new. The set-up of a new connection hides the time of arrival, and so does a proxy, which may hold a
 * request back. The reply's time then stands in for it.
 */
export function httpTransport(origin: string, userAgent: string, options: TransportOptions = {}): Transport {
  const { proxy = null, timeoutMs = REQUEST_TIMEOUT_MS } = options;
  const { host, protocol } = new URL(origin);
  const client = protocol === 'https:' ? https : http;
  const settings = { keepAlive: true, maxSockets: 1, proxyEnv: proxyEnvThrough(proxy) };
  const agent = client === https ? new HttpsAgent(settings, timeoutMs / 3) : new http.Agent(settings);
  let lastUsedAt = Date.now();

  return ({ path, form, maxBytes }) => {
    const { promise, resolve } = Promise.withResolvers<Exchange>();
    const startedAt = Date.now();
    const idleMs = startedAt - lastUsedAt;
    if (idleMs > LONGEST_IDLE_MS) agent.destroy();
    let arrivedAt: number | undefined;
    let response: http.IncomingMessage | undefined;

    const request = client.request(origin + path, {
      agent,
      method: form === undefined ? 'GET' : 'POST',
      headers: {
        'user-agent': userAgent,
        'accept-encoding': 'gzip',
        ...(form !== undefined && { 'content-type': 'application/x-www-form-urlencoded' }),
      },
    });
    const timer = setTimeout(() => fail(new Error(`no whole reply within ${timeoutMs / 1000} s`)), timeoutMs);

    function end(body: Exchange['body'], more: Partial<Exchange> = {}): void {
      clearTimeout(timer);
      const endedAt = Date.now();
      lastUsedAt = endedAt;
      const [status, headers] = [response?.statusCode ?? null, response?.headers ?? {}];
      resolve({ startedAt, arrivedAt: arrivedAt ?? endedAt, endedAt, status, headers, body, ...more });
    }
    function bar(fault: string): void {
      end({ fault, unreachable: true }, { barred: true });
      request.destroy();
    }
    function fail(error: NodeJS.ErrnoException): void {
      request.destroy();
      const obstacle = obstacleIn(error, host, proxy);
      const diedIdle = request.reusedSocket && idleMs >= IDLE_MS && !response && CLOSED.has(error.code ?? '');
      if (obstacle) bar(obstacle);
      else if (isUnreachable(error)) end({ fault: `${origin} cannot be reached (${error.code})`, unreachable: true });
      else end({ fault: messageOf(error), unreachable: false }, { diedIdle });
    }

    request.on('error', fail);
    request.on('finish', () => {
      if (request.reusedSocket && !proxy) arrivedAt = Date.now();
    });
    request.on('response', (reply) => {
      arrivedAt ??= Date.now();
      const { statusCode = 0, headers } = reply;
      if (proxy && client === http && PROXY_REFUSALS.has(statusCode) && !headers['x-throttling-control'])
        return bar(refusalBy(proxy, statusCode, host));
      response = reply;
      readBody(reply, maxBytes).then(end, fail);
    });
    request.end(form);
    return promise;
  };
}

async function readBody(reply: http.IncomingMessage, maxBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of reply) {
      size += chunk.length;
      if (size > maxBytes) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new Error('the reply was cut short', { cause });
  }
  if (size > maxBytes) throw new Error(`the reply is larger than ${maxBytes} bytes`);
  const bytes = Buffer.concat(chunks);
  const zipped = reply.headers['content-encoding'] === 'gzip';
  return new TextDecoder().decode(zipped ? gunzipSync(bytes, { maxOutputLength: maxBytes }) : bytes);
}
