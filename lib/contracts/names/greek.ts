/** The letters from α on, in Unicode's order, which has two sigmas. */
const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

/** PubChem's synonyms spell Greek letters out: `beta-ionone`. */
export function spellGreek(name: string): string {
  return name.replace(/[α-ωΑ-Ω]/g, (letter) => GREEK[letter.toLowerCase().charCodeAt(0) - 'α'.charCodeAt(0)] ?? letter);
}
