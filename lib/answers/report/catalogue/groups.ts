import type { GroupFinder } from '../../lookup/groups.ts';
import type { Match } from '../../lookup/match.ts';
import { verdictOn } from '../../wording.ts';
import type { PageGroups, Place, Places } from '../model.ts';

/** What `lookup` says of a match's groups. A page has room to give the measured ones their relatives too. */
export async function pageGroupsOf(match: Match, finder: GroupFinder, places: Places): Promise<PageGroups> {
  const found = await finder.groupsOf(match, { ofEveryGroup: true });
  return {
    ionisable: found.ionisable,
    verdict: verdictOn(found),
    groups: found.groups.map(({ acid_smiles, similar, ...group }) => ({
      ...group,
      similar: similar.map(({ cid, step, close }) => ({ place: places.get(cid) as Place, step, close })),
    })),
  };
}
