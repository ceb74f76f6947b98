/** What the page carries for its script. catalogue/ makes it from the tables, and views/ turns it into markup. */

import { pka_consensus, type SetAsideRow } from '../../contracts/tables/consensus.ts';
import type { CompoundRow } from '../../contracts/tables/lists.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { GroupRow, StructureRow } from '../../contracts/tables/structures.ts';
import { type Loan, NOT_OF_A_STEP, type Step } from '../wording.ts';

/** A compound's place in the index. */
export type Place = number;

export type Places = ReadonlyMap<number | null | undefined, Place>;

/** As much of a compound as a search needs. Entries that PubChem links to no compound are told apart by name. */
export interface Listing {
  cid: number | null;
  title: string;
  /** Other names and registry numbers, best first. */
  names: string[];
  /** Its own and its parent's. */
  inchikeys: string[];
  pkas: number[];
  /** The kind of group of each. */
  sites: (string | null)[];
  /** Why not to take those at face value. */
  caveat?: 'incomplete' | 'low_confidence' | undefined;
  /** How many values were reported. */
  n: number;
  /** The lowest and highest of them that are not bounds. */
  range: [number, number] | null;
  /** The compound whose steps stand in, where this one has none. */
  lender?: { place: Place; as: Loan } | undefined;
}

export type { Step };

const isOfStep = (name: string): name is keyof Step => !NOT_OF_A_STEP.includes(name as never);
export const STEP_COLUMNS = Object.keys(pka_consensus.columns).filter(isOfStep);

/** What the consensus did with a reported value. */
export type Fate =
  | { is: 'used' | 'outlier'; step: number }
  | { is: 'elsewhere'; place: Place }
  | ({ is: 'set_aside' } & Pick<SetAsideRow, 'detail'>)
  | { is: 'unused' };

export const MEASUREMENT_COLUMNS = [
  'pka_value',
  'qualifier',
  'constant',
  'temperature_C',
  'ionic_strength',
  'solvent',
  'nonaqueous',
  'estimated',
  'method',
  'form',
  'flags',
  'clean',
  'text',
  'url',
] as const;

export interface Measurement extends Pick<PkaRow, (typeof MEASUREMENT_COLUMNS)[number]> {
  fate: Fate;
  /** Its place among the references, which many values share. */
  reference: number;
  /** The name that it was reported under, where that is another entry's. */
  reportedFor?: string | undefined;
}

export type Reference = Pick<PkaRow, 'source' | 'citation' | 'doi' | 'pmid'>;

/** A drawing's unit is this fraction of a bond, so that its coordinates are short whole numbers. */
export const BOND_LENGTH = 30;

export type Label = [symbol: string, hydrogens: number, charge: number, isotope: number, unpaired: number];

/** `left` and `right` are double bonds whose second line lies on that side, as seen from the first atom on the page. */
export type BondStyle = 'single' | 'wedge' | 'hash' | 'left' | 'right' | 'double' | 'crossed' | 'triple';

export interface Drawing {
  /** An ordinary carbon has no label. y runs down the page. */
  atoms: [x: number, y: number, label?: Label][];
  bonds: [from: number, to: number, style: BondStyle][];
}

/** A drawing starts at the origin. */
export function sizeOf({ atoms }: Drawing): { width: number; height: number } {
  return { width: Math.max(...atoms.map(([x]) => x)), height: Math.max(...atoms.map(([, y]) => y)) };
}

export const STRUCTURE_COLUMNS = ['smiles', 'inchikey', 'formula', 'molecular_weight', 'kind'] as const;

export type Structure = Pick<StructureRow, (typeof STRUCTURE_COLUMNS)[number]>;

/** A compound's groups, and what to say where none is sure to ionise. */
export interface PageGroups extends Pick<StructureRow, 'ionisable'> {
  verdict: string | null;
  groups: (Omit<GroupRow, 'cid' | 'acid_smiles'> & { similar: { place: Place; step: number; close: boolean }[] })[];
}

/** The rest of a compound, which is unpacked only when its page is opened. */
export interface Details extends PageGroups {
  structure: Structure | null;
  drawing: Drawing | null;
  /** Why it has none, where RDKit failed on it. */
  fault?: string;
  /** The form of its parent that the drawing shows, with the steps' numbering. Null where it shows `structure` itself. */
  drawn: string | null;
  steps: Step[];
  /** Stereoisomers whose values differ. */
  isomers: Place[];
  measurements: Measurement[];
  /** Texts that gave no value. */
  unread: { source: string | null; text: string }[];
}

/** What became of one identifier of a user's row, once for each CID that PubChem gave. */
export interface Answer extends Pick<CompoundRow, 'identifier' | 'status' | 'cid' | 'reason'> {
  title: string | null;
  doubt?: string | undefined;
  /** The compound that has its values. */
  match: { place: Place; as: 'exact' | 'parent' } | null;
}

/** One row of a user's list. */
export interface Substance {
  row: number;
  title: string;
  /** In the order of the list's `columns`. */
  cells: string[];
  answers: Answer[];
  /** The one compound that all of those come to, by the rule of `lookup`. */
  match: Answer['match'];
  /** For a compound that has no page. */
  groups?: PageGroups | undefined;
}

export interface UserList {
  name: string;
  columns: string[];
  substances: Substance[];
}

/** Details are packed in groups: one at a time would hardly compress, and all at once would be slow to open. */
export const DETAILS_IN_A_PART = 250;

/** The page's packed data, by the name of each part. */
export interface Parts {
  index: Listing[];
  references: Reference[];
  list: UserList;
  [details: `details-${number}`]: Details[];
}
