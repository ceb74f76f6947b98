import { CHUNK_REQUESTS, LISTS_PER_RUN, STEP_FUNCTIONS_LIMITS } from '../../../contracts/limits.ts';
import { scatter } from '../../scatter.ts';

/** Each wave of the tail takes this share of what is left. */
const TAIL_SHARE = 7 / 8;

/**
 * Cuts a round into chunks: waves of one chunk for each slot, full while there is plenty, then shorter and shorter.
 * The short ones go to whichever slots finish first, so all slots end together.
 */
export function chunksOf<Item>(items: readonly Item[], slots: number, taper: boolean): Item[][] {
  const chunks: Item[][] = [];
  for (let at = 0; at < items.length; ) {
    const share = ((items.length - at) / slots) * (taper ? TAIL_SHARE : 1);
    const size = Math.min(CHUNK_REQUESTS, Math.max(1, Math.floor(share)));
    for (let slot = 0; slot < slots && at < items.length; slot++, at += size) chunks.push(items.slice(at, at + size));
  }
  return chunks;
}

/**
 * Moves neighbours far apart, and puts another item first. What looks like an outage may be a stretch of a sorted list
 * that PubChem always fails on, and then neither the next probe nor the next chunk should be more of the same.
 */
export function scattered<Item>(items: readonly Item[]): Item[] {
  const placed = items.map((item, at) => ({ item, place: scatter(items.length - at) })).slice(1);
  return [...placed.sort((a, b) => a.place - b.place).map(({ item }) => item), ...items.slice(0, 1)];
}

/**
 * The most history events that one pass through the state machine's loop can add, with every retry used, and that one
 * chunk can add. A test derives both from the definition.
 */
export const EVENTS = { step: 80, chunk: 10 } as const;

/** No round starts beyond this. The rest of the history is kept for publishing every list and finishing. */
export const EVENT_BUDGET = STEP_FUNCTIONS_LIMITS.historyEvents - (2 * LISTS_PER_RUN + 5) * EVENTS.step;
