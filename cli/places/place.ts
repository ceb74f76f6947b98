import { Reader, type Source } from '../../lib/answers/reader.ts';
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

/** Ctrl-C closes the reader too: Athena goes on with a query, and bills it, unless it is told to stop. */
export async function withReader<Result>(source: Source, use: (reader: Reader) => Promise<Result>): Promise<Result> {
  const reader = new Reader(source);
  function stop(signal: NodeJS.Signals): void {
    reader.close();
    if (!source.athena) process.kill(process.pid, signal);
  }
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await use(reader);
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    reader.close();
  }
}

export const SAMPLE_WARNING = "This is the demo's sample, not PubChem's data.";

export function warnOfSample(place: Place): void {
  if (place.isSample()) tell(SAMPLE_WARNING);
}
