import type { QueryEngine } from '../../lib/answers/query/engine.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { tell } from '../terminal.ts';
import type { Place, PlaceOptions } from './types.ts';

export type { Connection, Place, PlaceOptions } from './types.ts';

export async function placeOf(options: PlaceOptions): Promise<Place> {
  const { stack, profile, region, dataDir } = options;
  if (stack === '' || dataDir === '')
    throw new BadInput(`${stack === '' ? '--stack' : '--data-dir'} was given an empty value.`);
  if (stack) return (await import('./deployed.ts')).deployedPlace(stack, options);
  if (profile || region) throw new BadInput('--profile and --region are for a deployed stack, so they need --stack.');
  return (await import('./local.ts')).localPlace(dataDir);
}

export async function withEngine<Result>(
  place: Pick<Place, 'engine'>,
  use: (engine: QueryEngine) => Promise<Result>,
): Promise<Result> {
  const engine = await place.engine();
  try {
    return await use(engine);
  } finally {
    engine.close();
  }
}

export const SAMPLE_WARNING = "This is the demo's sample, not PubChem's data.";

export function warnOfSample(place: Place): void {
  if (place.isSample()) tell(SAMPLE_WARNING);
}
