import type { NameRow } from '../tables/structures.ts';
import { hasCasCheckDigit, hasEcCheckDigit } from './check-digits.ts';
import { spellGreek } from './greek.ts';

const CAS = /^(?:cas[ :-]*(?:rn |no\.? )?)?([1-9]\d{1,6}-\d\d-\d)$/i;
const EC = /^(?:(?:einecs|elincs|ec)[ :-]*)?(\d{3}-\d{3}-\d)$/i;
const PLAIN = /^[!#-_a-~]+(?: [!#-_a-~]+)*$/;

export function kindOfSynonym(synonym: string): NameRow['kind'] {
  if (synonym.at(-2) !== '-') return 'name';
  const [cas, ec] = [CAS.exec(synonym)?.[1], EC.exec(synonym)?.[1]];
  return cas && hasCasCheckDigit(cas) ? 'cas' : ec && hasEcCheckDigit(ec) ? 'ec' : 'name';
}

/** Equal for spellings of one name: `β‐Alanine` and `beta-alanine`, or `EINECS 200-001-8` and `200-001-8`. */
export function searchKey(name: string): string {
  const plain = PLAIN.test(name)
    ? name
    : spellGreek(
        name
          .replace(/[‘’′`´]/g, "'")
          .replace(/["″“”]/g, "''")
          .normalize('NFKC'),
      )
        .replace(/[\p{Pd}\u2212]/gu, '-')
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim();
  return (plain.at(-2) === '-' && (CAS.exec(plain) ?? EC.exec(plain))?.[1]) || plain.toLowerCase();
}

/** A name of each of these lengths may have one slip more. */
const LENGTHS_FOR_A_SLIP = [4, 6, 20];

/** By how many letters a typed name may differ from the one that was meant. */
export function slipsIn(typed: string): number {
  return LENGTHS_FOR_A_SLIP.filter((length) => typed.length >= length).length;
}
