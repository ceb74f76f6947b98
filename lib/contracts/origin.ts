import { BadInput } from './errors.ts';
import { PUBCHEM_LIMITS } from './limits.ts';

export const PUBCHEM_ORIGIN = 'https://pubchem.ncbi.nlm.nih.gov';

const SLOWEST_RATE = 0.1;

export function parseOrigin(text: string): string {
  const url = URL.parse(text);
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.href !== `${url.origin}/`) {
    throw new BadInput(`The PubChem URL must be an origin such as http://127.0.0.1:8900, not "${text}".`);
  }
  return url.origin;
}

export function isLoopback(origin: string): boolean {
  return /^(localhost|\[::1\]|127(\.\d+){3})$/.test(new URL(origin).hostname);
}

/** Answers are remembered per realm, so that a stand-in's never pass for PubChem's. */
export function realmOf(origin: string): string {
  return isLoopback(origin) ? 'loopback' : new URL(origin).host;
}

export function checkRate(rate: number, origin: string): void {
  if (!Number.isFinite(rate) || rate < SLOWEST_RATE) {
    throw new BadInput(`The rate must be at least ${SLOWEST_RATE} requests a second, not ${rate}.`);
  }
  if (rate > PUBCHEM_LIMITS.requestsPerSecond && !isLoopback(origin)) {
    throw new BadInput(
      `PubChem allows ${PUBCHEM_LIMITS.requestsPerSecond} requests a second, so a rate of ${rate} is only for a loopback origin.`,
    );
  }
}

/** The contact goes into a header's comment, which takes printable ASCII and no brackets. */
export function checkContact(contact: string): void {
  if (!/^[!-'*-~]{3,200}$/.test(contact) || !/.@.|^https?:\/\//.test(contact)) {
    throw new BadInput(`The contact must be an e-mail address or a URL in plain ASCII, not "${contact}".`);
  }
}
