import { counted, figure, listed } from '../../contracts/words.ts';
import { fromTable, TABLE_FIELDS } from '../../science/parser/rows/table.ts';
import { WHOLE_TABLE } from '../pubchem/requests.ts';
import { ESSENTIAL_COLUMNS, missingColumns, readTable, type TableRecord } from '../pubchem/shapes.ts';
import type { Asker, Reply } from './asker.ts';
import { confirmed, contradicted, lacking, skipped } from './check.ts';
import { NO_HARVEST, type Probe, unanswered } from './probe.ts';

const BY_COMPOUND = 'compound by compound, for about 40 minutes';
const PART_ROWS = 200;
const UNREADABLE = lacking("the table's main columns", 'table-columns');

const askRows = (asker: Asker, start: number, limit: number): Promise<Reply> =>
  asker.ask({ kind: 'table', ...NO_HARVEST, start, limit });

/** Null where a column is missing without which no row can be read. */
function recordsIn(body: string): TableRecord[] | null {
  if (missingColumns(body).some((column) => ESSENTIAL_COLUMNS.includes(column))) return null;
  return body.trim() === '' ? [] : readTable(body);
}

const sidsOf = (records: readonly TableRecord[]): string => records.map(({ sid }) => sid).join();

export const wholeTable: Probe = {
  name: 'table-whole',
  share: 2,
  async run(asker, seen) {
    const slower = `The tables lose nothing if a run can ask in parts, or else ${BY_COMPOUND}.`;
    const reply = await askRows(asker, 1, WHOLE_TABLE);
    if (reply.got !== 'answer') return unanswered(reply, "IUPAC's table without a filter", slower);
    seen.tables.push(reply.body);
    const records = recordsIn(reply.body);
    if (!records) return UNREADABLE;
    if (records.length === 0) {
      return seen.pointers.length > 0
        ? contradicted("IUPAC's table came with no rows.", slower)
        : skipped("IUPAC's table is empty, and no entry that was seen points to it.");
    }
    seen.table = records;

    const rows = counted(records.length, 'row');
    const next = await askRows(asker, records.length + 1, records.length);
    if (next.got !== 'answer') {
      const meaning = "The tables lose nothing: a run counts the last compound's rows to find the end.";
      return unanswered(next, `an answer for what follows the table's first ${rows}`, meaning);
    }
    if (recordsIn(next.body)?.length !== 0)
      return contradicted(`IUPAC's table was cut off at ${rows}, since asking on gave more.`, slower);
    const sids = new Set(records.map(({ sid }) => sid));
    const absent = seen.pointers.filter(({ sid }) => !sids.has(sid));
    if (absent.length <= seen.pointers.length / 50) return confirmed(`IUPAC's table came whole, with ${rows}.`);
    return contradicted(
      `IUPAC's table ended at ${rows}, with none for ${figure(absent.length)} of ${figure(seen.pointers.length)} entries that point to it.`,
      'A run asks for those compound by compound, and any still without rows give no value.',
    );
  },
};

export const tableParts: Probe = {
  name: 'table-parts',
  share: 1,
  async run(asker, { table }) {
    if (!table) return lacking("rows of IUPAC's table to compare with", wholeTable.name);
    const meaning = `This matters only if the table does not come whole: a run then asks ${BY_COMPOUND}, or may miss a few rows.`;
    const from = Math.floor(table.length / 2);
    const expected = table.slice(from, from + PART_ROWS);
    const reply = await askRows(asker, from + 1, expected.length);
    if (reply.got !== 'answer') return unanswered(reply, "a part of IUPAC's table", meaning);
    const part = `Rows ${figure(from + 1)} to ${figure(from + expected.length)} of IUPAC's table`;
    return sidsOf(recordsIn(reply.body) ?? []) === sidsOf(expected)
      ? confirmed(`${part} are the same when asked for alone.`)
      : contradicted(`${part} are others when asked for alone.`, meaning);
  },
};

export const tableByCompound: Probe = {
  name: 'table-by-compound',
  share: 1,
  async run(asker, { table, pointers, tables }) {
    const { cid, sid } = table?.find(({ cid }) => cid > 0) ?? pointers.find(({ cid }) => cid !== null) ?? {};
    if (!cid) return skipped("No compound of IUPAC's table was seen to ask about.");
    const meaning = table
      ? 'A run could not fill gaps in the table, and would keep the earlier rows for those entries.'
      : "With no other way to the table, a run would keep IUPAC's earlier rows, and a first run would have none: most pKa values would be missing.";
    const reply = await asker.ask({ kind: 'table-cid', cid });
    if (reply.got !== 'answer') return unanswered(reply, `IUPAC's rows for CID ${cid}`, meaning);
    tables.push(reply.body);
    const records = recordsIn(reply.body);
    if (!records) return UNREADABLE;
    const known = table?.filter((record) => record.cid === cid).length ?? 0;
    const asked = `Asking IUPAC's table for CID ${cid} gave ${counted(records.length, 'row')}`;
    return records.length >= known && records.some((record) => record.sid === sid)
      ? confirmed(`${asked}.`)
      : contradicted(`${asked}, without some that it should have.`, meaning);
  },
};

export const tableColumns: Probe = {
  name: 'table-columns',
  share: 0,
  async run(_, { tables, pointers }) {
    const [body] = tables;
    if (body === undefined) return lacking("some of IUPAC's table", wholeTable.name);
    const missing = [...new Set(tables.flatMap(missingColumns))];
    if (missing.length > 0) {
      const forcible = missing.some((column) => ESSENTIAL_COLUMNS.includes(column)) ? '' : ' --force does without.';
      return contradicted(
        `IUPAC's table has no column for ${listed(missing, 'or')}; its header is "${body.split(/\r?\n/, 1)[0]?.slice(0, 300)}".`,
        `A run would keep IUPAC's earlier rows, and a first run would have none.${forcible}`,
      );
    }
    const cells = readTable(body).map((record) => (record.ragged === null ? record.cells : {}));
    const { rows, rejects } = fromTable(cells, pointers);
    const unread = rejects.filter(({ reason, source_id }) => reason !== 'no_pointer' || source_id === null);
    return unread.length > rows.length + cells.length / 50
      ? contradicted(
          `IUPAC's table has the known columns, but ${counted(unread.length, 'row')} in it cannot be read.`,
          'Their values would be missing from the table pka, and listed in rejects.',
        )
      : confirmed(`IUPAC's table has all ${TABLE_FIELDS.length} columns that are read.`);
  },
};
