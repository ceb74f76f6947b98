import { expect, test } from 'vitest';
import { type ParsedValue, parseValue } from '../../../../lib/science/index.ts';

/** A value in one line: `pKa2 ~4.2 ±0.1 @25 nonaqueous estimated`. */
export function brief(value: ParsedValue): string {
  const { qualifier, reported_value: low, reported_max: high } = value;
  return [
    `${value.constant}${value.step ?? ''}`,
    qualifier === 'range' ? `${low}..${high}` : `${qualifier === '=' ? '' : qualifier}${low}`,
    value.uncertainty !== null && `±${value.uncertainty}`,
    value.temperature_C !== null && `@${value.temperature_C}`,
    value.nonaqueous && 'nonaqueous',
    value.estimated && 'estimated',
    value.flags.includes('partly_unread') && 'unread',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The texts of a table whose lines are `text ⇒ value | value`, each with what it should give. */
export function casesOf(table: string): [string, string][] {
  return table
    .trim()
    .split('\n')
    .map((line) => line.split('⇒').map((part) => part.trim()) as [string, string]);
}

/** Declares one test for each line of a table. */
export function reads(table: string, name?: string): void {
  test.for(casesOf(table))('%s', ([text, expected]) => {
    expect(parseValue(text, { name }).values.map(brief).join(' | ')).toBe(expected);
  });
}
