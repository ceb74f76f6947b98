import type { PkaRow, RejectRow } from '../../../contracts/tables/pka.ts';
import { readText } from '../text/parse.ts';
import { isObject, originOf, referenceOf, shown, tableOf, textOrNull, textsOf } from './entry.ts';
import { IUPAC_TABLE, type Pointer } from './pointer.ts';
import { identify, type Origin, toReject, toRow } from './row.ts';

export interface Page {
  rows: PkaRow[];
  rejects: RejectRow[];
  pointers: Pointer[];
}

interface Text {
  text: string;
  name: string | null;
  reference: ReturnType<typeof referenceOf>;
}

/** Each row repeats its text, so a text of thousands of values would swell the table by their square. */
const MOST_VALUES = 100;
const NO_ORIGIN = { anid: null, cid: null, name: null, source: null, source_id: null };

function addPointer(page: Page, origin: Origin, table: string, datum: unknown): void {
  const { sid } = origin;
  if (table.trim().toLowerCase() !== IUPAC_TABLE)
    page.rejects.push(toReject(origin, shown(datum), 'unknown_table', table));
  else if (sid === null)
    page.rejects.push(toReject(origin, shown(datum), 'malformed_pointer', 'Its SourceID holds no SID.'));
  else page.pointers.push({ ...origin, sid });
}

function addTexts(page: Page, origin: Origin, texts: readonly Text[]): void {
  const { source, source_id, anid } = origin;
  // An entry with no id of any kind is known only by its compound.
  const entry = source_id === null && anid === null ? [source, origin.name, origin.cids] : [source, source_id, anid];
  const ids = identify(
    texts,
    ({ name, text }) => JSON.stringify([entry, name, text]),
    ({ reference }) => JSON.stringify(reference),
  );
  for (const item of texts) {
    const { text, name, reference } = item;
    const { values, offsets, reason } = readText(text, name, origin.name);
    if (reason)
      page.rejects.push(toReject(origin, text, reason, name && `The datum's Name is ${shown(name.slice(0, 200))}.`));
    else if (values.length > MOST_VALUES)
      page.rejects.push(toReject(origin, text, 'too_many_values', `It holds ${values.length} values.`));
    else {
      const datum = { datum_id: ids.get(item) as string, text, comment: text.replaceAll(',', ';'), ...reference };
      // A value is known by where it stands in its text, which no change to the parser can move.
      for (const [at, value] of values.entries())
        page.rows.push(toRow(origin, datum, value, `${datum.datum_id}-${offsets[at]}`));
    }
  }
}

function addEntry(page: Page, entry: unknown): void {
  if (!isObject(entry)) {
    page.rejects.push(toReject(NO_ORIGIN, shown(entry), 'malformed_entry', 'The entry is not an object.'));
    return;
  }
  const origin = originOf(entry);
  const data = entry.Data ?? [];
  if (!Array.isArray(data))
    page.rejects.push(toReject(origin, shown(data), 'malformed_entry', 'Its Data is not a list.'));
  else if (data.length === 0) page.rejects.push(toReject(origin, shown(entry), 'no_data'));
  else
    addTexts(
      page,
      origin,
      Array.from(data).flatMap((datum) => sortDatum(page, origin, datum)),
    );
}

/** Files a datum's pointer or its faults, and returns the texts that are left to read. */
function sortDatum(page: Page, origin: Origin, datum: unknown): Text[] {
  const table = tableOf(datum);
  const found = textsOf(datum);
  const texts = found.filter((text) => text !== null);
  if (table) addPointer(page, origin, table, datum);
  else if (texts.length < found.length)
    page.rejects.push(toReject(origin, shown(datum), 'malformed_datum', 'Its Value is neither text nor numbers.'));
  if (texts.length === 0 || !isObject(datum)) return [];
  const [name, reference] = [textOrNull(datum.Name), referenceOf(datum)];
  return texts.map((text) => ({ text, name, reference }));
}

/** Reads a page's `Annotations.Annotation`. Every datum ends as rows, a reject or a pointer. */
export function fromPage(entries: unknown): Page {
  if (!Array.isArray(entries)) throw new TypeError("fromPage needs an array: a page's Annotations.Annotation.");
  const page: Page = { rows: [], rejects: [], pointers: [] };
  for (const entry of entries) addEntry(page, entry);
  // An entry that the page lists twice gives its rows once.
  return { ...page, rows: [...new Map(page.rows.map((row) => [row.row_id, row])).values()] };
}

/** A page's pointers alone, without the work of reading its texts. */
export function pointersIn(entries: readonly unknown[]): Pointer[] {
  const points = (entry: unknown): boolean => isObject(entry) && Array.isArray(entry.Data) && entry.Data.some(tableOf);
  return fromPage(entries.filter(points)).pointers;
}
