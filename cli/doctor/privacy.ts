import { isIP } from 'node:net';
import { homedir } from 'node:os';

const REMOVED = '[removed]';
/** Neither an enzyme's number, EC 1.1.1.1, nor a ring system's, tricyclo[3.3.1.13,7], is an address. */
const IPV4 = /(?<![\w.]|EC |cyclo[[(])(?:\d{1,3}\.){3}\d{1,3}(?!\w|\.\d)/g;
const IPV6 = /(?<![\w:])(?:[\da-f]{0,4}:){2,7}[\da-f]{1,4}(?![\w:])/gi;
/** ARNs, account ids, e-mail addresses and logins in a URL. In PubChem's data these would hit SMILES and vendors' codes. */
const IN_MESSAGES = /\barn:[^\s"'<>)]+|(?<!\d)\d{12}(?!\d)|[\w.%+:-]{1,200}@[\w-]+(?:\.[\w-]+)*/g;

export interface Scrubber {
  /** For a good reply, which must stay readable by the parser. */
  data(text: string): string;
  /** For anything else. */
  message(text: string): string;
}

export function scrubberOf(contact: string | undefined, proxy: URL | null): Scrubber {
  const login = proxy?.username ? [proxy.username, proxy.password].map(decodeURIComponent) : [];
  const ofProxy = [proxy?.hostname, proxy?.username, proxy?.password, ...login];
  const secrets = [contact, homedir(), Buffer.from(login.join(':')).toString('base64'), ...ofProxy]
    .filter((secret): secret is string => secret !== undefined && secret.length > 1)
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .sort((a, b) => b.length - a.length)
    .map((secret) => secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const known = new RegExp(`(?<![a-z\\d])(?:${secrets.join('|') || '(?!)'})(?![a-z\\d])`, 'gi');
  const address = (text: string): string => (isIP(text) ? REMOVED : text);
  const data = (text: string): string => text.replace(known, REMOVED).replace(IPV4, address).replace(IPV6, address);
  return { data, message: (text) => data(text.replace(IN_MESSAGES, REMOVED)) };
}
