import { HOUR, MINUTE, SECOND } from '../../contracts/limits.ts';

export interface Throttling {
  /** The worse of the count and time meters. The service meter is PubChem's own load, and is left out. */
  ours: 'green' | 'yellow' | 'red';
  blocked: boolean;
  /** The service meter is Black: PubChem has more work than it can do, whoever is asking. */
  overloaded: boolean;
  /** How much longer PubChem says that the block lasts. */
  remainingMs: number;
}

/** Reads an `X-Throttling-Control` header. A blacklisted client sees three Green meters and a closing remark. */
export function readThrottling(header: string | null): Throttling {
  const text = header?.toLowerCase() ?? '';
  const colours = Array.from(text.matchAll(/request (?:count|time) status:\s*(\w+)/g), (meter) => meter[1]);
  const [hours = 0, minutes = 0, seconds = 0] =
    text
      .match(/remaining blocking time:\s*(\d+):(\d+):(\d+)/)
      ?.slice(1)
      .map(Number) ?? [];
  const remainingMs = hours * HOUR + minutes * MINUTE + seconds * SECOND;
  return {
    ours: (['red', 'yellow'] as const).find((colour) => colours.includes(colour)) ?? 'green',
    blocked: remainingMs > 0 || colours.includes('black') || text.includes('blacklisted'),
    overloaded: /service status:\s*black/.test(text),
    remainingMs,
  };
}

/** `Retry-After` is a number of seconds or a date. The cap of a day is ours. */
export function retryAfterMs(header: string | undefined, now: number): number {
  if (!header) return 0;
  const ms = /^\s*\d+(\.\d+)?\s*$/.test(header) ? Number(header) * SECOND : Date.parse(header) - now;
  return ms > 0 ? Math.min(ms, 24 * HOUR) : 0;
}
