import type { QueryEngine } from '../../query/engine.ts';
import { select } from '../select.ts';

/** PubChem puts the names that people use first. Further down, and at any length, are systematic names. */
const [LAST_RANK, LONGEST] = [100, 60];
/** A code such as AKOS000119914 is a catalogue's, except near the top, where it may be a drug's: BMS-354825. */
const [CODE, LAST_RANK_OF_A_CODE] = ['^[^ ]*[0-9]{4}[^ ]*$|^(UNII|NSC|HSDB|BRN|CCRIS)[ -].*$', 12];
/** All names together. At about half a byte a character once packed, they take some 2 MB of the page. */
const CHARACTERS = 4_000_000;

// One row for each compound, because Athena sends only 1,000 rows at a time.
const SYNONYMS = `SELECT cid,
  CAST(array_agg(name ORDER BY rank) FILTER (WHERE kind = 'name') AS JSON) AS names,
  CAST(array_agg(name ORDER BY kind, rank) FILTER (WHERE kind <> 'name') AS JSON) AS numbers
FROM names
WHERE kind <> 'name' OR (rank <= ${LAST_RANK} AND length(name) <= ${LONGEST}
  AND (rank <= ${LAST_RANK_OF_A_CODE} OR regexp_replace(name, '${CODE}', '') <> ''))
GROUP BY cid`;

/** Each compound's CAS and EC numbers, and then as many of its names as the page has room for. */
export async function selectSynonyms(engine: QueryEngine, characters = CHARACTERS): Promise<Map<number, string[]>> {
  const rows = await select<{ cid: number; names: string[] | null; numbers: string[] | null }>(engine, SYNONYMS);
  const depth = deepestThatFits(
    rows.map(({ names }) => names ?? []),
    characters,
  );
  return new Map(rows.map(({ cid, names, numbers }) => [cid, [...(numbers ?? []), ...(names ?? []).slice(0, depth)]]));
}

/** How many names each compound may keep. */
function deepestThatFits(lists: string[][], characters: number): number {
  let left = characters;
  for (let depth = 0; depth < LAST_RANK; depth++) {
    for (const names of lists) left -= names[depth]?.length ?? 0;
    if (left < 0) return depth;
  }
  return LAST_RANK;
}
