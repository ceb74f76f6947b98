import { Finder } from '../../lib/answers/lookup/identify.ts';
import { lookUp } from '../../lib/answers/lookup/lookup.ts';
import { Reader } from '../../lib/answers/reader.ts';

/** The values and steps that a pipeline's published tables give for an identifier. */
export async function lookedUp({ stores }, id) {
  const { compounds } = await lookUp(new Finder(await new Reader({ files: stores.results }).tables()), id);
  return { values: compounds.flatMap(({ values }) => values), consensus: compounds.flatMap(({ steps }) => steps) };
}
