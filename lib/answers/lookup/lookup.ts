import { BadInput } from '../../contracts/errors.ts';
import { readAnyIdentifier } from '../../list-files/identifiers/structures.ts';
import type { Published } from '../published/published.ts';
import { asClause } from '../query/mistakes.ts';
import { type Compound, hasValues, unlinkedCompound } from './compound.ts';
import { type Identified, identify, identityOf, type Valid } from './identify.ts';
import { areRelated } from './match.ts';
import { type Suggestion, suggestionsFor } from './suggest.ts';

export interface LookedUp extends Identified {
  /** Every compound to show: the answer, or all that an ambiguous identifier fits. */
  compounds: Compound[];
  suggestions: Suggestion[];
  /** What the same letters are as a SMILES, where that is another compound. */
  asStructure: Compound | null;
}

/** Answers one question from the published tables. They are a promise, so that RDKit can load meanwhile. */
export async function lookUp(opening: Published | Promise<Published>, text: string): Promise<LookedUp> {
  const [published, read] = await Promise.all([opening, readAnyIdentifier(text)]);
  // A depositor's name can look like anything, even like a wrong number.
  const identifier: Valid = read.status === 'ok' ? read : { status: 'ok', kind: 'name', identifier: text.trim() };
  const structure: Valid | undefined =
    identifier.kind === 'name'
      ? identifier.asStructure && { ...identifier, ...identifier.asStructure, kind: 'smiles' }
      : undefined;
  const name: Valid | undefined =
    identifier.kind === 'smiles' && /^[\w-]+$/.test(text)
      ? { status: 'ok', kind: 'name', identifier: text }
      : undefined;
  const matches = await identify(published, [identifier, structure ?? name ?? identifier]);
  const [first, second] = [identifier, structure ?? name].map((one) => one && matches.get(identityOf(one)));

  const found = (first?.answer || first?.others.length || !second?.answer ? first : second) as Identified;
  if (read.status !== 'ok' && !found.basis)
    throw new BadInput(
      `"${text}" is not an identifier${read.status === 'invalid' ? `: ${asClause(read.reason)}` : '.'}`,
    );
  return {
    ...found,
    compounds: [
      ...(found.answer ? [found.answer] : found.others.filter(hasValues)),
      ...(found.unlinked.length > 0 ? [unlinkedCompound(found.unlinked)] : []),
    ],
    suggestions: !found.basis && identifier.kind === 'name' ? suggestionsFor(published, text) : [],
    asStructure: structure && second?.answer && !areRelated(found, second) ? second.answer : null,
  };
}
