import type { PkaRow, RejectRow } from '../../../contracts/tables/pka.ts';
import { groupBy } from '../../group.ts';
import { CellReader, type Cells } from '../cells/cells.ts';
import { IUPAC_TABLE, type Pointer } from './pointer.ts';
import { byText, identify, toReject, toRow, wholeNumber } from './row.ts';

export interface Table {
  rows: PkaRow[];
  rejects: RejectRow[];
  /** Pointers for which the records hold no row at all. */
  unresolved: Pointer[];
}

type Fields = Cells & { sid: string; cid: string; citation: string };

/** Each field by the names that its column goes by, in lower case and with letters only. */
const COLUMNS: ReadonlyMap<string, keyof Fields> = new Map(
  Object.entries({
    sid: ['sid', 'pubchemsid', 'substancesid'],
    cid: ['cid', 'pubchemcid', 'compoundcid'],
    type: ['pkatype', 'type'],
    value: ['pka', 'pkavalue', 'value'],
    temperature: ['temperaturec', 'temperature', 'temp', 't'],
    pressure: ['pressure'],
    solvent: ['solvent', 'cosolvent'],
    remarks: ['remarks', 'remark'],
    method: ['method'],
    citation: ['citation', 'reference', 'ref'],
  }).flatMap(([field, names]) => names.map((name) => [name, field as keyof Fields])),
);

export const TABLE_FIELDS: readonly string[] = [...new Set(COLUMNS.values())];

/** What a column holds, by its header. Undefined for one that is not read. */
export function fieldOfColumn(header: string): keyof Fields | undefined {
  return COLUMNS.get(header.toLowerCase().replace(/[^a-z]/g, ''));
}

const SOURCE = 'IUPAC Digitized pKa Dataset';

function* fieldsOf(records: Iterable<Record<string, string>>): Generator<Fields> {
  const columns = new Map<string, keyof Fields | undefined>();
  for (const record of records) {
    const fields: Fields = {
      sid: '',
      cid: '',
      type: '',
      value: '',
      temperature: '',
      pressure: '',
      solvent: '',
      remarks: '',
      method: '',
      citation: '',
    };
    for (const header in record) {
      if (!columns.has(header)) columns.set(header, fieldOfColumn(header));
      const field = columns.get(header);
      if (field) fields[field] = String(record[header] ?? '').toWellFormed();
    }
    yield fields;
  }
}

/** The raw cells as one line: `pKaH1 = 9.62; temperature: 20; remarks: I=0.1`. Blank cells are left out. */
function textOf(fields: Fields): string {
  const parts = [`${fields.type} = ${fields.value}`];
  for (const cell of ['temperature', 'pressure', 'solvent', 'remarks'] as const) {
    if (fields[cell] !== '') parts.push(`${cell}: ${fields[cell]}`);
  }
  return parts.join('; ');
}

/** One pointer for each SID. Where several differ, the choice does not depend on their order. */
function bySid(pointers: readonly Pointer[]): Map<number, Pointer> {
  const chosen = new Map<number, Pointer>();
  for (const pointer of pointers) {
    const rival = chosen.get(pointer.sid);
    if (!rival || byText(JSON.stringify(pointer), JSON.stringify(rival)) < 0) chosen.set(pointer.sid, pointer);
  }
  return chosen;
}

function addRecords(table: Table, pointer: Pointer, records: readonly Fields[], reader: CellReader): void {
  const ids = identify(
    records,
    ({ type, value }) => JSON.stringify([IUPAC_TABLE, pointer.sid, type, value]),
    (fields) => JSON.stringify(fields),
  );
  for (const fields of records) {
    const cid = pointer.cid ?? (wholeNumber(fields.cid) || null);
    const origin = cid === pointer.cid || cid === null ? pointer : { ...pointer, cid, cids: [cid] };
    const text = textOf(fields);
    const value = reader.read(fields);
    const id = ids.get(fields) as string;
    if (typeof value === 'string') table.rejects.push(toReject(origin, text, value));
    else {
      const datum = {
        datum_id: id,
        text,
        comment: text.replaceAll(',', ';'),
        pclid: null,
        citation: fields.citation.trim() || null,
        doi: null,
        pmid: null,
      };
      table.rows.push(toRow(origin, datum, value, id));
    }
  }
}

/** Joins the records of IUPAC's table to their pointers by SID. Every record ends as a row or a reject. */
export function fromTable(records: Iterable<Record<string, string>>, pointers: readonly Pointer[]): Table {
  const known = bySid(pointers);
  const recordsBySid = groupBy(fieldsOf(records), ({ sid }) => wholeNumber(sid));
  const table: Table = {
    rows: [],
    rejects: [],
    unresolved: [...known.values()].filter(({ sid }) => !recordsBySid.has(sid)),
  };
  const reader = new CellReader();
  for (const [sid, group] of recordsBySid) {
    const pointer = sid === null ? undefined : known.get(sid);
    if (pointer) addRecords(table, pointer, group, reader);
    else {
      for (const fields of group) {
        const origin = {
          anid: null,
          cid: wholeNumber(fields.cid),
          name: null,
          source: SOURCE,
          source_id: sid === null ? null : `iu_${sid}`,
        };
        table.rejects.push(
          toReject(
            origin,
            textOf(fields),
            'no_pointer',
            sid === null ? 'The row has no SID.' : `No entry points to SID ${sid}.`,
          ),
        );
      }
    }
  }
  return table;
}
