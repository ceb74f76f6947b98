// Counts what AWS would bill in local runs, and prices it. docs/operating/deploying.md gives the result.
// The prices are approximate list prices for us-east-1, and have not been checked against a bill.
import { readFileSync } from 'node:fs';
import { Template } from '../../infra/local/template.ts';
import { FUNCTIONS, SLOTS } from '../../lib/contracts/limits.ts';
import { paceFor } from '../../lib/pipeline/pubchem/pace.ts';
import { upload } from '../../lib/pipeline/store/uploads.ts';
import { casNumber, contentOf, range } from '../support/content.ts';
import { startPipeline } from '../support/pipeline.ts';
import { echaWorkbook, replay } from '../support/replay.ts';
import { standIn } from '../support/stand-in.ts';
import { REPLAY, target } from './measure.ts';

const DOLLARS_EACH = {
  gbSeconds: 0.0000133334,
  transitions: 0.025 / 1000,
  s3Writes: 0.005 / 1000,
  s3Reads: 0.0004 / 1000,
  writeUnits: 0.625 / 1e6,
  readUnits: 0.125 / 1e6,
  sqsCalls: 0.4 / 1e6,
};

const DOLLARS_A_MONTH = { dashboard: 3, alarmMetric: 0.1, customMetric: 0.3 };
const MONTH_HOURS = 720;

/** What the default stack costs in a month besides its runs' own work. */
function standingCharges(template) {
  const watched = template
    .all('AWS::CloudWatch::Alarm')
    .map(({ Metrics }) => Metrics?.filter(({ MetricStat }) => MetricStat).length ?? 1);
  // A custom metric is billed by the hours in which it is sent: the watchdog's every sixth, and a weekly run's four.
  const metricHours = MONTH_HOURS / 6 + (4 * MONTH_HOURS) / (7 * 24);
  return {
    dashboard: template.all('AWS::CloudWatch::Dashboard').length * DOLLARS_A_MONTH.dashboard,
    alarms: watched.reduce((sum, metrics) => sum + metrics) * DOLLARS_A_MONTH.alarmMetric,
    // Each of Lambda's pollers asks the empty queue every 20 s.
    polling: ((SLOTS * MONTH_HOURS * 3600) / 20) * DOLLARS_EACH.sqsCalls,
    'custom metrics': (metricHours / MONTH_HOURS) * DOLLARS_A_MONTH.customMetric,
  };
}

const standing = Object.entries(standingCharges(new Template()));
const parts = standing.map(([what, dollars]) => `${what} $${dollars.toFixed(2)}`);
console.log(`A month: ${parts.join(', ')}: $${standing.reduce((sum, [, dollars]) => sum + dollars, 0).toFixed(2)}`);

let counts;
const add = (what, amount = 1) => {
  counts[what] += amount;
};

/** An item's JSON is a little longer than what DynamoDB bills, so this errs high. */
const writeUnits = (item) => Math.ceil(JSON.stringify(item).length / 1024);

const bytesIn = {};

function count({ role, action, input }) {
  const [[table, batch] = []] = Object.entries(input.RequestItems ?? {});
  if (action === 'dynamodb:BatchWriteItem') bytesIn[table] = (bytesIn[table] ?? 0) + JSON.stringify(batch).length;
  if (role === 'user') return;
  if (action.startsWith('sqs')) add('sqsCalls');
  else if (action.startsWith('s3')) add(action === 's3:GetObject' ? 's3Reads' : 's3Writes');
  else if (action === 'dynamodb:BatchWriteItem') for (const write of batch) add('writeUnits', writeUnits(write));
  else if (action === 'dynamodb:UpdateItem') add('writeUnits');
  // A scan reads the whole table, at 4 KB a unit.
  else if (action === 'dynamodb:Scan')
    add('readUnits', input.ExclusiveStartKey ? 0 : 1 + (bytesIn[input.TableName] ?? 0) / 4096);
  else if (action.startsWith('dynamodb')) add('readUnits', batch?.Keys.length ?? 1);
}

using pubchem = REPLAY
  ? await replay('--limit', 5000, '--latency', 0)
  : await standIn(
      contentOf({ texts: 1000, pointers: 10_500, pageSize: 1000, casNumbers: 17_700, headings: 100, synonyms: 60 }),
    );
await using pipeline = await startPipeline(pubchem.origin, { onTransition: () => add('transitions') });
const bytes = REPLAY ? readFileSync(echaWorkbook()) : Buffer.from(range(17_700).map(casNumber).join('\n'));
const key = await upload(pipeline.stores.raw, 'list', bytes);
pipeline.intercept = count;

const RUNS = {
  'first refresh': {},
  'later refresh': {},
  list: { lists: [{ name: 'list', key }] },
  'its indexes': { lists: [{ name: 'list', index: true }] },
};

for (const [name, input] of Object.entries(RUNS)) {
  counts = Object.fromEntries(Object.keys(DOLLARS_EACH).map((what) => [what, 0]));
  pipeline.logs.length = 0;
  const { outcome, requests } = await pipeline.run(input);
  // At the real rate each request holds a fetcher for its slot's whole interval, and renews the slot's lease.
  add('gbSeconds', (requests * paceFor(5).intervalMs * FUNCTIONS.fetcher.memoryMb) / 1000 / 1024);
  add('writeUnits', requests);
  for (const { report, duration_ms, memory_limit_mb } of pipeline.logs.map((line) => JSON.parse(line))) {
    if (report && !report.endsWith('fetcher')) add('gbSeconds', (duration_ms * memory_limit_mb) / 1000 / 1024);
  }
  const dollars = Object.entries(counts).reduce((sum, [what, amount]) => sum + amount * DOLLARS_EACH[what], 0);
  const figures = Object.entries(counts).map(([what, amount]) => `${Math.round(amount)} ${what}`);
  target(outcome === 'succeeded', `${name}: ${requests} requests, ${figures.join(', ')}: $${dollars.toFixed(3)}`);
}
