import type { Value } from '../../list-files/list.ts';

/** A table by position, since a user's own headers can be blank or repeated. */
export interface Sheet {
  headers: string[];
  rows: Value[][];
}

/** What a reader of an exported table needs to know about it. */
export interface About {
  /** Lines such as `['Data from', 'the run of 2026-12-20']`. */
  facts: [label: string, text: string][];
  meanings: [column: string, meaning: string][];
  credits: string[];
}
