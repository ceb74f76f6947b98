import { BadInput } from '../../contracts/errors.ts';
import { type NumberKind, passesWithHyphens } from '../../contracts/names/check-digits.ts';
import type { IdentifierKind } from '../../contracts/tables/lists.ts';
import { figure } from '../../contracts/words.ts';
import type { Reading } from '../identifiers/cell.ts';
import { isSerialOfCas } from '../identifiers/dates.ts';
import { isGroupedNumber } from '../identifiers/identifier.ts';
import { maybeSmiles } from '../identifiers/notations.ts';
import { tidy } from '../identifiers/text.ts';
import { KIND_NAMES, quoted } from '../wording.ts';
import {
  bearsOutLabel,
  type Column,
  countShapes,
  labelledKind,
  prevailingKind,
  thousandsSeparator,
} from './profile.ts';

function bareNumbers(column: Column): string[] {
  const values = column.values();
  const thousands = thousandsSeparator(values) ?? '';
  const ungrouped = (text: string): string => (isGroupedNumber(text) ? text.replaceAll(thousands, '') : text);
  return [...new Set(values.flatMap((value) => /^(\d+)(?:[.,]0+)?$/.exec(ungrouped(tidy(value)))?.[1] ?? []))];
}

/** The kind whose check digit the column's bare numbers pass too often for chance, which is below one in a hundred. */
function hyphenlessKind(column: Column): { kind: NumberKind; passing: number; all: number } | undefined {
  const numbers = bareNumbers(column);
  const all = numbers.length;
  return (['cas', 'ec'] as const)
    .map((kind) => ({ kind, all, passing: numbers.filter((digits) => passesWithHyphens(digits, kind)).length }))
    .find(({ passing }) => passing > all / 2 && passing >= (all === 2 ? 2 : 3));
}

/** Whether, in a column that is known to be of this kind, most bare numbers are valid ones without their hyphens. */
function lacksHyphens(column: Column, kind: NumberKind): boolean {
  const numbers = bareNumbers(column);
  const passing = numbers.filter((digits) => passesWithHyphens(digits, kind));
  return passing.length > numbers.length / 2 && passing.some((digits) => !isSerialOfCas(Number(digits)));
}

/** How to read a column whose kind its header gives, or the user `insists` on. */
export function readingAs(column: Column, kind: IdentifierKind, { insists = false } = {}): Reading {
  if (kind === 'cid') return { kind, thousands: thousandsSeparator(column.values()) };
  if (kind !== 'cas' && kind !== 'ec') return { kind };
  if (!(insists ? bareNumbers(column).length > 0 : lacksHyphens(column, kind))) return { kind };
  return {
    kind,
    numbers: 'hyphenless',
    dates: countShapes(column.sample).cas > 0,
    thousands: thousandsSeparator(column.values()),
  };
}

/** How to read a column: as its header says, or else by all that it holds. */
export function readingOf(column: Column): Reading {
  const labelled = labelledKind(column);
  if (labelled) {
    const kind = bearsOutLabel(column) ? labelled : (prevailingKind(countShapes(column.sample)) ?? labelled);
    return readingAs(column, kind);
  }
  const shapes = countShapes(column.values());
  const damaged = shapes.date + shapes.malformed;
  if (shapes.total === 0) return { kind: null };
  if (shapes.number + shapes.cid > 0 && shapes.number + shapes.cid + damaged === shapes.total && shapes.date === 0) {
    return { kind: 'cid' };
  }
  for (const kind of ['inchikey', 'cas', 'ec', 'name', 'smiles', 'inchi'] as const) {
    const own = shapes[kind] + damaged;
    const strayNumbers = kind !== 'name' && own + shapes.number === shapes.total && own >= 3 * shapes.number;
    // With nothing but the likes of `CO` in it, the column does not settle what they are.
    if (kind === 'name' && column.values().every(maybeSmiles)) continue;
    if (shapes[kind] > 0 && (own === shapes.total || strayNumbers)) return { kind };
  }
  const cas = shapes.cas + shapes.date;
  const doubtful = cas >= 0.8 * shapes.total || hyphenlessKind(column) !== undefined;
  return { kind: null, numbers: doubtful ? 'doubtful' : undefined, dates: cas > 0, amongSmiles: shapes.amongSmiles };
}

/** Whether the column counts its rows: 1, 2, 3 …, perhaps with some deleted, or from any start without a gap. */
function isRunningIndex({ values }: Column): boolean {
  const numbers = values().map(Number);
  const steps = numbers.slice(1).filter((number, index) => number - (numbers[index] ?? 0) === 1).length;
  const fromStart = (numbers[0] === 0 || numbers[0] === 1) && steps > 0 && steps >= (numbers.length - 1) / 2;
  return fromStart || (numbers.length >= 5 && steps === numbers.length - 1);
}

/** Refuses a column whose values PubChem would answer, but with the wrong compounds. */
export function refuseMisleading(column: Column, { kind }: Reading): void {
  const name = quoted(column.name);
  if (column.label === 'formula') {
    throw new BadInput(`Formulas, as in ${name}, are not looked up: use CAS or EC numbers, names, CIDs or structures.`);
  }
  if (labelledKind(column) !== null) return;
  if (isRunningIndex(column)) {
    throw new BadInput(
      `The numbers in ${name} count up like row numbers: if they are CIDs, head the column "CID" or pass --kind cid.`,
    );
  }
  const other = kind === 'cid' && hyphenlessKind(column);
  if (other) {
    const share = other.passing === other.all ? 'All' : `${figure(other.passing)} of the`;
    throw new BadInput(
      `${share} ${figure(other.all)} numbers in ${name} pass the ${other.kind.toUpperCase()} check digit, as only one CID in ten would: ` +
        `pass --kind ${other.kind} if they are ${KIND_NAMES[other.kind]} without hyphens, or --kind cid.`,
    );
  }
}
