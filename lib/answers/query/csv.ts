const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]./s;
const NEGATIVE_NUMBER = /^-(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A lone sign, such as the qualifier `=`, is no formula. Semicolons and tabs are separators in some locales. */
export function textField(text: string): string {
  const inert = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
