import type { Pointer } from '../../science/parser/rows/pointer.ts';
import type { Properties } from '../pubchem/batch-shapes.ts';
import type { TableRecord } from '../pubchem/shapes.ts';
import type { Asker, Reply } from './asker.ts';
import { contradicted, type Finding, skipped } from './check.ts';

/** What earlier replies gave, from which later checks take their subjects. */
export interface Seen {
  firstPage?: { totalPages: number; entries: number };
  /** The compounds with a text of their own. They are the well-known ones, which have registry numbers. */
  cids: number[];
  pointers: Pointer[];
  /** Every reply that held some of IUPAC's table. */
  tables: string[];
  /** The rows that came when the whole table was asked for. */
  table?: TableRecord[];
  properties?: Map<number, Properties>;
  synonyms?: Map<number, string[]>;
}

/** A check that asks PubChem. */
export interface Probe {
  name: string;
  /** The requests that are kept back for it, whatever befalls the checks before. */
  share: number;
  run(asker: Asker, seen: Seen): Promise<Finding>;
}

/** A harvest's name says where a run stores a reply. Nothing is stored here. */
export const NO_HARVEST = { harvest: '' };

export function unanswered(reply: Exclude<Reply, { got: 'answer' }>, what: string, meaning: string): Finding {
  return reply.got === 'nothing'
    ? skipped(reply.why)
    : contradicted(`PubChem did not give ${what} (${reply.cause}).`, meaning);
}

/** Up to `count` items, from all along the list. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, at) => items[Math.floor((at * items.length) / length)] as Item);
}
