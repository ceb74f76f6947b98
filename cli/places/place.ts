import { BadInput } from '../../lib/contracts/errors.ts';
import type { QueryEngine } from '../../lib/query/engine.ts';
import type { Stores } from '../../lib/store/stores.ts';
import { tell } from '../terminal.ts';

export interface PlaceOptions {
  dataDir?: string | undefined;
  stack?: string | undefined;
  profile?: string | undefined;
  region?: string | undefined;
}

export interface Connection extends Stores, AsyncDisposable {
  stateMachineArn: string;
}

export interface RunSettings {
  runId: string;
  origin: string;
  contact?: string | undefined;
  /** False for a dry run and a reparse. */
  makesRequests: boolean;
  verbose?: boolean | undefined;
}

/** Where the pipeline lives: a data folder on this machine, or a deployed stack. The commands treat both alike. */
export interface Place {
  /** The arguments that name this place in another command. */
  args: string[];
  /** How often to ask after a run. */
  pollMs: number;
  isSample(): boolean;
  /** SQL over the published tables. */
  engine(): Promise<QueryEngine>;
  /** The stores, to read from. */
  connect(): Promise<Connection>;
  /** The stores, with the pipeline behind them ready to run. */
  launch(settings: RunSettings): Promise<Connection>;
  /** Where to find a run's logs. */
  logsOf(runId: string): string;
}

export async function placeOf(options: PlaceOptions): Promise<Place> {
  const { stack, profile, region, dataDir } = options;
  if (stack === '' || dataDir === '')
    throw new BadInput(`${stack === '' ? '--stack' : '--data-dir'} was given an empty value.`);
  if (stack) return (await import('./deployed.ts')).deployedPlace(stack, options);
  if (profile || region) throw new BadInput('--profile and --region are for a deployed stack, so they need --stack.');
  return (await import('./local.ts')).localPlace(dataDir);
}

export async function withEngine<Result>(place: Place, use: (engine: QueryEngine) => Promise<Result>): Promise<Result> {
  const engine = await place.engine();
  try {
    return await use(engine);
  } finally {
    engine.close();
  }
}

export function warnOfSample(place: Place): void {
  if (place.isSample()) tell("This is the demo's sample, not PubChem's data.");
}
