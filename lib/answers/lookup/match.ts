import { stepValue } from '../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import { neutralKey, type Structures, skeletonOf } from '../published/structures.ts';
import { type Compound, hasValues, unlinkedCompound } from './compound.ts';
import { BASES, type Basis, type Lead } from './leads.ts';

/** What the tables make of one identifier. */
export interface Match {
  /** `none` with a `basis` is a known compound that has no values; without one, nothing is known. */
  outcome: 'exact' | 'parent' | 'ambiguous' | 'none';
  basis: Basis | null;
  /** The compound that the identifier names, where the tables have it. */
  named: Compound | null;
  /** The compound whose values answer for it. */
  answer: Compound | null;
  /** The named compound's parent, or its own key where it has none. */
  inchikey: string | null;
  /** All that an ambiguous identifier fits; otherwise the unrelated compounds that it fits less well. */
  others: Compound[];
  /** Whether the depositor filed the values under another CID, and only linked this one too. */
  lent: boolean;
}

/** What an identifier leads to, before the compounds are read. */
export interface Clue {
  leads: Lead[];
  unlinked: PkaRow[];
  /** The parent of a structure that the user gave. */
  parentKey: string | null;
}

export const NO_MATCH: Match = {
  outcome: 'none',
  basis: null,
  named: null,
  answer: null,
  inchikey: null,
  others: [],
  lent: false,
};

/** Stereoisomers whose steps agree this closely are one answer. Maleic and fumaric acid's do not. */
const SAME_STEP = 0.3;

/** The CIDs that `Matcher` needs for this clue. */
export function cidsFor({ leads, parentKey }: Clue, structures: Structures): number[] {
  const parents = [parentKey, ...leads.map(({ cid }) => structures.of(cid)?.parent_inchikey)];
  const relatives = parents.flatMap((key) => (key ? structures.withSkeleton(key) : []));
  return [...leads, ...relatives].map(({ cid }) => cid);
}

export function areRelated(a: Match, b: Match): boolean {
  if (a.inchikey && b.inchikey) return skeletonOf(a.inchikey) === skeletonOf(b.inchikey);
  return a.named === b.named || (a.answer !== null && a.answer === b.answer);
}

export class Matcher {
  readonly #structures: Structures;
  readonly #compounds: ReadonlyMap<number, Compound>;

  constructor(structures: Structures, compounds: ReadonlyMap<number, Compound>) {
    this.#structures = structures;
    this.#compounds = compounds;
  }

  /** The best kind of lead decides, as long as all leads of that kind agree. */
  match({ leads, unlinked, parentKey }: Clue): Match {
    if (leads.length === 0 && parentKey)
      return this.#throughParent({ ...NO_MATCH, basis: 'structure', inchikey: parentKey });
    const matches = leads
      .map((lead) => this.#follow(lead))
      .filter(saysSomething)
      .sort(bestFirst);
    const [best] = matches;
    if (unlinked.length > 0 && !matches.some(({ answer }) => answer)) {
      const entry = unlinkedCompound(unlinked);
      return { ...NO_MATCH, outcome: 'exact', basis: 'depositor', named: entry, answer: entry };
    }
    if (!best) return NO_MATCH;

    const rivals = matches.filter((match) => weightOf(match) === weightOf(best));
    if (rivals.every((rival) => agree(best, rival))) {
      const others = matches.filter((match) => match.answer && !areRelated(best, match));
      return { ...best, others: others.flatMap(({ named }) => named ?? []) };
    }
    const outcome = rivals.some(({ answer }) => answer) ? 'ambiguous' : 'none';
    return { ...NO_MATCH, outcome, basis: best.basis, others: rivals.flatMap(({ named }) => named ?? []) };
  }

  /** Compounds with values that differ from this one only in stereochemistry or isotopes. */
  isomersOf({ inchikey }: Match): Compound[] {
    const rows = inchikey ? this.#structures.withSkeleton(inchikey) : [];
    return rows.flatMap(({ cid }) => this.#compounds.get(cid) ?? []).filter(hasValues);
  }

  #follow({ cid, basis }: Lead): Match {
    const named = this.#compounds.get(cid) as Compound;
    const { parent_inchikey, inchikey = null } = named.structure ?? {};
    const known = { ...NO_MATCH, basis, named, inchikey: parent_inchikey ?? (inchikey && neutralKey(inchikey)) };
    if (named.steps.length > 0) return { ...known, outcome: 'exact', answer: named };
    const parent = this.#throughParent(known);
    if (parent.answer?.steps.length || !hasValues(named)) return parent;

    const filed = named.values.map((row) => this.#compounds.get(row.cid ?? 0)).find((other) => other?.steps.length);
    return { ...known, outcome: 'exact', answer: filed ?? named, lent: filed !== undefined };
  }

  #throughParent(known: Match): Match {
    const forms = (known.inchikey ? this.#structures.withParent(known.inchikey) : []).flatMap(
      ({ cid }) => this.#compounds.get(cid) ?? [],
    );
    const answer = forms.find(({ steps }) => steps.length > 0) ?? forms.find(hasValues);
    return answer ? { ...known, outcome: 'parent', answer } : known;
  }
}

/** A bare CID that the tables do not hold may be a salt of a compound that they do. */
function saysSomething({ basis, named, answer }: Match): boolean {
  return basis !== 'cid' || answer !== null || Boolean(named?.structure);
}

/** A title outranks a synonym, and a main synonym a minor one. A depositor's name counts as a main synonym. */
function weightOf({ basis }: Match): number {
  return BASES.indexOf(basis === 'depositor' ? 'synonym' : (basis as Basis));
}

function bestFirst(a: Match, b: Match): number {
  const support = ({ answer }: Match): number => answer?.steps.reduce((sum, { n }) => sum + n, 1) ?? 0;
  const isForm = ({ outcome, named }: Match): number =>
    Number(outcome !== 'exact' || named?.structure?.kind === 'salt');
  return (
    weightOf(a) - weightOf(b) ||
    Number(!a.answer) - Number(!b.answer) ||
    isForm(a) - isForm(b) ||
    support(b) - support(a)
  );
}

function agree(a: Match, b: Match): boolean {
  if (!areRelated(a, b)) return false;
  if (a.inchikey === b.inchikey) return true;
  return (a.answer?.steps ?? []).every((step) =>
    (b.answer?.steps ?? []).every(
      (other) => other.charge !== step.charge || Math.abs(stepValue(other) - stepValue(step)) <= SAME_STEP,
    ),
  );
}
