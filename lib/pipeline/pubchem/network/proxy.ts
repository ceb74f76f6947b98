// Node's agents do the proxying, but their reading of the variables is not what users of curl expect: an address with
// no scheme and a SOCKS proxy are ignored in silence, a domain does not cover its hosts, and an error quotes the password.
import { BlockList, isIP } from 'node:net';
import { BadInput } from '../../../contracts/errors.ts';

type Environment = Record<string, string | undefined>;

/** The proxy for requests to `url`, or null where they go direct. Its `href` may hold a password: show its `host`. */
export function proxyFor(url: string, environment: Environment): URL | null {
  const target = new URL(url);
  return exceptionsIn(environment).some((entry) => covers(entry, target))
    ? null
    : proxyIn(environment, target.protocol === 'https:' ? 'https_proxy' : 'http_proxy');
}

/** The same settings as an agent's `proxyEnv`, for a client that talks to hosts of its own choosing. */
export function proxyEnvOf(environment: Environment): Environment {
  return {
    http_proxy: proxyIn(environment, 'http_proxy')?.href,
    https_proxy: proxyIn(environment, 'https_proxy')?.href,
    no_proxy: exceptionsIn(environment)
      .flatMap((entry) => [entry, `.${entry}`])
      .join(),
  };
}

/** Settings that send every request through one proxy, or none through any. */
export function proxyEnvThrough(proxy: URL | null): Record<string, string> {
  return proxy ? { http_proxy: proxy.href, https_proxy: proxy.href } : {};
}

function setting(environment: Environment, name: string): string {
  return (environment[name] || environment[name.toUpperCase()] || '').trim();
}

function proxyIn(environment: Environment, name: 'http_proxy' | 'https_proxy'): URL | null {
  const text = setting(environment, name);
  if (!text) return null;
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  const variable = environment[name] ? name : name.toUpperCase();
  // An unescaped / or # in a password ends the host early, and the password would pass for a port.
  if (!url || `${url.pathname}${url.search}${url.hash}`.includes('@')) {
    throw new BadInput(
      `${variable} must be an address such as http://proxy.example.org:3128, with any / ? or # in a password written as %2F, %3F or %23.`,
    );
  }
  if (!/^https?:$/.test(url.protocol))
    throw new BadInput(`${variable} names a proxy that is not http:// or https://, and pka can use no other kind.`);
  if (!agentsCanProxy()) {
    throw new BadInput(
      `${variable} is set, but Node ${process.versions.node} would ignore it; run "npm rebuild node", or use Node 24.5 or later.`,
    );
  }
  for (const part of ['username', 'password'] as const) url[part] = decodable(url[part]);
  return url;
}

/** Node 24 has `proxyEnv` from 24.5. Before that, an agent takes the option and connects directly. */
function agentsCanProxy(): boolean {
  return process.versions.node.localeCompare('24.5', 'en', { numeric: true }) >= 0;
}

/** A password whose % is not an escape is taken as it was typed. */
function decodable(text: string): string {
  try {
    decodeURIComponent(text);
    return text;
  } catch {
    return text.replaceAll('%', '%25');
  }
}

function exceptionsIn(environment: Environment): string[] {
  const entries = setting(environment, 'no_proxy')
    .toLowerCase()
    .split(/[\s,]+/);
  return entries.map((entry) => entry.replace(/^\*?\./, '')).filter(Boolean);
}

/** An entry is `*`, a host or domain with or without a port, or a range of addresses such as 10.0.0.0/8. */
function covers(entry: string, { hostname, port, protocol }: URL): boolean {
  const address = hostname.replace(/^\[|\]$/g, '');
  const [, network = '', bits] = entry.match(/^(.+)\/(\d+)$/) ?? [];
  const version = isIP(address);
  if (version && isIP(network) === version && Number(bits) <= (version === 4 ? 32 : 128)) {
    const [range, family] = [new BlockList(), version === 4 ? 'ipv4' : 'ipv6'] as const;
    range.addSubnet(network, Number(bits), family);
    return range.check(address, family);
  }
  const names = [address, hostname, `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`];
  return entry === '*' || names.some((name) => name === entry || (!version && name.endsWith(`.${entry}`)));
}
