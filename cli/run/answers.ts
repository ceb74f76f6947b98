import type { Compound } from '../../lib/answers/lookup/compound.ts';
import type { Groups } from '../../lib/answers/lookup/groups.ts';
import { Finder } from '../../lib/answers/lookup/identify.ts';
import { Matcher } from '../../lib/answers/lookup/match.ts';
import { remarksOn } from '../../lib/answers/lookup/words.ts';
import { Reader } from '../../lib/answers/reader.ts';
import { keys } from '../../lib/contracts/keys.ts';
import type { CompoundRow } from '../../lib/contracts/tables/lists.ts';
import type { Bucket } from '../../lib/pipeline/store/bucket.ts';
import { printCompound } from '../compound.ts';
import { printGroups } from '../groups.ts';
import { plain, print, printWrapped } from '../terminal.ts';

export interface Answer extends Pick<CompoundRow, 'identifier' | 'kind' | 'status' | 'reason'> {
  cids: number[];
  compounds: Compound[];
  notes: string[];
  /** Where it resolved to one compound. */
  structure: Groups | undefined;
}

/** What a published list says of each of its identifiers, with their pKa values. */
export async function answersOf(results: Bucket, list: string): Promise<Answer[]> {
  const published = await new Reader({ files: results, sample: false }).tables();
  const rows = published.lists.get(keys.table('compounds', list))?.each() ?? [];
  const [finder, matcher] = [new Finder(published), new Matcher(published)];
  const groups = Map.groupBy(rows, ({ row_number, identifier }) => `${row_number} ${identifier}`).values();
  return Array.fromAsync(groups, async (group) => {
    const { identifier, kind, status, reason } = group[0] as CompoundRow;
    const cids = group.flatMap(({ cid }) => cid ?? []);
    const found = await Array.fromAsync(cids, (cid) =>
      finder.identify({ status: 'ok', kind: 'cid', identifier: String(cid) }, matcher),
    );
    const compounds = [...new Set(found.flatMap(({ answer }) => answer ?? []))];
    const structure = found.length === 1 ? found[0] : undefined;
    return { structure, identifier, kind, status, reason, cids, compounds, notes: found.flatMap(remarksOn) };
  });
}

export function answerAsJson({ compounds, structure, ...answer }: Answer): object {
  const values = [...new Set(compounds.flatMap(({ values }) => values))];
  const { ionisable = null, groups = [] } = structure ?? {};
  return { ...answer, values, consensus: compounds.flatMap(({ steps }) => steps), ionisable, groups };
}

export function printAnswer({ identifier, status, reason, cids, compounds, notes, structure }: Answer): void {
  const found = `${status === 'ambiguous' ? 'ambiguous, CIDs' : 'CID'} ${cids.join(', ')}${compounds.length > 0 ? '' : ', with no pKa value'}`;
  const outcome =
    cids.length > 0 && status !== 'failed' ? found : [status.replace('_', ' '), ...(reason ? [reason] : [])].join(': ');
  print(plain(`${identifier ?? '(nothing)'}: ${outcome}`));
  for (const note of notes) printWrapped(note);
  if (structure && compounds.length === 0) printGroups(structure);
  print();
  for (const compound of compounds) {
    printCompound(compound, { groups: structure });
    print();
  }
}
