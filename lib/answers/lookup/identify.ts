import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { Identifier } from '../../list-files/list.ts';
import type { Molecule } from '../../science/chemistry/molecule.ts';
import type { Published } from '../published/published.ts';
import type { Compound } from './compound.ts';
import { GroupFinder, type Groups } from './groups.ts';
import { type Lead, type Leads, leadFinder, leadsOf } from './leads.ts';
import type { Clue, Match, Matcher } from './match.ts';
import { type Drawn, parentOf } from './parents.ts';
import { suggester } from './suggest.ts';

export type Valid = Extract<Identifier, { status: 'ok' }>;

export interface Identified extends Match, Groups {
  by: Pick<Valid, 'kind' | 'identifier'>;
  /** Whether a list run has asked PubChem about it. */
  asked: boolean;
  /** Its stereoisomers that have values where it has no steps, or other steps than it has. */
  isomers: Compound[];
  /** Entries of this name with no CID, whose rows the answer does not hold. */
  unlinked: PkaRow[];
}

const NO_LEADS: Leads = { leads: [], unlinked: [], asked: false };

export function identityOf({ kind, identifier }: Valid): string {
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
    const { asked, typed, ...clue } = await this.#clueOf(identifier);
    const match = matcher.match(clue);
    const shown = new Set(match.answer?.values.map(({ row_id }) => row_id));
    const unlinked = (clue.unlinked ?? []).filter(({ row_id }) => !shown.has(row_id));
    const groups = await this.groups.groupsOf(match, { typed });
    return { ...match, ...groups, by: identifier, asked, isomers: matcher.isomersOf(match), unlinked };
  }

  async #clueOf(identifier: Valid): Promise<Clue & { asked: boolean; typed?: Molecule }> {
    const { structures } = this.published;
    if (identifier.kind === 'cid') {
      const cid = Number(identifier.identifier);
      return { leads: [{ cid, ground: 'cid' }], asked: structures.of(cid) !== undefined };
    }
    // Letter case matters in a SMILES, and a name has none.
    const whole = identifier.kind === 'smiles' ? NO_LEADS : this.#leadsFor(identifier.identifier);
    const drawn = drawnOf(identifier);
    if (drawn && whole.leads[0]?.ground !== 'pubchem') {
      const leads = leadsOf(structures.withKey(drawn.inchikey), 'structure');
      return { leads, ...(await parentOf(drawn, structures)), asked: leads.length > 0 || whole.asked };
    }
    if (whole.leads.length + whole.unlinked.length > 0 || identifier.kind !== 'name') return whole;
    return { ...whole, leads: leadsOfParts((identifier.alternatives ?? []).map(this.#leadsFor)) };
  }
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
