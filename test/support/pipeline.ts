import { setTimeout as sleep } from 'node:timers/promises';
import { DynamoDBClient, paginateScan } from '@aws-sdk/client-dynamodb';
import { DescribeExecutionCommand, StartExecutionCommand, StopExecutionCommand } from '@aws-sdk/client-sfn';
import { DataFolder } from '../../infra/local/data-folder.ts';
import { clientConfig } from '../../infra/local/gateway.ts';
import { USER } from '../../infra/local/permissions.ts';
import { startStack } from '../../infra/local/stack.ts';
import { Template } from '../../infra/local/template.ts';
import { causeOf } from '../../lib/contracts/steps.ts';
import { readRunRow } from '../../lib/pipeline/run/run-row.ts';
import { fromItem } from '../../lib/pipeline/store/row-items.ts';
import { openStores } from '../../lib/pipeline/store/stores.ts';
import { scratch } from './scratch.ts';
import { byRowId, dataOf, published } from './tables.ts';

export async function until(condition) {
  for (;;) {
    const value = await condition();
    if (value) return value;
    await sleep(10);
  }
}

/** Every row in DynamoDB. */
export async function scanRows(address) {
  const client = new DynamoDBClient(clientConfig(address, USER));
  const pages = await Array.fromAsync(paginateScan({ client }, { TableName: new Template().resources.valuesTable }));
  return byRowId(pages.flatMap(({ Items }) => Items.map(fromItem)));
}

/**
 * The synthesized stack in this process, over a new data folder, asking `origin`. Tests set `intercept` to see or
 * answer AWS calls. Runs go at 1,000 requests a second unless their input says otherwise.
 */
export async function startPipeline(origin, { template = new Template(), prepare = (_path) => {}, ...options } = {}) {
  const folder = scratch();
  prepare(folder.path);
  const hooks = { intercept: (_call) => undefined, logs: [], workers: new Map() };
  const stack = await startStack(template, DataFolder.findOrCreate(folder.path, false), {
    variables: { PKA_ORIGIN: origin, PKA_RATE: '1000', PKA_CONTACT: 'test@example.org' },
    log: (line) => hooks.logs.push(line),
    intercept: (call) => hooks.intercept(call),
    onInvoke({ name }, worker) {
      hooks.workers.set(worker, name);
      return () => hooks.workers.delete(worker);
    },
    ...options,
  });
  const stores = openStores(template.resources, clientConfig(stack.address, USER));
  let runs = 0;

  async function start(input = {}) {
    const runId = `run-${Date.now()}-${++runs}`;
    const { stateMachineArn } = template.resources;
    const { executionArn } = await stores.sfn.send(
      new StartExecutionCommand({ stateMachineArn, name: runId, input: JSON.stringify(input) }),
    );
    async function ended() {
      const execution = await until(async () => {
        const described = await stores.sfn.send(new DescribeExecutionCommand({ executionArn }));
        return described.status === 'RUNNING' ? sleep(20) : described;
      });
      const { status, error, cause, output = 'null' } = execution;
      const row = await readRunRow(stores.results, runId);
      return { status, error, cause: cause && causeOf({ Cause: cause }), output: JSON.parse(output), ...row };
    }
    return { runId, ended, stop: () => stores.sfn.send(new StopExecutionCommand({ executionArn })) };
  }

  return Object.assign(hooks, {
    path: folder.path,
    address: stack.address,
    stores,
    start,
    /** The execution's status, error and output, with the run's row if it has one. */
    run: async (input = {}) => (await start(input)).ended(),
    table: (name) => published(folder.path, name),
    data: () => dataOf(folder.path),
    dynamoRows: () => scanRows(stack.address),
    /** Kills the running invocations of a function, as Lambda does at a time-out. */
    crash: (name) =>
      Promise.all([...hooks.workers].filter(([, of]) => of.endsWith(name)).map(([worker]) => worker.terminate())),
    async [Symbol.asyncDispose]() {
      await stack.close();
      folder[Symbol.dispose]();
    },
  });
}
