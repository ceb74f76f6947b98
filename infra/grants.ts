import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { keys, RAW, RESULTS } from '../lib/contracts/keys.ts';
import type { FunctionName } from '../lib/contracts/limits.ts';
import type { TableName } from '../lib/contracts/tables/index.ts';
import type { Storage } from './storage.ts';

/** What each function may do with the stores. A local run refuses any call that is not granted. */
export function grantsOf(storage: Storage): Record<FunctionName, PolicyStatement[]> {
  const { raw, results, values, aliases, cache, control } = storage;
  const runRecords = folders('runs', 'requests');
  const shareControl = allow(['dynamodb:GetItem', 'dynamodb:UpdateItem'], [control.tableArn]);
  const readCache = allow(['dynamodb:BatchGetItem'], [cache.tableArn]);
  return {
    planner: [
      ...read(raw, [RAW.uploads, RAW.lists, RAW.work, RAW.harvests, RAW.staged, RAW.compounds]),
      write(raw, [RAW.lists, RAW.work, RAW.harvests, RAW.compounds]),
      ...read(results, [...folders('runs', 'compounds', 'pka'), keys.publication]),
      write(results, runRecords),
      readCache,
      shareControl,
    ],
    fetcher: [
      ...read(raw, [RAW.work]),
      write(raw, [RAW.work, RAW.harvests, RAW.compounds]),
      allow(['dynamodb:BatchWriteItem'], [cache.tableArn]),
      shareControl,
      // These calls name a token, not a resource.
      allow(['states:SendTaskSuccess', 'states:SendTaskFailure', 'states:SendTaskHeartbeat'], ['*']),
    ],
    parser: [
      ...read(raw, [RAW.work, RAW.harvests, RAW.staged, RAW.compounds]),
      write(raw, [RAW.staged, RAW.compounds]),
      ...read(results, [RESULTS.tables, RESULTS.index]),
      allow(['dynamodb:BatchWriteItem', 'dynamodb:Scan'], [values.tableArn, aliases.tableArn]),
      shareControl,
    ],
    publisher: [
      ...read(raw, [RAW.work, RAW.lists, RAW.staged, RAW.compounds]),
      allow(
        ['s3:DeleteObject'],
        [...under(raw, [RAW.staged, RAW.lists]), ...under(results, [...folders('compounds'), RESULTS.incoming])],
      ),
      ...read(results, [RESULTS.tables, RESULTS.index]),
      write(results, [RESULTS.tables, RESULTS.snapshots, RESULTS.index]),
      readCache,
      shareControl,
    ],
    watchdog: [shareControl],
  };
}

function folders(...tables: TableName[]): string[] {
  return tables.map(keys.tableFolder);
}

export function allow(actions: string[], resources: string[]): PolicyStatement {
  return new PolicyStatement({ actions, resources });
}

/** Without ListBucket, S3 answers a missing key with "access denied" instead of "no such key". */
function read(bucket: IBucket, folders: string[]): PolicyStatement[] {
  return [allow(['s3:GetObject'], under(bucket, folders)), allow(['s3:ListBucket'], [bucket.bucketArn])];
}

function write(bucket: IBucket, folders: string[]): PolicyStatement {
  return allow(['s3:PutObject'], under(bucket, folders));
}

function under(bucket: IBucket, folders: string[]): string[] {
  return folders.map((folder) => bucket.arnForObjects(`${folder}*`));
}
