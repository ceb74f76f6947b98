import type { Source } from '../../lib/answers/reader.ts';
import type { Stores } from '../../lib/pipeline/store/stores.ts';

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
  /** False for a dry run, a reparse and a removal. */
  makesRequests: boolean;
  /** True for a run that adds no data, and so may have the demo's folder too. */
  anyData?: boolean;
  verbose?: boolean | undefined;
}

/** Where the pipeline lives: a data folder on this machine, or a deployed stack. The commands treat both alike. */
export interface Place {
  /** The arguments that name this place in another command. */
  args: string[];
  /** How often to ask after a run. */
  pollMs: number;
  isSample(): boolean;
  /** The published tables, which need no service and no lock. */
  source(): Source;
  /** The stores, to read from. */
  connect(): Promise<Connection>;
  /** The stores, with the pipeline behind them ready to run. */
  launch(settings: RunSettings): Promise<Connection>;
  /** Where to find a run's logs. */
  logsOf(runId: string): string;
}
