import { type Compound, hasValues } from '../../lib/answers/lookup/compound.ts';
import { identify, identityOf, type Valid } from '../../lib/answers/lookup/identify.ts';
import { remarksOn } from '../../lib/answers/lookup/words.ts';
import { openPublished } from '../../lib/answers/published/published.ts';
import { keys } from '../../lib/contracts/keys.ts';
import type { CompoundRow } from '../../lib/contracts/tables/lists.ts';
import type { Bucket } from '../../lib/pipeline/store/bucket.ts';
import { printCompound } from '../compound.ts';
import { plain, print, printWrapped } from '../terminal.ts';

export interface Answer extends Pick<CompoundRow, 'identifier' | 'kind' | 'status' | 'reason'> {
  cids: number[];
  compounds: Compound[];
  notes: string[];
}

/** What a published list says of each of its identifiers, with their pKa values. */
export async function answersOf(results: Bucket, list: string): Promise<Answer[]> {
  const rows = await results.getLines<CompoundRow>(keys.table('compounds', list));
  const asIdentifier = (cid: number): Valid => ({ status: 'ok', kind: 'cid', identifier: String(cid) });
  const all = rows.flatMap(({ cid }) => (cid === null ? [] : [asIdentifier(cid)]));
  const matches = await identify(await openPublished(results), all);
  return Array.from(
    Map.groupBy(rows, ({ row_number, identifier }) => `${row_number} ${identifier}`).values(),
    (group) => {
      const { identifier, kind, status, reason } = group[0] as CompoundRow;
      const cids = group.flatMap(({ cid }) => cid ?? []);
      const found = cids.flatMap((cid) => matches.get(identityOf(asIdentifier(cid))) ?? []);
      const compounds = [...new Set(found.flatMap(({ answer }) => answer ?? []))].filter(hasValues);
      return { identifier, kind, status, reason, cids, compounds, notes: found.flatMap(remarksOn) };
    },
  );
}

export function answerAsJson({ compounds, ...answer }: Answer): object {
  const values = [...new Set(compounds.flatMap(({ values }) => values))];
  return { ...answer, values, consensus: compounds.flatMap(({ steps }) => steps) };
}

export function printAnswer({ identifier, status, reason, cids, compounds, notes }: Answer): void {
  const found = `${status === 'ambiguous' ? 'ambiguous, CIDs' : 'CID'} ${cids.join(', ')}${compounds.length > 0 ? '' : ', with no pKa value'}`;
  const outcome =
    cids.length > 0 && status !== 'failed' ? found : [status.replace('_', ' '), ...(reason ? [reason] : [])].join(': ');
  print(plain(`${identifier ?? '(nothing)'}: ${outcome}`));
  for (const note of notes) printWrapped(note);
  print();
  for (const compound of compounds) {
    printCompound(compound);
    print();
  }
}
