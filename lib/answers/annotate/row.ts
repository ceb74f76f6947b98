import { listed } from '../../contracts/words.ts';
import type { Identifier, WholeTable } from '../../list-files/list.ts';
import { POLYMER } from '../../science/chemistry/annotations.ts';
import { hasNoStereo } from '../../science/chemistry/inchikey.ts';
import { doubted, NO_CLAIM, whyDoubted } from '../lookup/doubts.ts';
import { type Identified, identityOf } from '../lookup/identify.ts';
import { isMinor } from '../lookup/leads.ts';
import { areRelated, type Match, stepsAgree } from '../lookup/match.ts';
import { labelOf, labelsOf, remarksOn, whyNoValue } from '../lookup/words.ts';
import type { Published } from '../published/published.ts';

export const OUTCOMES = ['exact', 'parent', 'ambiguous', 'doubtful', 'none', 'invalid', 'empty'] as const;

/** What one row of the user's table comes to. */
export interface RowResult {
  outcome: (typeof OUTCOMES)[number];
  /** The identifier that decided, with its column. */
  match: Found | null;
  /** How other identifiers of the row disagree with it. */
  conflict: string | null;
  notes: string[];
}

export interface Found extends Identified {
  column: string;
  /** The row has another identifier that should lead to the same compound, and does not. */
  unconfirmed?: boolean | undefined;
}

export function isWeak({ ground, loan, unconfirmed = false }: Found): boolean {
  return isMinor(ground) || loan === 'entry' || unconfirmed;
}

/** The first column that names a compound decides, unless it does so weakly and a later one does better. */
export function judgeRow(
  cells: Identifier[][],
  names: readonly string[],
  columns: WholeTable['columns'],
  matches: ReadonlyMap<string, Identified>,
  published: Published,
): RowResult {
  const found: Found[] = [];
  const faults: string[] = [];
  const unknown: Unknown[] = [];
  let valid = 0;
  for (const [at, cell] of cells.entries()) {
    const column = columns[at]?.name ?? '';
    for (const identifier of cell) {
      const match = identifier.status === 'ok' ? matches.get(identityOf(identifier)) : undefined;
      const fault = identifier.status === 'invalid' ? identifier.reason : match?.fault;
      if (fault) faults.push(`${column}: ${fault}`);
      if (fault || identifier.status !== 'ok') continue;
      valid++;
      if (match?.ground) found.push({ ...match, ...match.unrestricted, column });
      else if (identifier.kind !== 'name') unknown.push({ column, text: identifier.identifier });
    }
  }
  const chosen = choose(found);
  if (!chosen) {
    const outcome = valid > 0 ? 'none' : faults.length > 0 ? 'invalid' : 'empty';
    const caution = outcome === 'none' ? ['Not known to these tables, which does not mean that it has no pKa.'] : [];
    return { outcome, match: null, conflict: null, notes: [...faults, ...caution] };
  }

  // The row is judged on every depositor's values, and is shown only those that it may have.
  const shown = ({ by, column }: Found): Found => ({ ...(matches.get(identityOf(by)) as Identified), column });
  const given = shown(chosen);
  const rivals = found.filter((other) => other !== chosen && !other.doubt && !canBeOne(chosen, other));
  const said = rivals.map((other) => `${other.column} ("${other.by.identifier}") points at ${targetOf(shown(other))}`);
  const conflict = said.length > 0 ? `${said.join('; ')}, not ${targetOf(given)}.` : null;
  const against = chosen.doubt ?? wordsAgainst(chosen, found, names, published) ?? drawnAgainst(cells);
  if (against) {
    const match = given.doubt ? given : doubted(given, against);
    return { outcome: match.outcome, match, conflict, notes: [...faults, ...remarksOn(match)] };
  }

  // Two substances in one cell are a mixture or a choice, and neither has one set of values.
  const mixed = rivals.some(
    (other) => other.column === chosen.column && !isWeak(other) && (other.answer || chosen.answer),
  );
  const unpicked = { ...given, named: null, ...NO_CLAIM };
  if (mixed) return { outcome: 'ambiguous', match: unpicked, conflict, notes: faults };
  const noValue = given.outcome === 'none' && remarksOn(given).length === 0 ? [whyNoValue(given)] : [];
  const notes = [...faults, ...remarksOn(given), ...noValue];
  const doubt = chosen.answer && doubtOf(chosen, found, unknown);
  // That nothing ionises is said only where all of the row is that one compound.
  const isInDoubt =
    chosen.ionisable === false &&
    (conflict !== null || isWeak(chosen) || unknown.some(({ column }) => column === chosen.column));
  const match = {
    ...given,
    ...(isInDoubt && { ionisable: null, groups: [], parent: null }),
    unconfirmed: doubt?.weakens,
  };
  return { outcome: given.outcome, match, conflict, notes: doubt ? [...notes, doubt.note] : notes };
}

