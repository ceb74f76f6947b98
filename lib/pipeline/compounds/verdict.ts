import { LOSS_LIMIT } from '../../contracts/limits.ts';
import { counted, figure } from '../../contracts/words.ts';
import { FEW } from '../pubchem/batch-shapes.ts';

/**
 * What the latest answer for a compound was worth. A flawed one is `suspect`, and asked for again by the next run. If it
 * is flawed then too, or says nothing, PubChem is taken to be `lacking` a good one.
 */
export type Standing = 'sound' | 'suspect' | 'lacking';

/** One compound of a reply. */
export interface Seen {
  cid: number;
  /** Undefined for a compound that was never answered for. */
  before: Standing | undefined;
  /** Whether the reply says nothing of it. */
  blank: boolean;
  flaw: string | null;
  /** Whether the record is unlike its last sound one. Records are corrected now and then, but not many at once. */
  isAnother: boolean;
  /** Whether PubChem should have something for it. A user's list can hold numbers that are no compound's. */
  expected: boolean;
}

export function standingOf({ before, blank, flaw }: Seen): Standing {
  if (!blank && !flaw) return 'sound';
  return blank || (before && before !== 'sound') ? 'lacking' : 'suspect';
}

/**
 * Why a whole reply cannot be believed, or null. Compounds that were already known to lack a good answer prove nothing:
 * they fall due together, so a healthy PubChem can answer a batch of them with nothing but gaps.
 */
export function faultOfReply(compounds: readonly Seen[]): string | null {
  const telling = compounds.filter(({ before }) => before === undefined || before === 'sound');
  const flawed = telling.filter(({ flaw }) => flaw);
  const lost = telling.filter(({ blank, before }) => blank && before);
  const others = telling.filter(({ isAnother }) => isAnother);
  const absent = telling.filter(({ blank, before, expected }) => blank && (before || expected));
  const tests: [Seen[], share: number, what: string][] = [
    [flawed, LOSS_LIMIT, flawed[0]?.flaw ?? ''],
    [lost, LOSS_LIMIT, 'what PubChem gave before is missing'],
    [others, LOSS_LIMIT, 'the record is not the one that PubChem gave before'],
    [absent, 1 / 2, 'there is nothing'],
  ];
  const [found, , what] = tests.find(([{ length }, share]) => length >= FEW && length > share * telling.length) ?? [];
  if (!found) return null;
  return `for ${figure(found.length)} of a reply's ${counted(compounds.length, 'compound')}, such as CID ${found[0]?.cid}, ${what}`;
}
