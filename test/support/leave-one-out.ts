// Gives each measured step the nearest relative that it would have if its compound and its stereoisomers were unmeasured.
import { GroupFinder } from '../../lib/answers/lookup/groups.ts';
import { Matcher } from '../../lib/answers/lookup/match.ts';
import { Reader } from '../../lib/answers/reader.ts';
import { folderSource } from '../../lib/answers/sources/folder.ts';
import { skeletonOf } from '../../lib/science/chemistry/inchikey.ts';
import { atomsOf } from '../../lib/science/chemistry/smiles.ts';

/** About a drug's size. */
const LARGE = 22;

export async function leaveOneOut(dataDir) {
  const published = await new Reader(folderSource(dataDir)).tables();
  const [finder, matcher] = [new GroupFinder(published), new Matcher(published)];
  const parents = new Map([...published.consensus.each()].map(({ inchikey, cid }) => [inchikey, cid]));
  parents.delete(null);
  const trials = [];
  for (const [inchikey, cid] of parents) {
    const match = matcher.follow({ cid, ground: 'cid' });
    const { groups } = await finder.groupsOf(match, { ofEveryGroup: true });
    const isOther = (one) => skeletonOf(published.structures.of(one.cid).parent_inchikey) !== skeletonOf(inchikey);
    for (const { step, pka_standard, smiles } of match.answer.steps) {
      const nearest = groups.find((group) => group.step === step)?.similar.find(isOther);
      const error = nearest && Math.abs(nearest.pka_standard - pka_standard);
      trials.push({ error, close: nearest?.close, large: atomsOf(smiles).length >= LARGE });
    }
  }
  return { all: scoresOf(trials), large: scoresOf(trials.filter(({ large }) => large)) };
}

/** Shares are percentages of all steps, with a relative or not. */
function scoresOf(trials) {
  const percent = (part, whole) => Number(((100 * part.length) / whole.length).toFixed(1));
  function scored(some) {
    const errors = some.map(({ error }) => error).sort((a, b) => a - b);
    const within1 = percent(
      errors.filter((error) => error <= 1),
      errors,
    );
    return { share: percent(some, trials), median: Number(errors[errors.length >> 1].toFixed(3)), within1 };
  }
  const found = trials.filter(({ error }) => error !== undefined);
  const [close, distant] = [true, false].map((wanted) => scored(found.filter(({ close }) => close === wanted)));
  return { steps: trials.length, any: scored(found), close, distant };
}

export const meetsTargets = ({ any, close }) => any.median <= 0.38 && close.share >= 40 && close.within1 >= 88;
