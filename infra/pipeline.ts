import { CfnOutput, Duration, Stack, Token } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { RESOURCES_OUTPUT, type StackResources } from '../lib/contracts/environment.ts';
import { BadInput } from '../lib/contracts/errors.ts';
import { type ExecutionInput, parseInput } from '../lib/contracts/input.ts';
import { checkContact, checkRate, PUBCHEM_ORIGIN } from '../lib/contracts/origin.ts';
import { Catalog } from './catalog.ts';
import { Functions } from './functions.ts';
import { Monitoring } from './monitoring.ts';
import type { PubchemPkaProps, RefreshSchedule } from './options.ts';
import { SCHEDULES, Schedules } from './schedule.ts';
import { Storage } from './storage.ts';
import { Workflow } from './workflow.ts';

/** A run's working files must outlast the longest execution, which is a week. */
const LEAST_RETENTION_DAYS = 14;

/** The whole pipeline. PubChem's limits hold for an organisation, so deploy it once. */
export class PubchemPka extends Construct {
  readonly stateMachine: IStateMachine;
  readonly rawBucket: IBucket;
  readonly resultsBucket: IBucket;
  /** Each row of `pka`, under its `compound`. */
  readonly valuesTable: ITable;
  /** The names and further CIDs that lead to a `compound`. */
  readonly aliasesTable: ITable;
  readonly alarmTopic: ITopic;
  readonly databaseName: string;
  readonly workGroupName: string;

  constructor(scope: Construct, id: string, props: PubchemPkaProps = {}) {
    super(scope, id);
    const { retention = Duration.days(90), lists = [], alarmEmail, runbookUrl = 'docs/operating/runbook.md' } = props;
    const schedule = scheduleOf(props);
    const input: ExecutionInput = lists.length > 0 ? { refresh: 'always', lists: [...lists] } : {};
    const service = databaseNameOf(this, props);
    parseInput(input);
    if (props.rate !== undefined) checkRate(props.rate, PUBCHEM_ORIGIN);
    if (props.contact !== undefined && !Token.isUnresolved(props.contact)) checkContact(props.contact);
    if (alarmEmail && !Token.isUnresolved(alarmEmail) && !/^\S+@\S+$/.test(alarmEmail)) {
      throw new BadInput(`The alarm e-mail must be an address, not "${alarmEmail}".`);
    }
    if (retention.toDays() < LEAST_RETENTION_DAYS)
      throw new BadInput(`The retention must be ${LEAST_RETENTION_DAYS} days at least.`);
    if (!schedule && lists.length > 0) throw new BadInput('Lists to refresh need a schedule.');

    const storage = new Storage(this, 'Storage', retention);
    const functions = new Functions(this, 'Functions', { ...props, storage, retention, service });
    const { stateMachine } = new Workflow(this, 'Workflow', functions);
    const { database, workGroup } = new Catalog(this, 'Catalog', storage.results, service);
    const { deadLetters, planner, fetcher, parser, publisher, watchdog } = functions;
    if (schedule) new Schedules(this, 'Schedules', { schedule, input, stateMachine, watchdog });
    const periodDays = schedule?.periodDays;
    const { topic } = new Monitoring(this, 'Monitoring', {
      service,
      stateMachine,
      deadLetters,
      functions: { planner, fetcher, parser, publisher, watchdog },
      periodDays,
      alarmEmail,
      runbookUrl,
    });

    const resources: StackResources = {
      ...storage.names,
      stateMachineArn: stateMachine.stateMachineArn,
      workGroup,
      database,
    };
    new CfnOutput(this, 'Resources', { description: RESOURCES_OUTPUT, value: Stack.of(this).toJsonString(resources) });

    this.stateMachine = stateMachine;
    this.rawBucket = storage.raw;
    this.resultsBucket = storage.results;
    this.valuesTable = storage.values;
    this.aliasesTable = storage.aliases;
    this.alarmTopic = topic;
    this.databaseName = database;
    this.workGroupName = workGroup;
  }
}

function scheduleOf({ schedule = 'weekly' }: PubchemPkaProps): RefreshSchedule | undefined {
  if (schedule === false) return undefined;
  const chosen: RefreshSchedule | undefined = typeof schedule === 'string' ? SCHEDULES[schedule] : schedule;
  if (chosen?.cron?.trim().split(/\s+/).length !== 6 || !(chosen.periodDays > 0)) {
    throw new BadInput(
      'The schedule must be daily, weekly, monthly, false, or { cron, periodDays } with six cron fields.',
    );
  }
  return chosen;
}

function databaseNameOf(scope: Construct, { databaseName }: PubchemPkaProps): string {
  const { stackName } = Stack.of(scope);
  const name =
    databaseName ?? (Token.isUnresolved(stackName) ? 'pubchem_pka' : stackName.toLowerCase().replaceAll('-', '_'));
  if (!/^[a-z][a-z0-9_]{0,127}$/.test(name)) {
    throw new BadInput(`The database name must hold only lower-case letters, digits and underscores, not "${name}".`);
  }
  return name;
}
