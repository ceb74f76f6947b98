import { hyphenated, type NumberKind } from '../../contracts/names/check-digits.ts';
import type { IdentifierKind } from '../../contracts/tables/lists.ts';
import { LIST_LIMITS } from '../limits.ts';
import { isSerialOfCas } from './dates.ts';
import { type Draft, invalid, isGroupedNumber, isUnmistakable, readAs, type Shape, shapeOf } from './identifier.ts';
import { isMolfile, maybeSmiles } from './notations.ts';
import { splitMixed, splitNumbers, splitSmiles } from './split.ts';
import { tidy } from './text.ts';

/** How a column's cells are read. */
export interface Reading {
  /** Null where each cell is read as whatever it looks like. */
  kind: IdentifierKind | null;
  /** What a bare number is: by default a CID where kinds are mixed, and invalid among CAS or EC numbers. */
  numbers?: 'hyphenless' | 'doubtful' | undefined;
  /** Whether CAS numbers with hyphens are about, so that a bare number may be one that became a date. */
  dates?: boolean;
  /** Where kinds are mixed, whether text such as `CO` is a SMILES. */
  amongSmiles?: boolean;
  /** In a column of bare numbers, the character that groups their thousands. */
  thousands?: string | undefined;
}

export const isUsable = ({ status }: Draft): boolean => status === 'ok' || status === 'unread';

/** The shape of a cell's first identifier. */
export function shapeOfCell(written: string): Shape {
  if (isMolfile(written)) return 'smiles';
  if (written.length > LIST_LIMITS.cellLength) return 'name';
  const [first = ''] = splitMixed(written);
  return first.length > LIST_LIMITS.structureLength ? 'name' : shapeOf(tidy(first));
}

function readBareNumber(written: string, { kind, numbers, dates }: Reading): Draft {
  const digits = tidy(written).replace(/[.,]0+$/, '');
  const maybeDate = dates && isSerialOfCas(Number(digits));
  if (kind !== null) {
    const restored = numbers === 'hyphenless' && !maybeDate && readAs(hyphenated(digits, kind as NumberKind), kind);
    if (!restored) return readAs(written, kind);
    return restored.status === 'invalid' ? invalid(written, kind, restored.reason) : restored;
  }
  const read = readAs(written, null);
  if (read.status !== 'ok') return read;
  const advice = `if it is a CID, write "CID ${read.identifier}".`;
  if (maybeDate) {
    const reason = `This may be a CAS number that a spreadsheet turned into a date's serial number; ${advice}`;
    return invalid(written, 'cas', reason);
  }
  return numbers ? invalid(written, 'cid', `A bare number is out of place in this column; ${advice}`) : read;
}

function readPart(part: string, reading: Reading): Draft {
  const { kind } = reading;
  if (kind === 'cid' || part.length > LIST_LIMITS.structureLength) return readAs(part, kind);
  const text = tidy(part);
  const shape = shapeOf(text);
  switch (kind) {
    case null:
      if (shape === 'number') return readBareNumber(part, reading);
      return readAs(part, reading.amongSmiles && shape === 'name' && maybeSmiles(text) ? 'smiles' : null);
    case 'cas':
    case 'ec':
      return shape === 'number' ? readBareNumber(part, reading) : readAs(part, kind);
    case 'inchikey':
      return readAs(part, shape === 'inchi' ? shape : kind);
    default: {
      // Under a header of names, letters alone are an abbreviation.
      const isStructure = shape === 'inchi' || (shape === 'smiles' && /[^A-Za-z]/.test(text));
      return readAs(part, isStructure || isUnmistakable(shape) ? null : kind);
    }
  }
}

function partsOf(written: string, kind: Reading['kind']): string[] {
  if (kind !== null && kind !== 'name' && kind !== 'smiles') return splitNumbers(written);
  const parts = splitMixed(written);
  return kind === 'smiles' && parts[0] === written ? splitSmiles(written) : parts;
}

/** The cell's distinct identifiers: at least one. */
export function readCell(written: string, reading: Reading): Draft[] {
  const { kind, thousands } = reading;
  if (isMolfile(written)) return [{ status: 'unread', notation: 'molfile', text: written }];
  if (written.length > LIST_LIMITS.cellLength) return [readAs(written, kind)];
  if (thousands && isGroupedNumber(tidy(written))) return [readPart(tidy(written).replaceAll(thousands, ''), reading)];
  const parts = partsOf(written, kind);
  if (parts.length === 1) return parts.map((part) => readPart(part, reading));
  const distinct = new Map<string | null, Draft>();
  for (const part of parts) {
    const draft = readPart(part, reading);
    distinct.set(draft.status === 'unread' ? draft.text : draft.identifier, draft);
    if (distinct.size > LIST_LIMITS.identifiersPerCell) {
      const reason = `The cell holds more than ${LIST_LIMITS.identifiersPerCell} identifiers.`;
      return [invalid(written, kind ?? 'name', reason)];
    }
  }
  return [...distinct.values()];
}
