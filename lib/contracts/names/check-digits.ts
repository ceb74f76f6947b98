/** Each digit times its place from the right, summed, modulo 10. */
export function hasCasCheckDigit(cas: string): boolean {
  const [check, ...digits] = [...cas.replaceAll('-', '')].map(Number).reverse();
  return digits.reduce((sum, digit, index) => sum + digit * (index + 1), 0) % 10 === check;
}

/**
 * Each digit times its place from the left, summed, modulo 11. A number whose remainder is 10 was skipped, except in
 * ELINCS (4xx-xxx-x), which issued it with the check digit 1.
 */
export function hasEcCheckDigit(ec: string): boolean {
  const digits = [...ec.replaceAll('-', '')].map(Number);
  const check = digits.pop();
  const remainder = digits.reduce((sum, digit, index) => sum + digit * (index + 1), 0) % 11;
  return remainder === check || (remainder === 10 && check === 1 && digits[0] === 4);
}

/** The kinds that have a check digit. */
export type NumberKind = 'cas' | 'ec';

/** `64197` gives `64-19-7`. Digits that are too few or too many for the kind are given back as they are. */
export function hyphenated(digits: string, kind: NumberKind): string {
  return digits.replace(kind === 'cas' ? /^0*([1-9]\d{1,6})(\d\d)(\d)$/ : /^([2-9]\d\d)(\d{3})(\d)$/, '$1-$2-$3');
}

/** Whether the digits are a valid number of the kind that has lost its hyphens. One number in ten is, by chance. */
export function passesWithHyphens(digits: string, kind: NumberKind): boolean {
  const number = hyphenated(digits, kind);
  return number !== digits && (kind === 'cas' ? hasCasCheckDigit(number) : hasEcCheckDigit(number));
}
