import { lookUp } from '../../lib/answers/lookup/lookup.ts';
import { openPublished } from '../../lib/answers/published/published.ts';

/** The values and steps that a pipeline's published tables give for an identifier. */
export async function lookedUp({ stores }, id) {
  const { compounds } = await lookUp(openPublished(stores.results), id);
  return { values: compounds.flatMap(({ values }) => values), consensus: compounds.flatMap(({ steps }) => steps) };
}
