/** Words that change a value's meaning, and are too long for a slip of one letter to make an unrelated word. */
const KEY_WORDS = [
  'approximately',
  'calculated',
  'carboxylic',
  'conjugate',
  'constant',
  'constants',
  'dissociation',
  'estimated',
  'hydrochloride',
  'ionization',
  'predicted',
  'respectively',
  'solubility',
];
const SHORTEST = Math.min(...KEY_WORDS.map(({ length }) => length)) - 1;

/** Whether one letter is dropped, added or changed, or two neighbours are swapped. */
function isSlipOf(typed: string, word: string): boolean {
  const extra = typed.length - word.length;
  if (Math.abs(extra) > 1 || typed[0] !== word[0]) return false;
  let at = 0;
  while (at < word.length && typed[at] === word[at]) at++;
  if (typed.slice(extra < 0 ? at : at + 1) === word.slice(extra > 0 ? at : at + 1)) return true;
  return typed[at] === word[at + 1] && typed[at + 1] === word[at] && typed.slice(at + 2) === word.slice(at + 2);
}

/** The key word that an unknown word is a misspelling of, or else the word itself. */
export function respell(typed: string): string {
  return (typed.length >= SHORTEST && KEY_WORDS.find((word) => isSlipOf(typed, word))) || typed;
}
