import { searchKey } from '../../contracts/names/synonyms.ts';
import type { OnProgress } from '../../contracts/steps.ts';
import type { Identifier } from '../../list-files/list.ts';
import type { Published } from '../published/published.ts';
import { type Compound, readCompounds } from './compound.ts';
import { type Lead, type Leads, leadsFor } from './leads.ts';
import { type Clue, cidsFor, type Match, Matcher } from './match.ts';
import { type Drawn, parentKeyOf } from './parents.ts';

export type Valid = Extract<Identifier, { status: 'ok' }>;

export interface Identified extends Match {
  by: Pick<Valid, 'kind' | 'identifier'>;
  /** Whether a list run has asked PubChem about it. */
  asked: boolean;
  /** Where it has no values: its stereoisomers that do. */
  isomers: Compound[];
  /** Entries of this name with no CID, whose rows the answer does not hold. */
  unlinked: Leads['unlinked'];
}

export function identityOf({ kind, identifier }: Valid): string {
  return `${kind}:${identifier}`;
}

/** Matches identifiers against the published tables, with no request. The result is keyed by `identityOf`. */
export async function identify(
  published: Published,
  given: Iterable<Valid>,
  onProgress: OnProgress = () => {},
): Promise<Map<string, Identified>> {
  const identifiers = new Map<string, Valid>();
  for (const identifier of given) identifiers.set(identityOf(identifier), identifier);
  const leads = leadsFor(published, new Set(identifiers.values().flatMap(textsOf).map(searchKey)));

  const clues = new Map<string, Found>();
  for (const [identity, identifier] of identifiers) {
    onProgress('Matching', clues.size, identifiers.size);
    clues.set(identity, await clueOf(identifier, leads, published));
  }

  const { structures } = published;
  const compounds = readCompounds(published, new Set(clues.values().flatMap((clue) => cidsFor(clue, structures))));
  const lenders = new Set(
    compounds.values().flatMap(({ steps, values }) => (steps.length > 0 ? [] : values.flatMap(({ cid }) => cid ?? []))),
  ).difference(compounds);
  if (lenders.size > 0) for (const [cid, compound] of readCompounds(published, lenders)) compounds.set(cid, compound);

  const matcher = new Matcher(structures, compounds);
  return new Map(
    clues.entries().map(([identity, clue]) => {
      const match = matcher.match(clue);
      const shown = new Set(clue.unlinked.length > 0 ? match.answer?.values.map(({ row_id }) => row_id) : []);
      const unlinked = clue.unlinked.filter(({ row_id }) => !shown.has(row_id));
      const isomers = match.answer ? [] : matcher.isomersOf(match);
      return [identity, { ...match, by: clue.by, asked: clue.asked, isomers, unlinked }];
    }),
  );
}

type Found = Clue & Pick<Identified, 'by' | 'asked'>;

const NO_LEADS: Leads = { leads: [], unlinked: [], asked: false };

/** What to look for among names and PubChem's answers, in turn. */
function textsOf(identifier: Valid): string[] {
  if (identifier.kind === 'cid' || identifier.kind === 'smiles') return [];
  return [identifier.identifier, ...((identifier.kind === 'name' && identifier.alternatives) || [])];
}

async function clueOf(identifier: Valid, found: Map<string, Leads>, { structures }: Published): Promise<Found> {
  const { kind } = identifier;
  const known = (text: string): Leads => found.get(searchKey(text)) ?? NO_LEADS;
  if (kind === 'cid')
    return {
      ...NO_LEADS,
      leads: [{ cid: Number(identifier.identifier), basis: 'cid' }],
      parentKey: null,
      by: identifier,
      asked: structures.of(Number(identifier.identifier)) !== undefined,
    };

  const [whole = NO_LEADS, ...parts] = textsOf(identifier).map(known);
  const isKnown = whole.leads.length + whole.unlinked.length > 0;
  const named = { ...whole, ...(!isKnown && { leads: leadsOfParts(parts) }), parentKey: null, by: identifier };
  const drawn = drawnOf(identifier);
  if (!drawn || named.leads[0]?.basis === 'pubchem') return named;

  const same = structures.withKey(drawn.inchikey);
  const leads = same.map(({ cid }) => ({ cid, basis: 'structure' as const }));
  const parentKey = await parentKeyOf(drawn, structures);
  return {
    leads,
    unlinked: [],
    parentKey,
    by: identifier,
    asked: same.length > 0 || named.asked,
  };
}

/** "a; b" can be two names of one compound, or a salt's two parts. Only names that agree are sure to be the first. */
function leadsOfParts(parts: Leads[]): Lead[] {
  const best = parts.flatMap(({ leads }) => leads.filter(({ basis }) => basis === leads[0]?.basis));
  const cids = new Set(best.map(({ cid }) => cid));
  return Array.from(cids, (cid) => ({ cid, basis: cids.size === 1 && best.length > 1 ? 'synonym' : 'part' }));
}

function drawnOf(identifier: Valid): Drawn | null {
  const { kind, identifier: text } = identifier;
  if (kind === 'inchikey') return { kind, text, inchikey: text };
  return 'inchikey' in identifier ? { kind: identifier.kind, text, inchikey: identifier.inchikey } : null;
}
