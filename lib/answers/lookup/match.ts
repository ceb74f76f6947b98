import { type ConsensusRow, stepValue } from '../../contracts/tables/consensus.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import { mayBeCounterIons } from '../../science/answering.ts';
import { neutralKey, skeletonOf } from '../../science/chemistry/inchikey.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import { round } from '../../science/parser/values/scale.ts';
import type { Published } from '../published/published.ts';
import type { Loan } from '../wording.ts';
import { type Compound, hasValues, readCompound, unlinkedCompound } from './compound.ts';
import type { Ground, Lead } from './leads.ts';
import { moleculeCache } from './parents.ts';

/** What the tables make of one identifier. */
export interface Match {
  /** `none` with a `ground` is a known compound that has no values; without one, nothing is known. */
  outcome: 'exact' | 'parent' | 'ambiguous' | 'doubtful' | 'none';
  ground: Ground | null;
  /** The compound that the identifier names, where the tables have it. */
  named: Compound | null;
  /** The compound whose values answer for it. */
  answer: Compound | null;
  /** How those two are related, where they differ. */
  loan: Loan | null;
  /** The named compound's parent, or its own key where it has none. */
  inchikey: string | null;
  /** All that an ambiguous identifier fits; otherwise the unrelated compounds that it fits less well. */
  others: (Match & { named: Compound })[];
}

/** What an identifier leads to, before the compounds are read. */
export interface Clue {
  leads: readonly Lead[];
  unlinked?: PkaRow[];
  /** The parent of a structure that the user gave. */
  parentKey?: string | null;
  /** All that was made of that structure, where the tables do not hold it. */
  typed?: Molecule;
  /** Where it was not given as a structure. */
  ground?: Ground;
  doubt?: string;
}

export const NO_MATCH: Match = {
  outcome: 'none',
  ground: null,
  named: null,
  answer: null,
  loan: null,
  inchikey: null,
  others: [],
};

/**
 * Steps of stereoisomers this close are one step. It is a judgement: above the 0.1 to 0.2 by which laboratories differ,
 * and well below the 1.1 between maleic and fumaric acid.
 */
const SAME_STEP = 0.3;

/** Follows leads to compounds, and compounds to their answers. It reads each compound once, so they compare by `===`. */
export class Matcher {
  readonly #published: Published;
  readonly #compounds = new Map<number, Compound>();
  readonly #parents = new Map<string, Match>();
  /** For a part of a salt, which many rows share. */
  readonly moleculeOf = moleculeCache();

  constructor(published: Published) {
    this.#published = published;
  }

