import { ArnFormat, Duration, Stack, Validations } from 'aws-cdk-lib';
import { Policy } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke, type LambdaInvokeProps, SqsSendMessage } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import { BadInput, Failure } from '../lib/contracts/errors.ts';
import { FUNCTIONS, TASK_RETRIES } from '../lib/contracts/limits.ts';
import type { Step } from '../lib/contracts/steps.ts';
import type { Functions } from './functions.ts';
import { allow } from './grants.ts';

const { JsonPath, Condition } = sfn;

/** A fetcher beats before every request, and one request takes 32 s at most. Time in the queue counts too. */
const HEARTBEAT = Duration.minutes(3);

/**
 * One loop. The planner looks at what has been achieved and names the next step: a round of chunks for the fetchers,
 * the parser, or the publisher. So every retry, wait and fallback is driven from here, and no function feeds the queue.
 */
export class Workflow extends Construct {
  readonly stateMachine: sfn.StateMachine;

  constructor(scope: Construct, id: string, functions: Functions) {
    super(scope, id);
    const { planner, parser, publisher } = functions;
    const runId = JsonPath.executionName;

    const begin = this.task(
      'Begin',
      planner,
      'begin',
      {},
      { runId, executionArn: JsonPath.executionId, input: JsonPath.entirePayload },
    );
    const plan = this.task('Plan', planner, 'plan');
    const fetch = new sfn.Parallel(this, 'Fetch', { outputPath: '$[0]' }).branch(
      this.fetchRound(functions),
      this.headStart(parser),
    );
    const parse = this.task('Parse', parser, 'parse', { resultPath: '$.report' });
    const combine = this.task('Combine', parser, 'combine', { resultPath: '$.report' });
    const store = this.task('Store rows', parser, 'store', { resultPath: JsonPath.DISCARD });
    const publishHeading = this.task('Publish heading', publisher, 'publish-heading', { resultPath: JsonPath.DISCARD });
    const publishList = this.task('Publish list', publisher, 'publish-list', { resultPath: '$.report' });
    const remove = this.task('Remove lists', publisher, 'remove-lists', { resultPath: JsonPath.DISCARD });
    const structures = this.task('List structures', parser, 'list-structures', { resultPath: '$.report' });
    const finish = this.task('Finish', publisher, 'finish');
    for (const state of [plan, fetch, parse, combine, store, publishHeading, publishList, remove, structures])
      state.addCatch(finish, { resultPath: '$.error' });

    const is = (next: Step['next']): sfn.Condition => Condition.stringEquals('$.next', next);
    const wait = new sfn.Wait(this, 'Wait', { time: sfn.WaitTime.secondsPath('$.waitSeconds') });
    const next = new sfn.Choice(this, 'Next step')
      .when(is('fetch'), wait.next(fetch).next(plan))
      .when(is('parse'), parse.next(plan))
      .when(is('combine'), combine.next(store))
      .when(is('store'), store.next(publishHeading).next(plan))
      .when(is('publish-list'), publishList.next(plan))
      .when(is('remove-lists'), remove.next(plan))
      .when(is('list-structures'), structures.next(plan))
      .otherwise(finish);

    const done = new sfn.Succeed(this, 'Done');
    const fail = (name: string, error: string): sfn.Fail => new sfn.Fail(this, name, { error, causePath: '$.cause' });
    finish.next(
      new sfn.Choice(this, 'Outcome')
        .when(Condition.stringEquals('$.outcome', 'succeeded'), done)
        .when(Condition.stringEquals('$.outcome', 'incomplete'), fail('Incomplete', 'RunIncomplete'))
        .otherwise(fail('Failed', 'RunFailed')),
    );
    begin.next(new sfn.Choice(this, 'Dry run?').when(is('plan'), plan.next(next)).otherwise(done));

    this.stateMachine = new sfn.StateMachine(this, 'StateMachine', {
      definitionBody: sfn.DefinitionBody.fromChainable(begin),
      // The largest run takes two days, and may sit out several blocks.
      timeout: Duration.days(7),
    });
    this.grantDescribe(planner);
    Validations.of(this.stateMachine).acknowledge(
      {
        id: 'AwsSolutions-SF1',
        reason: 'A standard execution keeps its own full history, and each function logs with the run id.',
      },
      {
        id: 'AwsSolutions-SF2',
        reason: 'The requests table and the logs already trace a run; X-Ray would only add cost.',
      },
      { id: 'AwsSolutions-IAM5', reason: "The wildcards are the versions of this pipeline's own functions." },
    );
  }

