export const COMPOUND_URL = 'https://pubchem.ncbi.nlm.nih.gov/compound/';

/** Rounding never turns "a few" into 0% or "nearly all" into 100%. */
export function percent(part: number, whole: number): string {
  const rounded = whole === 0 ? 0 : Math.round((100 * part) / whole);
  if (rounded === 0 && part > 0) return '<1%';
  return rounded === 100 && part < whole ? '>99%' : `${rounded}%`;
}

/** With true minus signs, and no line break beside a sign. */
export function typeset(text: string): string {
  return text.replace(/(?<=^| )-(?=\d)/g, '−').replace(/(?<=[±→=]) | (?=[→°=])/g, '\u00a0');
}

export function pkaText(value: number): string {
  return typeset(value.toFixed(2));
}

/** The unit in which a length of time reads best. */
export function timeUnit(milliseconds: number): { symbol: string; name: string; milliseconds: number } {
  if (milliseconds < 1000) return { symbol: 'ms', name: 'Milliseconds', milliseconds: 1 };
  if (milliseconds < 120_000) return { symbol: 's', name: 'Seconds', milliseconds: 1000 };
  if (milliseconds < 3 * 3_600_000) return { symbol: 'min', name: 'Minutes', milliseconds: 60_000 };
  return { symbol: 'h', name: 'Hours', milliseconds: 3_600_000 };
}

export function moment(iso: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 16)}\u00a0UTC`;
}

export function sum<Row>(rows: readonly Row[], amountOf: (row: Row) => number): number {
  return rows.reduce((total, row) => total + amountOf(row), 0);
}

/** HSDB for "… Data Bank (HSDB)", and IUPAC for "IUPAC Digitized …". */
export function shortName(source: string): string {
  return /\(([A-Z\d]{3,})\)$/.exec(source)?.[1] ?? /^[A-Z]{4,}(?= )/.exec(source)?.[0] ?? source;
}
