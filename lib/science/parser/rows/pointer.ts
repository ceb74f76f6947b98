import type { RejectRow } from '../../../contracts/tables/pka.ts';
import { toReject } from './row.ts';

export const IUPAC_TABLE = 'iupacpka';

/** An entry whose values are the rows of IUPAC's table that have its SID. */
export interface Pointer {
  sid: number;
  cid: number | null;
  cids: number[];
  anid: number | null;
  name: string | null;
  source: string;
  source_id: string | null;
  url: string | null;
  license_url: string | null;
}

/** The reject for a pointer whose rows could not be had. `detail` says why. */
export function unresolvedReject(pointer: Pointer, detail: string): RejectRow {
  return toReject(pointer, `${IUPAC_TABLE} rows of SID ${pointer.sid}`, 'unresolved_pointer', detail);
}
