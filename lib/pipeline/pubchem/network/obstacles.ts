// What stands between this machine and a server, and will not yield to asking again. Each is worded as a clause.

const UNREACHABLE = new Set(['ENOTFOUND', 'EAI_AGAIN', 'ECONNREFUSED', 'ENETUNREACH', 'EHOSTUNREACH']);
const UNTRUSTED = /^(UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)|(DEPTH_ZERO_)?SELF_SIGNED_CERT|CERT_UNTRUSTED)/;

export function isUnreachable({ code = '' }: NodeJS.ErrnoException): boolean {
  return UNREACHABLE.has(code);
}

/** The proxy or the certificate that is to blame for an error, if either is. */
export function obstacleIn(error: NodeJS.ErrnoException, host: string, proxy: URL | null): string | null {
  const { code = '', statusCode } = error as NodeJS.ErrnoException & { statusCode?: number };
  if (UNTRUSTED.test(code))
    return `the certificate of ${host} is not trusted; if your network inspects HTTPS, set NODE_EXTRA_CA_CERTS to a file with its root certificate`;
  if (!proxy) return null;
  if (isUnreachable(error)) return `the proxy ${proxy.host} cannot be reached (${code})`;
  if (code !== 'ERR_PROXY_TUNNEL') return null;
  return statusCode ? refusalBy(proxy, statusCode, host) : `the proxy ${proxy.host} opened no connection to ${host}`;
}

export function refusalBy(proxy: URL, status: number, host: string): string {
  if (status !== 407)
    return `the proxy ${proxy.host} ${status < 500 ? 'refuses access to' : 'cannot reach'} ${host} (HTTP ${status})`;
  return proxy.username
    ? `the proxy ${proxy.host} did not accept the user name and password (HTTP 407)`
    : `the proxy ${proxy.host} wants a user name and password, as in ${proxy.protocol}//USER:PASSWORD@${proxy.host} (HTTP 407)`;
}
