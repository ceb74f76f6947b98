import { Agent } from 'node:http';
import type { CloudFormationClient } from '@aws-sdk/client-cloudformation';
import { Failure } from '../../lib/contracts/errors.ts';
import { HttpsAgent } from '../../lib/pipeline/pubchem/network/https-agent.ts';
import { obstacleIn, refusalBy } from '../../lib/pipeline/pubchem/network/obstacles.ts';
import { proxyEnvOf, proxyFor } from '../../lib/pipeline/pubchem/network/proxy.ts';
import type { HttpOptions } from '../../lib/pipeline/store/stores.ts';

/** Shorter than any of the clients' own time-outs, which would not name the proxy. */
const TUNNEL_MS = 4500;

interface Network {
  requestHandler: HttpOptions;
  /** For the clients that the SDK makes to fetch credentials, such as single sign-on's. */
  clientConfig: { requestHandler: HttpOptions };
}

/** A client's configuration with the user's proxy, which the SDK does not look for. */
export function reachingAws<Config extends object>(config: Config, timeouts: object = {}): Config & Network {
  const settings = { keepAlive: true, proxyEnv: proxyEnvOf(process.env) };
  // Given only the settings, the SDK would send a large upload through an agent without them.
  const requestHandler = {
    ...timeouts,
    httpAgent: new Agent(settings),
    httpsAgent: new HttpsAgent(settings, TUNNEL_MS),
  };
  return { ...config, requestHandler, clientConfig: { requestHandler } };
}

/** Makes a command's first call to AWS blame the proxy or the certificate, where one of them is in the way. */
export function namingObstacles(client: CloudFormationClient): CloudFormationClient {
  const barred = (obstacle: string): Failure => new Failure(`AWS cannot be reached: ${obstacle}.`);
  client.middlewareStack.add(
    (next) => async (args) => {
      const { protocol, hostname, port } = args.request as { protocol: string; hostname: string; port?: number };
      const host = port ? `${hostname}:${port}` : hostname;
      const proxy = proxyFor(`${protocol}//${host}`, process.env);
      const result = await next(args).catch((error) => {
        const obstacle = obstacleIn(error, host, proxy);
        throw obstacle ? barred(obstacle) : error;
      });
      if (proxy && (result.response as { statusCode: number }).statusCode === 407)
        throw barred(refusalBy(proxy, 407, host));
      return result;
    },
    { step: 'deserialize', priority: 'low' },
  );
  return client;
}
