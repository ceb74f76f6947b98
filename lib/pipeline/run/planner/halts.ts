import { HOUR, SECOND } from '../../../contracts/limits.ts';
import type { Halt } from '../../pubchem/gate.ts';
import type { Waited } from '../run.ts';

// Chosen by hand. Other clients report that a block lasts minutes to hours, and that asking prolongs it; the first 30 s
// match the Retry-After of a recorded block. An outage gets five probes, and then the rest is left to a new run.
const PATIENCE = {
  block: { firstMs: 30 * SECOND, longestMs: HOUR, totalMs: 6 * HOUR },
  outage: { firstMs: 10 * SECOND, longestMs: HOUR, totalMs: 310 * SECOND },
} as const;

/**
 * How long to wait before the next probe, or null when it is time to give up. `inherited` is a halt from before this
 * job, whose wait has been running since.
 */
export function waitBeforeProbe(
  halt: Halt,
  waited: Waited,
  { now, timeScale, inherited }: { now: number; timeScale: number; inherited: boolean },
): { ms: number; waited: Waited } | null {
  const { firstMs, longestMs, totalMs } = PATIENCE[halt.kind];
  const left = totalMs - waited.ms;
  const asked = Math.max(0, halt.notBefore - now);
  if (left <= 0 || asked > left) return null;
  const own = inherited ? 0 : Math.min(firstMs * 2 ** waited.probes, longestMs, left);
  return {
    ms: Math.max(asked, own * timeScale),
    waited: { probes: waited.probes + (inherited ? 0 : 1), ms: waited.ms + Math.max(asked, own) },
  };
}
