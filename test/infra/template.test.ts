// Rules over the whole template. That it was built at all shows it clean under the validator and cdk-nag.
import { readFileSync } from 'node:fs';
import aslValidator from 'asl-validator';
import { describe, expect, test } from 'vitest';
import { readTemplate, Template } from '../../infra/local/template.ts';
import { keys, RAW, RESULTS } from '../../lib/contracts/keys.ts';
import { NAMED_QUERIES } from '../../lib/contracts/queries.ts';
import { TABLE_NAMES, TABLES } from '../../lib/contracts/tables/index.ts';

const raw = readTemplate();
const template = new Template(raw);
const all = (type) => template.all(`AWS::${type}`);
const named = (type, name) => all(type).find((resource) => resource.name.endsWith(name));
const definition = JSON.parse(all('StepFunctions::StateMachine')[0].DefinitionString);
const grants = all('IAM::Policy').flatMap(({ Roles: [role], PolicyDocument }) =>
  PolicyDocument.Statement.flatMap(({ Action, Resource }) =>
    [Action].flat().flatMap((action) => [Resource].flat().map((resource) => ({ role, action, resource }))),
  ),
);
const rolesThatMay = (action, part = '') => [
  ...new Set(
    grants.filter((grant) => grant.action === action && grant.resource.includes(part)).map(({ role }) => role),
  ),
];

describe('stored data', () => {
  test("keeps the logical ids that users' stacks and data folders have, and outlives the stack but not a failed first deployment", () => {
    const stateful = Object.entries(raw.Resources).filter(([, { Type }]) => /S3::Bucket$|DynamoDB::Table/.test(Type));
    expect(
      Object.fromEntries(
        stateful.map(([id, { DeletionPolicy, UpdateReplacePolicy }]) => [id, DeletionPolicy + UpdateReplacePolicy]),
      ),
    ).toEqual({
      PipelineStorageRawEC265809: 'RetainExceptOnCreateRetain',
      PipelineStorageResults10FFD524: 'RetainExceptOnCreateRetain',
      PipelineStorageValues54949DB0: 'RetainExceptOnCreateRetain',
      PipelineStorageAliasesA146DCFC: 'RetainExceptOnCreateRetain',
      PipelineStorageCacheCE08A372: 'RetainExceptOnCreateRetain',
      PipelineStorageControl2EFF4EBA: 'RetainExceptOnCreateRetain',
    });
  });

  test.each(['raw', 'results'])('in the %s bucket is private, encrypted and sent over TLS only', (name) => {
    const bucket = named('S3::Bucket', name);
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(JSON.stringify(bucket.BucketEncryption)).toContain('AES256');
    expect(named('S3::BucketPolicy', `${name}-policy`).PolicyDocument.Statement).toMatchObject([
      { Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } },
    ]);
  });

  test('never expires where a reparse, a pending publication, a stored list or a table needs it', () => {
    const expiring = all('S3::Bucket').flatMap((bucket) =>
      bucket.LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays),
    );
    const expires = (key) => expiring.some(({ Prefix = '' }) => key.startsWith(Prefix));
    const needed = [
      keys.manifest('h'),
      keys.page('h', 1),
      keys.tablePart('h', 1),
      keys.tableByCid('h'),
      keys.staged('r', 'pka'),
      keys.list('l'),
      RAW.uploads,
    ];
    expect([...needed, ...TABLE_NAMES.map((table) => keys.table(table))].filter(expires)).toEqual([]);
    expect([keys.runState('r', 1), keys.snapshot('r'), RESULTS.athena].every(expires)).toBe(true);
  });
});

describe('the functions', () => {
  test('run Node 24 on arm64, each under a role and a log group of its own', () => {
    const functions = all('Lambda::Function');
    expect(functions).toMatchObject(Array(5).fill({ Runtime: 'nodejs24.x', Architectures: ['arm64'] }));
    expect(new Set(functions.flatMap(({ Role, LoggingConfig }) => [Role, LoggingConfig.LogGroup])).size).toBe(10);
  });

  test('are five fetchers at most, taking one message each, with room for redelivery before the dead-letter queue', () => {
    const [fetcher, queue] = [named('Lambda::Function', 'fetcher'), named('SQS::Queue', 'fetch-queue')];
    expect(fetcher.ReservedConcurrentExecutions).toBe(5);
    expect(all('Lambda::EventSourceMapping')).toMatchObject([
      { FunctionName: fetcher.name, BatchSize: 1, ScalingConfig: { MaximumConcurrency: 5 } },
    ]);
    expect(queue.VisibilityTimeout).toBeGreaterThanOrEqual(6 * fetcher.Timeout);
    expect(queue.RedrivePolicy).toEqual({
      deadLetterTargetArn: expect.stringContaining('dead-letters'),
      maxReceiveCount: 5,
    });
  });
});