/** What the row's names say against its match. A name that surely is that compound's outweighs the others, such as its product's. */
function wordsAgainst(chosen: Found, found: Found[], names: readonly string[], published: Published): string | null {
  const confirms = (other: Found): boolean =>
    other.by.kind === 'name' && !other.doubt && !isWeak(other) && areRelated(chosen, other);
  if (found.some(confirms)) return null;
  return names.map((name) => whyDoubted(name, chosen, published)).find(Boolean) ?? null;
}

function drawnAgainst(cells: Identifier[][]): string | null {
  const isPolymer = cells.flat().some((one) => one.status === 'invalid' && one.reason === POLYMER);
  return isPolymer ? "the row's structure is a polymer" : null;
}

/** A number, key or structure that leads nowhere. */
interface Unknown {
  column: string;
  text: string;
}

function doubtOf(chosen: Found, found: Found[], unknown: Unknown[]): { note: string; weakens: boolean } | null {
  const beside = unknown.find(({ column }) => column === chosen.column);
  if (beside) return { note: `The cell also holds ${beside.text}, which may be another substance.`, weakens: true };
  const [first] = unknown;
  if (!first || found.some(({ by }) => by.kind !== 'name')) return null;
  // "Sulfur" is a synonym of hydrogen sulfide. Only the row's number shows that it is not that.
  return { note: `Only the name matches: ${first.text} is not known for it.`, weakens: chosen.ground === 'synonym' };
}

function choose(found: Found[]): Found | undefined {
  const first = found.find((match) => !isWeak(match) && !match.doubt) ?? found[0];
  if (!first || first.answer) return first;
  // Another column can pick one of the compounds that the first fits, or add the stereochemistry that it leaves out.
  const settles = (other: Found): boolean =>
    first.inchikey !== null
      ? hasNoStereo(first.inchikey) && areRelated(first, other)
      : (!first.named || other.ground === 'salt_name') && canBeOne(first, other);
  return found.find((other) => (other.answer || other.parts.length > 0) && !isWeak(other) && settles(other)) ?? first;
}

function canBeOne(a: Found, b: Found): boolean {
  if (mayBeSalt(a, b) || mayBeSalt(b, a)) return true;
  if (isSeveral(a) || isSeveral(b)) {
    const compounds = (match: Found): unknown[] =>
      (isSeveral(match) ? match.others : [match]).flatMap(({ named, answer }) => [named, answer]);
    return compounds(a).some((compound) => compound && compounds(b).includes(compound));
  }
  // An entry with no CID has no structure to compare.
  if (a.named?.cid === null || b.named?.cid === null) return true;
  const differentValues =
    a.answer && b.answer && a.inchikey !== b.inchikey && ![a, b].some(({ inchikey }) => hasNoStereo(inchikey ?? ''));
  return areRelated(a, b) && stepsAgree(a, b) && !differentValues;
}

/** Whether a salt's name may be that of another match's compound, or of one whose structure is not known. */
function mayBeSalt(salt: Found, match: Found): boolean {
  const fits = (one: Match): boolean =>
    !one.inchikey || (salt.inchikey ? areRelated(salt, one) : one.named?.structure?.kind === 'mixture');
  return salt.ground === 'salt_name' && (isSeveral(match) ? match.others : [match]).some(fits);
}

function isSeveral({ named, inchikey }: Found): boolean {
  return !named && !inchikey;
}

function targetOf(match: Found): string {
  const compound = match.named ?? match.answer;
  if (compound) return labelOf(compound);
  if (match.parts.length > 0) return `a salt of ${listed(match.parts.map(({ smiles }) => smiles))}`;
  return match.inchikey ? `the structure ${match.inchikey}` : labelsOf(match.others);
}
