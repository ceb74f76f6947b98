import { Asker, type Line, type Sent, whyHalted } from './asker.ts';
import { inchikeysBatch, propertiesBatch, structuresAgree, synonymsBatch } from './batches.ts';
import { type Check, skipped } from './check.ts';
import { LINE_CHECKS } from './line.ts';
import { NAME_PROBES } from './names.ts';
import { firstPage, laterPage, pastLastPage } from './pages.ts';
import type { Probe, Seen } from './probe.ts';
import { tableByCompound, tableColumns, tableParts, wholeTable } from './table.ts';

/** Repeats included. */
export const MOST_REQUESTS = 20;
/** What one check may take of the requests that are nobody's share. */
const MOST_EXTRA = 2;

/** Each comes after those that give it its subjects. */
const PROBES: readonly Probe[] = [
  ...[firstPage, laterPage, pastLastPage],
  ...[wholeTable, tableParts, tableByCompound, tableColumns],
  ...[propertiesBatch, structuresAgree, synonymsBatch, inchikeysBatch],
  ...NAME_PROBES,
];

export interface Examination {
  checks: Check[];
  sent: Sent[];
  /** False if it was cut short, or learnt nothing of PubChem's data. Then it is no pass, even with no contradiction. */
  isConclusive: boolean;
}

/** Tries what the pipeline assumes of PubChem. `onCheck` is told of each check as it begins. */
export async function examine(line: Line, proxy: URL | null, onCheck?: (name: string) => void): Promise<Examination> {
  const asker = new Asker(line);
  const seen: Seen = { cids: [], pointers: [], tables: [] };
  const probed: Check[] = [];
  let keptBack = PROBES.reduce((sum, { share }) => sum + share, 0);
  for (const { name, share, run } of PROBES) {
    onCheck?.(name);
    keptBack -= share;
    asker.limit = Math.min(asker.sent.length + share + MOST_EXTRA, MOST_REQUESTS - keptBack);
    const finding = await run(asker, seen);
    probed.push({ name, ...(finding.outcome === 'skipped' && asker.halt ? skipped(whyHalted(asker.halt)) : finding) });
  }
  const ofLine = Object.entries(LINE_CHECKS).map(([name, check]) => ({ name, ...check(asker, proxy) }));
  const isConclusive = !asker.halt && probed.some(({ outcome }) => outcome !== 'skipped');
  return { checks: [...ofLine, ...probed], sent: asker.sent, isConclusive };
}

/** In place of an examination, where no request may be sent. */
export function withheld(why: string): Examination {
  const names = [...Object.keys(LINE_CHECKS), ...PROBES.map(({ name }) => name)];
  return { checks: names.map((name) => ({ name, ...skipped(why) })), sent: [], isConclusive: false };
}
