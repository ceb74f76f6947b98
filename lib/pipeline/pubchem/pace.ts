import { PUBCHEM_LIMITS, SECOND, SLOTS } from '../../contracts/limits.ts';
import type { Throttling } from './throttling.ts';

// Only PUBCHEM_LIMITS are PubChem's own. The other numbers here were chosen by hand, and not measured against PubChem.

/** Past the server's own time-out, so that a request which we give up on is no longer running there. */
export const REQUEST_TIMEOUT_MS = PUBCHEM_LIMITS.requestMs + 2 * SECOND;

/**
 * 25 ms in a second: room for one request to travel faster than the one before it. It covers what the `simulation`
 * benchmark assumes, 20 ms of jitter and clocks 4 ms apart. With no margin, that puts a sixth request into a second.
 */
const MARGIN = 0.025;

export interface Pace {
  slots: number;
  /** The least time between two requests of one slot. */
  intervalMs: number;
  /** 1 at PubChem's rates. Above them the server is a stand-in, and our own waits shrink with the interval. */
  timeScale: number;
}

/** A lower rate uses fewer slots, so that it also holds within each second. */
export function paceFor(rate: number): Pace {
  const slots = Math.min(SLOTS, Math.ceil(rate));
  return {
    slots,
    intervalMs: (slots / rate) * SECOND * (1 + MARGIN),
    timeScale: Math.min(1, PUBCHEM_LIMITS.requestsPerSecond / rate),
  };
}

export function requestsPerSecond({ slots, intervalMs }: Pace): number {
  return (slots * SECOND) / intervalMs;
}

/** How many times slower than its pace every slot goes, as of a moment. It fades from there. */
export interface Slowdown {
  factor: number;
  at: number;
}

export const FULL_SPEED: Slowdown = { factor: 1, at: 0 };

/** PubChem sets the colours: Yellow from half of a limit, Red from three quarters. How much to slow down is our choice. */
export const SLOWDOWN_FACTORS: Record<Throttling['ours'], number> = { green: 1, yellow: 2, red: 4 };

/** Half of PubChem's one-minute window, so that the meters show the effect before we are back at speed. */
const RECOVERY_HALF_LIFE_MS = 30 * SECOND;

export function factorAt({ factor, at }: Slowdown, now: number, { timeScale }: Pace): number {
  return 1 + (factor - 1) * 0.5 ** (Math.max(0, now - at) / (RECOVERY_HALF_LIFE_MS * timeScale));
}

/** The pause before attempt `failures + 1`: 1 to 1.5 s, then twice that each time. */
export function backoffMs(failures: number, random: number, { timeScale }: Pace): number {
  return 2 ** (failures - 1) * SECOND * (1 + random / 2) * timeScale;
}
