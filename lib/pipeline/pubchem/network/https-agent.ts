import { Agent, type AgentOptions, type RequestOptions } from 'node:https';
import type { Duplex } from 'node:stream';

/**
 * Node's own agent waits for ever for a proxy's tunnel, and leaves the connection open when the proxy refuses one.
 * Destroying the request mends neither, and either keeps a command from ending.
 */
export class HttpsAgent extends Agent {
  readonly #tunnelMs: number;

  constructor(options: AgentOptions, tunnelMs: number) {
    super(options);
    this.#tunnelMs = tunnelMs;
  }

  override createConnection(
    options: RequestOptions,
    done: (error: Error | null, socket: Duplex) => void,
  ): Duplex | null | undefined {
    const timeout = this.options.proxyEnv?.https_proxy && this.#tunnelMs;
    return super.createConnection({ ...options, ...(timeout && { timeout }) }, (error, socket) => {
      if (error) socket?.destroy();
      done(error, socket);
    });
  }
}