describe('the roles', () => {
  test('have no wildcard action, and no wildcard resource except for task tokens', () => {
    expect(grants.filter(({ action }) => action.includes('*'))).toEqual([]);
    expect(
      grants
        .filter(({ resource }) => resource === '*')
        .map(({ action }) => action)
        .sort(),
    ).toEqual(['Failure', 'Heartbeat', 'Success'].map((call) => `states:SendTask${call}`));
    expect(all('IAM::Role').flatMap((role) => role.ManagedPolicyArns ?? [])).toEqual([]);
  });

  test('let only the state machine feed the queue, only the parser write rows, and only the publisher replace tables', () => {
    expect(rolesThatMay('sqs:SendMessage')).toEqual(['workflow-state-machine-role']);
    expect(rolesThatMay('dynamodb:BatchWriteItem', 'values')).toEqual(['functions-parser-role']);
    expect(rolesThatMay('s3:PutObject', `${RESULTS.tables}*`)).toEqual(['functions-publisher-role']);
  });

  test('may list every bucket that they read, without which S3 calls a missing key forbidden', () => {
    for (const { role, resource } of grants.filter(({ action }) => action === 's3:GetObject')) {
      expect(grants).toContainEqual({ role, action: 's3:ListBucket', resource: resource.split('/')[0] });
    }
  });
});

describe('the state machine', () => {
  test('is valid', () => {
    expect(aslValidator(definition, { checkArn: true, checkPaths: true }).errorsText()).toBe('');
  });

  test("gives the callback a heartbeat and a time-out, and catches each chunk's failure on its own", () => {
    const chunk = definition.States.Fetch.Branches[0].States['Fetch round'].ItemProcessor.States['Fetch chunk'];
    expect(chunk).toMatchObject({ HeartbeatSeconds: 180, Catch: [{ ErrorEquals: ['States.ALL'] }] });
    expect(chunk.TimeoutSeconds).toBeGreaterThan(named('Lambda::Function', 'fetcher').Timeout);
  });

  test('retries every Lambda, throttles included, and records any failure after the lock is taken', () => {
    const tasks = Object.entries(definition.States).filter(([, { Type }]) => Type === 'Task');
    for (const [, { Retry }] of tasks)
      expect(Retry.at(-1)).toMatchObject({ ErrorEquals: ['States.ALL'], MaxAttempts: 4 });
    expect(tasks.filter(([, { Catch }]) => Catch?.[0].Next !== 'Finish').map(([name]) => name)).toEqual([
      'Begin',
      'Finish',
    ]);
  });

  test('is started weekly, by cron, with an empty input', () => {
    expect(named('Scheduler::Schedule', 'refresh')).toMatchObject({
      ScheduleExpression: 'cron(17 6 ? * SUN *)',
      Target: { Input: '{}' },
    });
  });
});

describe('the catalogue', () => {
  test.each(TABLE_NAMES)(
    'declares %s with lower-case columns and the Hive SerDe, over a folder of its own',
    (table) => {
      const { StorageDescriptor } = all('Glue::Table').find(({ TableInput }) => TableInput.Name === table).TableInput;
      expect(StorageDescriptor.Columns.map(({ Name }) => Name)).toEqual(
        Object.keys(TABLES[table].columns).map((name) => name.toLowerCase()),
      );
      expect(StorageDescriptor.SerdeInfo.SerializationLibrary).toBe('org.apache.hive.hcatalog.data.JsonSerDe');
      expect(StorageDescriptor.Location).toBe(`s3://storage-results/v1/tables/${table}/`);
      expect(Math.max(...StorageDescriptor.Columns.map(({ Comment }) => Comment.length))).toBeLessThanOrEqual(255);
    },
  );

  test("starts pka with pcdigitizer's seven columns", () => {
    expect(Object.keys(TABLES.pka.columns).slice(0, 7)).toEqual([
      'cid',
      'sid',
      'pclid',
      'pka_label',
      'pka_value',
      'temperature_C',
      'comment',
    ]);
  });

  test('saves every named query in the workgroup', () => {
    expect(all('Athena::NamedQuery').map(({ Name, QueryString, WorkGroup }) => [Name, QueryString, WorkGroup])).toEqual(
      NAMED_QUERIES.map(({ name, sql }) => [name, sql, template.resources.workGroup]),
    );
  });
});

test('each of the five alarms notifies the topic, and links to a section that the runbook has', () => {
  const headings = readFileSync('docs/operating/runbook.md', 'utf8').matchAll(/^## (.*)/gm);
  const anchors = Array.from(
    headings,
    ([, title]) => `docs/operating/runbook.md#${title.toLowerCase().replaceAll(' ', '-')}`,
  );
  const alarms = all('CloudWatch::Alarm');
  expect(alarms).toMatchObject(Array(5).fill({ AlarmActions: [all('SNS::Topic')[0].name] }));
  for (const { AlarmDescription } of alarms) expect(anchors).toContain(AlarmDescription.split(' ').at(-1));
  expect(named('CloudWatch::Alarm', 'norecentsuccess')).toMatchObject({ Threshold: 14, TreatMissingData: 'breaching' });
});

test('an alarm on an event still goes off if its data point comes two periods late', () => {
  const onEvents = all('CloudWatch::Alarm').filter(({ TreatMissingData }) => TreatMissingData === 'notBreaching');
  expect(onEvents).toMatchObject(Array(4).fill({ Threshold: 1, EvaluationPeriods: 3, DatapointsToAlarm: 1 }));
});

test("one alarm watches every function's errors, which is where a crashed fetcher shows", () => {
  const watched = named('CloudWatch::Alarm', 'afunctionfailed').Metrics.flatMap(
    ({ MetricStat }) => MetricStat?.Metric ?? [],
  );
  expect(watched.map(({ MetricName, Dimensions }) => `${MetricName} ${Dimensions[0].Value}`).sort()).toEqual(
    all('Lambda::Function')
      .map(({ name }) => `Errors ${name}`)
      .sort(),
  );
});
