import type { Agent } from 'node:http';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { SFNClient } from '@aws-sdk/client-sfn';
import { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import type { StoreNames } from '../../contracts/environment.ts';
import { Bucket } from './bucket.ts';
import { Cache } from './cache.ts';
import { Control } from './control.ts';
import { DynamoGate } from './gate.ts';
import { Values } from './values.ts';

export interface ClientConfig {
  region?: string;
  profile?: string;
  endpoint?: string;
  credentials?: { accessKeyId: string; secretAccessKey: string };
  defaultsMode?: 'standard';
  useFipsEndpoint?: boolean;
  useDualstackEndpoint?: boolean;
  maxAttempts?: number;
  requestHandler?: HttpOptions;
}

export interface HttpOptions {
  connectionTimeout?: number;
  socketTimeout?: number;
  httpAgent?: Agent;
  httpsAgent?: Agent;
}

/** Everything in AWS that the pipeline keeps state in. */
export interface Stores {
  raw: Bucket;
  results: Bucket;
  values: Values;
  cache: Cache;
  control: Control;
  gate: DynamoGate;
  sfn: SFNClient;
}

/** The SDK waits for ever by default, which would leave a slot idle until its Lambda timed out. */
const HTTP_TIMEOUTS = { connectionTimeout: 10_000, socketTimeout: 60_000 };

/** `reword` gets the error of any call that fails, and gives the error to throw. */
export function openStores(names: StoreNames, config: ClientConfig = {}, reword?: (error: Error) => Error): Stores {
  const options = { maxAttempts: 8, ...config, requestHandler: { ...HTTP_TIMEOUTS, ...config.requestHandler } };
  const [s3, sfn] = [new S3Client(options), new SFNClient(options)];
  const [dynamo, forDocuments] = [new DynamoDBClient(options), new DynamoDBClient(options)];
  if (reword) {
    // The stacks differ only in the types of their commands, which this does not touch.
    for (const { middlewareStack } of [s3, sfn, dynamo, forDocuments] as S3Client[])
      middlewareStack.add((next) => (args) => next(args).catch((error) => Promise.reject(reword(error))));
  }
  const documents = DynamoDBDocumentClient.from(forDocuments, {
    marshallOptions: { removeUndefinedValues: true },
  });
  return {
    raw: new Bucket(s3, names.rawBucket),
    results: new Bucket(s3, names.resultsBucket),
    values: new Values(dynamo, names.valuesTable, names.aliasesTable),
    cache: new Cache(dynamo, names.cacheTable),
    control: new Control(documents, names.controlTable),
    gate: new DynamoGate(documents, names.controlTable),
    sfn,
  };
}
