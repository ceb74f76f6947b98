import { groupBy } from '../../science/group.ts';
import { LIST_LIMITS } from '../limits.ts';
import type { Identifier } from '../list.ts';
import { isPlaceholder } from './text.ts';

/** PubChem writes each prime as an apostrophe, and no ligatures or markup. */
function withPlainMarks(name: string): string {
  return name
    .replace(/<\/?(?:[ib]|em|su[bp]|small)>/gi, '')
    .replace(/[′’‘‛ʹʼ´`‵]/g, "'")
    .replace(/[″ʺ]|(?<=\d|\b[NOS])["”“](?=[-,:)\]RS])/g, "''")
    .replace(/‴/g, "'''")
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'));
}

/** A `|` or `;` parts names, but no `;` within brackets or between locants, as in `1,2;5,6-dianhydrogalactitol`. */
const BETWEEN_NAMES = /\||;(?![^()[\];]*[)\]])(?!(?<=\d['a-z]?;)\d+[a-z']?,)/;
/** In these, a `;` parts the components of one substance, and any of them alone is another substance. */
const MIXTURE =
  /\b(?:reaction (?:mass|products?)|mixtures?|blend|(?:co)?polymers?|compd\.|compound with|components?|isomers?|complex|and)(?!\w)/i;
/** As PubChem names a salt: `disodium;sulfate`, `iron(2+);oxalate`, `methanamine;hydrochloride`. */
const COUNTERION =
  /^(?:[a-z]+ium|\S+\(\d?[+-]\)|(?:di|tri)?(?:zinc|copper|silver|aluminum|hydron)|[a-z]{0,6}(?:hydrate|chloride|bromide|iodide|nitrate|sulfate|phosphate|acetate))$/i;

function namesIn(text: string): string[] {
  const parts = text.split(BETWEEN_NAMES).map((part) => part.trim());
  const isOneSubstance = !text.includes('|') && (MIXTURE.test(text) || parts.some((part) => COUNTERION.test(part)));
  if (parts.length === 1 || isOneSubstance) return [];
  const names = parts
    .filter((part) => /\p{L}/u.test(part) && !isPlaceholder(part))
    .map((part) => part.replace(/ \((?:ISO|INN)\)$/, ''));
  // PubChem ignores case.
  return [...groupBy(names, (name) => name.toLowerCase()).values()].flatMap((same) => same.slice(0, 1));
}

/** A list of names with each of them once. Other text is given back as it is. */
export function withoutRepeats(text: string): string {
  return namesIn(text).join('|') || text;
}

export function nameOf(text: string): Identifier {
  const identifier = withPlainMarks(text);
  const alternatives = namesIn(identifier).slice(0, LIST_LIMITS.identifiersPerCell);
  return { status: 'ok', identifier, kind: 'name', ...(alternatives.length > 0 && { alternatives }) };
}