  /** Every task can be repeated safely, so anything but our own verdicts is retried: throttles, crashes and time-outs. */
  private task(...call: Parameters<Workflow['invoke']>): sfn.TaskStateBase {
    return this.invoke(...call)
      .addRetry({ errors: [BadInput.name, Failure.name], maxAttempts: 0 })
      .addRetry({ maxAttempts: TASK_RETRIES, interval: Duration.seconds(2), jitterStrategy: sfn.JitterType.FULL });
  }

  private invoke(
    name: string,
    lambdaFunction: IFunction,
    task: string,
    props: Partial<LambdaInvokeProps> = {},
    state: object | string = JsonPath.entirePayload,
  ): sfn.TaskStateBase {
    return new LambdaInvoke(this, name, {
      lambdaFunction,
      payload: sfn.TaskInput.fromObject({ task, runId: JsonPath.executionName, state }),
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
      taskTimeout: sfn.Timeout.duration(Duration.seconds(FUNCTIONS.planner.timeoutSeconds + 60)),
      ...props,
    });
  }

  /** A chunk that fails is caught on its own, and the planner hands out what it left. */
  private fetchRound({ queue }: Functions): sfn.Map {
    const ref = { runId: JsonPath.stringAt('$.runId'), step: JsonPath.numberAt('$.step') };
    const chunk = new SqsSendMessage(this, 'Fetch chunk', {
      queue,
      integrationPattern: sfn.IntegrationPattern.WAIT_FOR_TASK_TOKEN,
      messageBody: sfn.TaskInput.fromObject({
        ...ref,
        chunk: JsonPath.numberAt('$.chunk'),
        taskToken: JsonPath.taskToken,
      }),
      heartbeatTimeout: sfn.Timeout.duration(HEARTBEAT),
      taskTimeout: sfn.Timeout.duration(HEARTBEAT.plus(Duration.seconds(FUNCTIONS.fetcher.timeoutSeconds))),
    }).addCatch(new sfn.Pass(this, 'Chunk failed'));

    return new sfn.Map(this, 'Fetch round', {
      itemsPath: '$.chunks',
      itemSelector: { ...ref, chunk: JsonPath.numberAt('$$.Map.Item.Value') },
      maxConcurrencyPath: '$.slots',
      resultPath: '$.fetched',
    }).itemProcessor(chunk);
  }

  /** Its failure is let pass: the task that the work belongs to does it again, and reports what goes wrong. */
  private headStart(parser: IFunction): sfn.Choice {
    const done = new sfn.Succeed(this, 'Head start over');
    const task = this.invoke('Head start', parser, 'head-start').addCatch(done).next(done);
    return new sfn.Choice(this, 'Head start?').when(Condition.isPresent('$.ahead'), task).otherwise(done);
  }

  /** The planner asks whether the lock's holder still runs. In the role's own policy this would be a dependency cycle. */
  private grantDescribe(planner: IFunction): void {
    const executions = Stack.of(this).formatArn({
      service: 'states',
      resource: 'execution',
      resourceName: `${this.stateMachine.stateMachineName}:*`,
      arnFormat: ArnFormat.COLON_RESOURCE_NAME,
    });
    const policy = new Policy(this, 'DescribeExecutions', {
      statements: [allow(['states:DescribeExecution'], [executions])],
    });
    planner.role?.attachInlinePolicy(policy);
    Validations.of(policy).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: "The wildcard is this state machine's executions.",
    });
  }
}