  /** The best kind of lead decides, as long as all leads of that kind agree. */
  match({ leads, unlinked = [], parentKey, typed, ground = 'structure' }: Clue): Match {
    if (leads.length === 0 && parentKey) return { ...this.#ofParent(parentKey), ground };
    if (leads.length === 0 && typed?.ionising_parts) return { ...NO_MATCH, ground };
    const matches = leads
      .map((lead) => this.follow(lead))
      .filter(saysSomething)
      .sort(bestFirst);
    if (unlinked.length > 0 && !matches.some(({ answer }) => answer)) {
      const entry = unlinkedCompound(unlinked);
      return { ...NO_MATCH, outcome: 'exact', ground: 'depositor', named: entry, answer: entry };
    }
    const [best] = matches;
    if (!best) return NO_MATCH;

    const rivals = matches.filter((match) => weightOf(match) === weightOf(best));
    if (rivals.every((rival) => areRelated(best, rival) && stepsAgree(best, rival)))
      return { ...best, others: matches.filter((match) => match.answer && !areRelated(best, match)) };
    const outcome = rivals.some(({ answer }) => answer) ? 'ambiguous' : 'none';
    return { ...NO_MATCH, outcome, ground: best.ground, others: rivals };
  }

  follow({ cid, ground }: Lead): Match & { named: Compound } {
    const named = this.#compound(cid);
    const { parent_inchikey = null, inchikey } = named.structure ?? {};
    const known = { ...NO_MATCH, ground, inchikey: parent_inchikey ?? (inchikey ? neutralKey(inchikey) : null) };
    return { ...known, ...this.#answer(named, parent_inchikey), named };
  }

  /** The stereoisomers and labelled forms that say something else: any values where it has none, or other steps. */
  isomersOf(match: Match): Compound[] {
    const rows = match.inchikey ? this.#published.structures.withSkeleton(match.inchikey) : [];
    const isomers = [...new Set(rows.map(({ parent_inchikey }) => parent_inchikey as string))]
      .filter((key) => key !== match.inchikey)
      .map((key) => this.#ofParent(key))
      .filter((isomer) => !match.answer?.steps.length || !stepsAgree(match, isomer));
    return [...new Set(isomers.flatMap(({ answer }) => answer ?? []))];
  }

  #ofParent(inchikey: string): Match {
    if (!this.#parents.has(inchikey))
      this.#parents.set(inchikey, { ...NO_MATCH, ground: 'structure', inchikey, ...this.#answer(null, inchikey) });
    return this.#parents.get(inchikey) as Match;
  }

  /** The published rule says whose steps answer. Where nobody has steps, what was reported is still worth showing. */
  #answer(named: Compound | null, parentKey: string | null): Pick<Match, 'outcome' | 'answer' | 'loan'> {
    const { answerOf, structures } = this.#published;
    const { answer_cid, answer_as } = answerOf(named?.cid ?? null, parentKey);
    const forms = (): Compound[] =>
      (parentKey ? structures.withParent(parentKey) : [])
        .map(({ cid }) => this.#compound(cid))
        .filter((form) => !form.structure?.answer_cid);
    const answer = answer_cid === null ? [named ?? [], forms()].flat().find(hasValues) : this.#compound(answer_cid);
    if (!answer) return { outcome: 'none', answer: null, loan: null };
    if (answer === named) return { outcome: 'exact', answer, loan: null };
    const { kind, parent_inchikey } = answer.structure ?? {};
    const isForm = answer_as !== 'exact' && parent_inchikey === parentKey;
    return { outcome: answer_as ?? 'parent', answer, loan: isForm ? (kind === 'single' ? 'parent' : 'salt') : 'entry' };
  }

  #compound(cid: number): Compound {
    if (!this.#compounds.has(cid)) this.#compounds.set(cid, readCompound(this.#published, cid));
    return this.#compounds.get(cid) as Compound;
  }
}

/** Whether they are forms or stereoisomers of one compound. */
export function areRelated(a: Match, b: Match): boolean {
  if (a.inchikey && b.inchikey) return skeletonOf(a.inchikey) === skeletonOf(b.inchikey);
  return a.named === b.named || (a.answer !== null && a.answer === b.answer);
}

/** Two isomers that both have steps agree if they have one in common, and none between the same charges that differs. */
export function stepsAgree(a: Match, b: Match): boolean {
  const [ours = [], theirs = []] = [a.answer?.steps, b.answer?.steps];
  if (a.inchikey === b.inchikey || ours.length === 0 || theirs.length === 0) return true;
  const pairs = ours.flatMap((one) => theirs.map((other) => [one, other] as const));
  const areClose = ([one, other]: readonly [ConsensusRow, ConsensusRow]): boolean =>
    round(Math.abs(stepValue(one) - stepValue(other))) <= SAME_STEP;
  const sameCharge = pairs.filter(([one, other]) => one.charge !== null && one.charge === other.charge);
  const uncharged = pairs.filter(([one, other]) => one.charge === null || other.charge === null);
  return sameCharge.every(areClose) && [...sameCharge, ...uncharged].some(areClose);
}

/** A bare CID that the tables do not hold may be a salt of a compound that they do. */
function saysSomething({ ground, named, answer }: Match & { named: Compound }): boolean {
  return ground !== 'cid' || answer !== null || named.structure !== null;
}

/** A title outranks a synonym, and a main synonym a minor one. A depositor's name counts as a main synonym. */
function weightOf({ ground }: Match): number {
  return ground === 'title' ? 0 : ground === 'minor_synonym' ? 2 : 1;
}

/** Among equal leads: steps before bare values, an ionising counter-ion last, a parent before a salt, the best measured. */
function bestFirst(a: Match, b: Match): number {
  const [ours, theirs] = [a, b].map((match) => [
    weightOf(match),
    Number(!match.answer?.steps.length) + Number(!match.answer),
    Number(match.answer !== null && mayBeCounterIons(match.answer.steps)),
    Number(match.outcome !== 'exact' || match.named?.structure?.kind === 'salt'),
    -(match.answer?.steps ?? []).reduce((sum, { n }) => sum + n, 0),
  ]) as [number[], number[]];
  return ours.map((rank, at) => rank - (theirs[at] as number)).find(Boolean) ?? 0;
}
