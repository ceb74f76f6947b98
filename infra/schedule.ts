import { Stack, Validations } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke, StepFunctionsStartExecution } from 'aws-cdk-lib/aws-scheduler-targets';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import type { ExecutionInput } from '../lib/contracts/input.ts';
import type { RefreshSchedule } from './options.ts';

/** Cron, since a rate would fire on every deployment. 06:17 UTC is night at NCBI, and off the hour. */
export const SCHEDULES = {
  daily: { cron: '17 6 * * ? *', periodDays: 1 },
  weekly: { cron: '17 6 ? * SUN *', periodDays: 7 },
  monthly: { cron: '17 6 ? * SUN#1 *', periodDays: 35 },
} satisfies Record<string, RefreshSchedule>;

export interface SchedulesProps {
  readonly schedule: RefreshSchedule;
  readonly input: ExecutionInput;
  readonly stateMachine: IStateMachine;
  readonly watchdog: IFunction;
}

/** The refresh, and a reading every six hours of how long ago one last succeeded. */
export class Schedules extends Construct {
  constructor(scope: Construct, id: string, { schedule, input, stateMachine, watchdog }: SchedulesProps) {
    super(scope, id);
    const conditions = { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } };
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('scheduler.amazonaws.com', { conditions }) });
    Validations.of(role).acknowledge({ id: 'AwsSolutions-IAM5', reason: "The wildcard is the watchdog's versions." });

    new Schedule(this, 'Refresh', {
      description: 'Refreshes the pKa tables from PubChem',
      schedule: ScheduleExpression.expression(`cron(${schedule.cron})`),
      target: new StepFunctionsStartExecution(stateMachine, { role, input: ScheduleTargetInput.fromObject(input) }),
    });
    new Schedule(this, 'Watch', {
      description: 'Reports the days since the last successful run',
      schedule: ScheduleExpression.cron({ minute: '47', hour: '*/6' }),
      target: new LambdaInvoke(watchdog, { role, input: ScheduleTargetInput.fromObject({}) }),
    });
  }
}
