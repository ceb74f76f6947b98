import { setTimeout as sleep } from 'node:timers/promises';
import { Logger } from '@aws-lambda-powertools/logger';
import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import middy, { type MiddyfiedHandler } from '@middy/core';
import type { Context as LambdaContext } from 'aws-lambda';
import {
  METRICS_NAMESPACE,
  SETTING_VARIABLES,
  STORE_VARIABLES,
  type StoreNames,
} from '../lib/contracts/environment.ts';
import type { Context } from '../lib/pipeline/run/context.ts';
import { openStores } from '../lib/pipeline/store/stores.ts';

function setting(variable: string): string {
  const value = process.env[variable];
  if (value === undefined) throw new Error(`The environment variable ${variable} is not set.`);
  return value;
}

export const logger = new Logger();
const metrics = new Metrics({ namespace: METRICS_NAMESPACE });
const names = Object.entries(STORE_VARIABLES).map(([store, variable]) => [store, setting(variable)]);

/** Built once for each execution environment, and shared by its invocations. */
export const context: Context = {
  ...openStores(Object.fromEntries(names) as StoreNames),
  origin: setting(SETTING_VARIABLES.origin),
  rate: Number(setting(SETTING_VARIABLES.rate)),
  clock: { now: Date.now, sleep },
  log: {
    info: (message, fields = {}) => logger.info(message, fields),
    warn: (message, fields = {}) => logger.warn(message, fields),
  },
  measure(values) {
    for (const [name, value] of Object.entries(values)) metrics.addMetric(name, MetricUnit.Count, value);
    metrics.publishStoredMetrics();
  },
};

/** A handler whose every log line carries the run's id, and whose failures are logged before they are thrown. */
export function handlerOf<Event extends object, Result>(
  task: (event: Event, lambda: LambdaContext) => Promise<Result>,
): MiddyfiedHandler<Event, Result, Error, LambdaContext> {
  return middy<Event, Result, Error, LambdaContext>({ timeoutEarlyInMillis: 0 })
    .use(injectLambdaContext(logger, { resetKeys: true }))
    .before(({ event }) => {
      if ('runId' in event) logger.appendKeys({ run_id: event.runId });
    })
    .onError(({ error }) => logger.error('The task failed', { error }))
    .handler(task);
}
