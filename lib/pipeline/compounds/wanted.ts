import type { PkaRow } from '../../contracts/tables/pka.ts';
import { LIST_LIMITS } from '../../list-files/limits.ts';
import type { Answers } from '../pubchem/replies.ts';
import { type Question, questionFor, questionKey } from '../pubchem/requests.ts';
import { ANY_AGE, type Cache } from '../store/cache.ts';

/** The compounds that the rows of `pka` are about. */
export interface Subjects {
  cids: number[];
  /** The names of the entries that have no CID. */
  unlinked: string[];
}

export function subjectsOf(rows: Iterable<Pick<PkaRow, 'cids' | 'name'>>): Subjects {
  const [cids, unlinked] = [new Set<number>(), new Set<string>()];
  for (const row of rows) {
    for (const cid of row.cids) cids.add(cid);
    if (row.cids.length === 0 && row.name && row.name.length <= LIST_LIMITS.identifierLength) unlinked.add(row.name);
  }
  return { cids: [...cids], unlinked: [...unlinked] };
}

export function questionsAbout(unlinked: readonly string[]): Question[] {
  const questions = unlinked.map((name) => questionFor('name', name.trim()));
  return [...new Map(questions.map((question) => [questionKey(question), question])).values()];
}

/** The names for which PubChem gave exactly one CID, however long ago. */
export async function inferredCids(cache: Cache, realm: string, unlinked: string[]): Promise<[string, number][]> {
  const answers = await cache.get<Answers['name']>(realm, questionsAbout(unlinked), ANY_AGE);
  return unlinked.flatMap((name): [string, number][] => {
    const [cid, another] = answers.get(questionKey(questionFor('name', name.trim())))?.answer?.cids ?? [];
    return cid !== undefined && another === undefined ? [[name, cid]] : [];
  });
}
