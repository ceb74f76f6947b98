import { type Datum, type Origin, wholeNumber } from './row.ts';

type Json = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const fields = (value: unknown): Json => (isObject(value) ? value : {});
const list = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : value == null ? [] : [value]);

export function textOrNull(value: unknown): string | null {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && value.trim() !== '' ? value.toWellFormed() : null;
}

/** What was given, for the text of a reject. */
export function shown(value: unknown): string {
  try {
    return JSON.stringify(value) ?? String(value);
  } catch {
    return 'A value that cannot be written as JSON';
  }
}

/** Who deposited an entry and for which compounds. A field of the wrong type counts as absent. */
export function originOf(entry: Json): Origin {
  const linked = list(fields(entry.LinkedRecords).CID).map(wholeNumber);
  const cids = [...new Set(linked.filter((cid): cid is number => cid !== null && cid > 0))];
  const sourceId = textOrNull(entry.SourceID);
  return {
    cid: cids[0] ?? null,
    sid: wholeNumber(sourceId?.replace(/^iu_/i, '')),
    cids,
    name: textOrNull(entry.Name),
    source: textOrNull(entry.SourceName) ?? 'unknown',
    source_id: sourceId,
    anid: wholeNumber(entry.ANID),
    url: textOrNull(entry.URL),
    license_url: textOrNull(entry.LicenseURL),
  };
}

export function tableOf(datum: unknown): string | null {
  return textOrNull(fields(fields(datum).Value).ExternalTableName);
}

/** A datum's texts: each of its strings, and its numbers with their unit. Null stands for one that is malformed. */
export function textsOf(datum: unknown): (string | null)[] {
  const { StringWithMarkup, Number: numbers, Unit } = fields(fields(datum).Value);
  const unit = textOrNull(Unit);
  const withUnit = (text: unknown): string | null =>
    typeof text === 'string' ? (unit ? `${text} ${unit}` : text).toWellFormed() : null;
  const texts = list(StringWithMarkup).map((item) => withUnit(fields(item).String));
  if (list(numbers).length > 0)
    texts.push(list(numbers).every(Number.isFinite) ? withUnit(list(numbers).join(', ')) : null);
  return texts.length > 0 ? texts : [null];
}

export function referenceOf(datum: Json): Pick<Datum, 'pclid' | 'citation' | 'doi' | 'pmid'> {
  const extended = list(datum.ExtendedReference).map(fields);
  const matched = extended.map(({ Matched }) => fields(Matched));
  const plain = list(datum.Reference);
  const citations = (plain.length > 0 ? plain : extended.map(({ Citation }) => Citation))
    .map(textOrNull)
    .filter(Boolean);
  const citation = citations.join(' | ');
  // ChEMBL gives its DOI and PMID only within the citation.
  const doi =
    matched.map(({ DOI }) => textOrNull(DOI)).find(Boolean) ??
    /\bDOI: ?(10\.\d{4,9}\/\S{0,200}[^\s.,;])/i.exec(citation)?.[1];
  const pmid =
    matched.map(({ PMID }) => wholeNumber(PMID)).find(Boolean) ?? wholeNumber(/\bPMID: ?(\d+)/i.exec(citation)?.[1]);
  return {
    pclid: matched.map(({ PCLID }) => wholeNumber(PCLID)).find((id) => id !== null) ?? null,
    citation: citation || null,
    doi: doi?.toWellFormed() ?? null,
    pmid,
  };
}
