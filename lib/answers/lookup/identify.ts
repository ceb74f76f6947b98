import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { Identifier } from '../../list-files/list.ts';
import { reasonFor } from '../../science/chemistry/pool/batch.ts';
import type { Published } from '../published/published.ts';
import type { Compound } from './compound.ts';
import { doubted, NO_CLAIM, whyDoubted } from './doubts.ts';
import { GroupFinder, type Groups } from './groups.ts';
import { isMinor, type Lead, type Leads, leadFinder, leadsOf } from './leads.ts';
import { type Clue, type Match, type Matcher, NO_MATCH } from './match.ts';
import { type Drawn, parentOf } from './parents.ts';
import { type Part, partsOf, saltClue } from './salts.ts';
import { suggester } from './suggest.ts';

export type Valid = Extract<Identifier, { status: 'ok' }>;

/** A match, with all that is said of it. */
export interface Details extends Match, Groups {
  /** Its stereoisomers that have values where it has no steps, or other steps than it has. */
  isomers: Compound[];
  /** Entries of this name with no CID, whose rows the answer does not hold. */
  unlinked: PkaRow[];
  /** The parts of a salt or mixture in which more than one ionises. */
  parts: Part[];
  /** Whether values were left out for their depositors' terms: `all` if that leaves it without its steps. */
  withheld: 'all' | 'some' | null;
  /** The match on all depositors' values, where only some may be given. It is for comparing, never for showing. */
  unrestricted?: Match;
}

export interface Identified extends Details {
  by: Pick<Valid, 'kind' | 'identifier'>;
  /** Whether a list run has asked PubChem about it. */
  asked: boolean;
  /** What speaks against the compound in `named`, as a clause. */
  doubt: string | null;
  /** Why the user's structure could not be read after all, as a sentence. */
  fault?: string;
}

const UNKNOWN = { ...NO_MATCH, ...NO_CLAIM, unlinked: [], doubt: null };
const NO_LEADS: Leads = { leads: [], unlinked: [], asked: false };

export function identityOf({ kind, identifier }: Identified['by']): string {
  return `${kind}:${identifier}`;
}

/** Matches identifiers against one run's tables, with no request. It keeps its indexes from one to the next. */
export class Finder {
  readonly published: Published;
  readonly suggestionsFor: ReturnType<typeof suggester>;
  readonly groups: GroupFinder;
  readonly #leadsFor: (text: string) => Leads;

  constructor(published: Published) {
    this.published = published;
    this.suggestionsFor = suggester(published);
    this.groups = new GroupFinder(published);
    this.#leadsFor = leadFinder(published);
  }

  /** Identifiers whose matches are to be compared need one `matcher`. */
  async identify(identifier: Valid, matcher: Matcher): Promise<Identified> {
    const { asked, ...direct } = await this.#clueOf(identifier);
    if (direct.typed?.fault) return { ...UNKNOWN, by: identifier, asked, fault: reasonFor(direct.typed.fault) };
    const plain = matcher.match(direct);
    const salt =
      identifier.kind === 'name' && !isSettled(plain)
        ? await saltClue(identifier.identifier, this.#leadsFor, matcher, this.published)
        : null;
    const clue = salt && !(salt.doubt && plain.ground) ? salt : direct;
    const match = clue === direct ? plain : matcher.match(clue);
    // Most of a long list is not known, and there is no more to say of it.
    if (!match.ground && !clue.typed && !clue.doubt) return { ...UNKNOWN, by: identifier, asked };
    const details = await this.detailsOf(match, { ...clue, unlinked: direct.unlinked ?? [] }, matcher);
    const found: Identified = { ...details, by: identifier, asked, doubt: null };
    const doubt =
      clue.doubt ??
      (identifier.kind === 'name' && whyDoubted(identifier.identifier, { ...match, by: identifier }, this.published));
    return doubt ? doubted(found, doubt) : found;
  }

  protected async detailsOf(match: Match, clue: Clue, matcher: Matcher): Promise<Details> {
    const shown = new Set(match.answer?.values.map(({ row_id }) => row_id));
    return {
      ...match,
      ...(await this.groups.groupsOf(match, clue)),
      isomers: matcher.isomersOf(match),
      unlinked: (clue.unlinked ?? []).filter(({ row_id }) => !shown.has(row_id)),
      parts: await partsOf(clue, match, matcher),
      withheld: null,
    };
  }

  async #clueOf(identifier: Valid): Promise<Clue & { asked: boolean }> {
    const { structures } = this.published;
    if (identifier.kind === 'cid') {
      const cid = Number(identifier.identifier);
      return { leads: [{ cid, ground: 'cid' }], asked: structures.of(cid) !== undefined };
    }
    // Letter case matters in a SMILES, and a name has none.
    const whole = identifier.kind === 'smiles' ? NO_LEADS : this.#leadsFor(identifier.identifier);
    const drawn = drawnOf(identifier);
    if (drawn && !whole.leads[0]?.ground.startsWith('pubchem')) {
      const leads = leadsOf(structures.withKey(drawn.inchikey), 'structure');
      return { leads, ...(await parentOf(drawn, structures)), asked: leads.length > 0 || whole.asked };
    }
    if (whole.leads.length + whole.unlinked.length > 0 || identifier.kind !== 'name') return whole;
    return { ...whole, leads: leadsOfParts((identifier.alternatives ?? []).map(this.#leadsFor)) };
  }
}

/** Whether a name needs no taking apart: it surely leads to values, or to a structure whose parent could be looked for. */
function isSettled({ ground, named, answer, others }: Match): boolean {
  return !isMinor(ground) && (answer !== null || others.length > 0 || Boolean(named?.structure?.smiles));
}

/** "a; b" can be two names of one compound, or a salt's two parts. Only names that agree are sure to be the first. */
function leadsOfParts(parts: Leads[]): Lead[] {
  const best = parts.flatMap(({ leads }) => leads.filter(({ ground }) => ground === leads[0]?.ground));
  const cids = new Set(best.map(({ cid }) => cid));
  return Array.from(cids, (cid) => ({ cid, ground: cids.size === 1 && best.length > 1 ? 'synonym' : 'part' }));
}

function drawnOf(identifier: Valid): Drawn | null {
  const { kind, identifier: text } = identifier;
  if (kind === 'inchikey') return { kind, text, inchikey: text };
  return 'inchikey' in identifier ? { kind: identifier.kind, text, inchikey: identifier.inchikey } : null;
}
