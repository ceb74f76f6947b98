/** The stores that a stack creates, by the environment variable that names each to the functions. */
export const STORE_VARIABLES = {
  rawBucket: 'PKA_RAW_BUCKET',
  resultsBucket: 'PKA_RESULTS_BUCKET',
  valuesTable: 'PKA_VALUES_TABLE',
  aliasesTable: 'PKA_ALIASES_TABLE',
  cacheTable: 'PKA_CACHE_TABLE',
  controlTable: 'PKA_CONTROL_TABLE',
} as const;

export const SETTING_VARIABLES = { origin: 'PKA_ORIGIN', rate: 'PKA_RATE', contact: 'PKA_CONTACT' } as const;

export type StoreNames = Record<keyof typeof STORE_VARIABLES, string>;

/** What the command line needs to know of a stack. The stack gives it as JSON in one output. */
export interface StackResources extends StoreNames {
  stateMachineArn: string;
  workGroup: string;
  database: string;
}

/** The output is found by its description, because its key depends on where the construct sits in an app. */
export const RESOURCES_OUTPUT = 'pubchem-pka resources';

export const METRICS_NAMESPACE = 'PubchemPka';

export type MetricName = 'Requests' | 'Refusals' | 'Rows' | 'Rejects' | 'DaysSinceSuccess';
