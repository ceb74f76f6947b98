import type { IdentifierKind } from '../contracts/tables/lists.ts';

/** One identifier of a cell. Only an `ok` one costs a request. */
export type Identifier =
  | { status: 'ok'; identifier: string; kind: 'cid' | 'inchikey' | 'cas' | 'ec' }
  | { status: 'ok'; identifier: string; kind: 'smiles' | 'inchi'; inchikey: string }
  | {
      status: 'ok';
      identifier: string;
      kind: 'name';
      /** The names that `|` or `;` part in it, to be tried in turn after the whole. */
      alternatives?: string[];
      /** Where no column says that it is a name, and it is also a valid SMILES, as `CO` is. */
      asStructure?: { inchikey: string };
    }
  | { status: 'invalid'; identifier: string; kind: IdentifierKind; reason: string }
  | { status: 'empty'; identifier: null; kind: IdentifierKind | null };

export interface ListRow {
  /** The row's number as the user's spreadsheet or editor shows it. */
  row: number;
  /** For each of the list's `columns`, the cell's identifiers: at least one, which is `empty` for a blank cell. */
  identifiers: Identifier[][];
  /** The row's non-blank cells by header, as text. */
  cells: Record<string, string>;
}

export interface List {
  /** The column in use, then its fallbacks. `kind` is null where a column mixes kinds. */
  columns: { name: string; kind: IdentifierKind | null }[];
  /** The keys of the rows' `cells`, in the file's order. A list stored by version 0.1.0 has none. */
  headers?: string[];
  rows: ListRow[];
  /** Sentences for the user: which column was picked, and anything that was assumed. */
  notes: string[];
}

/** A cell as the file has it: text untouched, or the type that a workbook or JSON gives it. A date is in UTC. */
export type Value = string | number | boolean | Date | null;

/** A list with all that is needed to write the user's table out again. */
export interface WholeTable {
  /** Every column's header as written, blank and repeated ones too. Only a file with no header gets made-up ones. */
  headers: string[];
  /** The column in use; then its fallbacks or, where none was named, the other columns that hold identifiers. */
  columns: List['columns'];
  rows: {
    row: number;
    /** One for each of `headers`; null where the cell is blank. */
    values: Value[];
    /** One cell's for each of `columns`. */
    identifiers: Identifier[][];
    /** An SD file's record as it was drawn, where it has atoms. */
    molfile?: string | undefined;
  }[];
  notes: string[];
}
