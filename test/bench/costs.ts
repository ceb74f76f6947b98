// Counts what AWS would bill in local runs, and prices it. docs/deploying.md gives the prices and the result.
import { readFileSync } from 'node:fs';
import { FUNCTIONS } from '../../lib/contracts/limits.ts';
import { paceFor } from '../../lib/pubchem/pace.ts';
import { upload } from '../../lib/store/uploads.ts';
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

let counts;
const add = (what, amount = 1) => {
  counts[what] += amount;
};

/** An item's JSON is a little longer than what DynamoDB bills, so this errs high. */
const writeUnits = (item) => Math.ceil(JSON.stringify(item).length / 1024);

function count({ role, action, input }) {
  const [batch] = Object.values(input.RequestItems ?? {});
  if (role === 'user') return;
  if (action.startsWith('sqs')) add('sqsCalls');
  else if (action.startsWith('s3')) add(action === 's3:GetObject' ? 's3Reads' : 's3Writes');
  else if (action === 'dynamodb:BatchWriteItem') for (const write of batch) add('writeUnits', writeUnits(write));
  else if (action === 'dynamodb:UpdateItem') add('writeUnits');
  else if (action.startsWith('dynamodb')) add('readUnits', batch?.Keys.length ?? 1);
}

using pubchem = REPLAY
  ? await replay('--limit', 5000, '--latency', 0)
  : await standIn(contentOf({ texts: 1000, pointers: 10_500, pageSize: 1000, casNumbers: 17_700, headings: 100 }));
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
