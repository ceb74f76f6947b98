import { kindOfSynonym, searchKey } from '../../contracts/names/synonyms.ts';
import { type CompoundRow, FOUND_AS } from '../../contracts/tables/lists.ts';
import type { PkaRow } from '../../contracts/tables/pka.ts';
import type { Published } from '../published/published.ts';

/** Why an identifier leads to a compound, from the best reason to the weakest. */
export const BASES = ['cid', 'structure', 'pubchem', 'title', 'depositor', 'synonym', 'minor_synonym', 'part'] as const;

export type Basis = (typeof BASES)[number];

export interface Lead {
  cid: number;
  basis: Basis;
}

/** Where the tables lead from one name or number. */
export interface Leads {
  leads: Lead[];
  /** The rows of entries with this name that have no CID. */
  unlinked: PkaRow[];
  /** Whether a list run has asked PubChem about it. */
  asked: boolean;
}

/** PubChem lists synonyms best first. Further down come trade names, but also mixtures' and other compounds' names. */
const MAIN_NAMES = 10;
/** For fewer keys than this, it is quicker to search the index's text than to parse it. */
const FEW_KEYS = 20;

/** Looks for all the search keys at once, in one pass over each table. */
export function leadsFor(published: Published, keys: ReadonlySet<string>): Map<string, Leads> {
  const found = new Map<string, Leads>();
  function leadsOf(key: string): Leads {
    if (!found.has(key)) found.set(key, { leads: [], unlinked: [], asked: false });
    return found.get(key) as Leads;
  }
  function add(key: string, cid: number, basis: Basis): void {
    const { leads } = leadsOf(key);
    if (!leads.some((lead) => lead.cid === cid)) leads.push({ cid, basis });
  }
  if (keys.size === 0) return found;
  const isWanted = (name: string | null): boolean => name !== null && keys.has(searchKey(name));

  for (const { cid, title } of published.structures.rows)
    if (title && isWanted(title)) add(searchKey(title), cid, 'title');
  for (const row of published.pka.where('name', isWanted)) {
    const key = searchKey(row.name as string);
    if (row.cid === null) leadsOf(key).unlinked.push(row);
    else add(key, row.cid, 'depositor');
  }
  for (const [key, cid] of inferredLeads(published, found)) add(key, cid, 'depositor');
  for (const [key, cid, main] of synonymLeads(published, keys)) add(key, cid, main ? 'synonym' : 'minor_synonym');

  for (const [key, rows] of pubchemAnswers(published, isWanted)) {
    const basis = rows[0]?.reason?.includes(FOUND_AS) ? 'part' : 'pubchem';
    const leads = rows.flatMap(({ cid }): Lead[] => (cid === null ? [] : [{ cid, basis }]));
    Object.assign(leadsOf(key), { asked: true }, leads.length > 0 && { leads });
  }
  return found;
}

function* inferredLeads({ consensus }: Published, found: Map<string, Leads>): Generator<[string, number]> {
  const keyOfRow = new Map([...found].flatMap(([key, { unlinked }]) => unlinked.map(({ row_id }) => [row_id, key])));
  if (keyOfRow.size === 0) return;
  for (const { cid, row_ids } of consensus.containing('"inferred_cid"'))
    for (const key of row_ids.flatMap((id) => keyOfRow.get(id) ?? [])) yield [key, cid];
}

/** A compound's main CAS or EC number is the first that PubChem lists. The others are often other compounds'. */
function* synonymLeads({ names }: Published, keys: ReadonlySet<string>): Generator<[string, number, boolean]> {
  const lines =
    keys.size < FEW_KEYS ? [...keys].flatMap((key) => [...names.containing(JSON.stringify(key))]) : names.all();
  for (const [cid, ...synonyms] of lines) {
    for (const [at, key] of synonyms.entries()) {
      if (!keys.has(key)) continue;
      const kind = kindOfSynonym(key);
      yield [key, cid, kind === 'name' ? at < MAIN_NAMES : synonyms.find((one) => kindOfSynonym(one) === kind) === key];
    }
  }
}

/** The rows of PubChem's latest answer to each identifier, from whichever list has it. */
function pubchemAnswers({ lists }: Published, isWanted: (name: string | null) => boolean): Map<string, CompoundRow[]> {
  const answers = new Map<string, CompoundRow[]>();
  for (const list of lists) {
    for (const { other_columns, ...row } of list.where('identifier', isWanted)) {
      // Letter case matters in a SMILES, and a search key has none.
      if (!row.answered_at || row.kind === 'smiles') continue;
      const key = searchKey(row.identifier as string);
      const known = answers.get(key) ?? [];
      const latest = known[0]?.answered_at ?? '';
      const answer = { ...row, other_columns: {} };
      if (row.answered_at > latest) answers.set(key, [answer]);
      else if (row.answered_at === latest && !known.some(({ cid }) => cid === row.cid)) known.push(answer);
    }
  }
  return answers;
}
