import { openPublished, type Published } from '../../lib/answers/published/published.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { commandLine, tell } from '../terminal.ts';
import type { Place } from './types.ts';

/** The tables that questions are answered from. */
export async function publishedAt(place: Place): Promise<Published> {
  const published = await openPublished(await place.files());
  const run = commandLine('run', ...place.args);
  if (!published.pka.exists) throw new BadInput(`No run has published pKa values yet; start one with "${run}".`);
  if (!published.names.exists) tell(`These tables have no structures or synonyms yet; "${run}" adds them.`);
  return published;
}
