import { hash } from 'node:crypto';
import type { PkaRow, RejectRow } from '../../../contracts/tables/pka.ts';
import { groupBy } from '../../group.ts';
import type { TextReason } from '../text/parse.ts';
import type { ParsedValue } from '../values/statement.ts';

export type Reason =
  | TextReason
  | 'too_many_values'
  | 'too_large'
  | 'malformed_row'
  | 'malformed_entry'
  | 'malformed_datum'
  | 'no_data'
  | 'unknown_table'
  | 'malformed_pointer'
  | 'unresolved_pointer'
  | 'no_pointer'
  | 'unknown_type';

/** The columns that an entry gives to all its rows. */
export type Origin = Pick<
  PkaRow,
  'cid' | 'sid' | 'cids' | 'name' | 'source' | 'source_id' | 'anid' | 'url' | 'license_url'
>;

/** The columns that one text or table row gives to all its values. */
export type Datum = Pick<PkaRow, 'datum_id' | 'text' | 'comment' | 'pclid' | 'citation' | 'doi' | 'pmid'>;

/** A reject keeps this much of its text: enough to find it, and no more than a cell can show. */
const LONGEST_REJECTED_TEXT = 10_000;

/** 80 bits: among ten million data, the chance that any two share an id is under one in ten billion. */
export function idOf(...identity: readonly (string | number | null)[]): string {
  return hash('sha256', JSON.stringify(identity), 'hex').slice(0, 20);
}

/** Orders texts by code unit, which is the same in every locale. */
export function byText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/**
 * Gives each item an id from its identity. Items with the same identity are numbered in the order of `rest`,
 * so the ids do not depend on the order in which the items came.
 */
export function identify<Item>(
  items: readonly Item[],
  identity: (item: Item) => string,
  rest: (item: Item) => string,
): Map<Item, string> {
  const ids = new Map<Item, string>();
  for (const [key, twins] of groupBy(items, identity)) {
    const ordered =
      twins.length === 1
        ? twins
        : twins
            .map((item) => ({ item, key: rest(item) }))
            .sort((a, b) => byText(a.key, b.key))
            .map(({ item }) => item);
    for (const [twin, item] of ordered.entries()) ids.set(item, idOf(key, twin));
  }
  return ids;
}

/** A whole number that is not negative, from a number or from digits. */
export function wholeNumber(value: unknown): number | null {
  const number = typeof value === 'string' && /^\d{1,16}(?:\.0+)?$/.test(value.trim()) ? Number(value) : value;
  return typeof number === 'number' && Number.isSafeInteger(number) && number >= 0 ? number + 0 : null;
}

export function toRow(origin: Origin, datum: Datum, value: ParsedValue, rowId: string): PkaRow {
  return {
    cid: origin.cid,
    sid: origin.sid,
    pclid: datum.pclid,
    pka_label: value.pka_label,
    pka_value: value.pka_value,
    temperature_C: value.temperature_C,
    comment: value.pka_label === null ? null : datum.comment,
    constant: value.constant,
    reported_value: value.reported_value,
    reported_max: value.reported_max,
    uncertainty: value.uncertainty,
    qualifier: value.qualifier,
    step: value.step,
    solvent: value.solvent,
    nonaqueous: value.nonaqueous,
    ionic_strength: value.ionic_strength,
    estimated: value.estimated,
    method: value.method,
    site: value.site,
    acid_base: value.acid_base,
    form: value.form,
    flags: value.flags,
    clean: value.clean,
    row_id: rowId,
    datum_id: datum.datum_id,
    cids: origin.cids,
    name: origin.name,
    source: origin.source,
    source_id: origin.source_id,
    anid: origin.anid,
    text: datum.text,
    citation: datum.citation,
    doi: datum.doi,
    pmid: datum.pmid,
    url: origin.url,
    license_url: origin.license_url,
  };
}

export function toReject(
  origin: Omit<RejectRow, 'text' | 'reason' | 'detail'>,
  text: string,
  reason: Reason,
  detail: string | null = null,
): RejectRow {
  const { anid, cid, name, source, source_id } = origin;
  const kept = text.length > LONGEST_REJECTED_TEXT ? `${text.slice(0, LONGEST_REJECTED_TEXT)}…` : text;
  return {
    anid,
    cid,
    name,
    source,
    source_id,
    text: kept.toWellFormed(),
    reason,
    detail: detail?.toWellFormed() ?? null,
  };
}
