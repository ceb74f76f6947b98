import { once } from 'node:events';
import { existsSync, renameSync, rmSync } from 'node:fs';
import type { RequestListener, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import {
  CreateTableCommand,
  type CreateTableInput,
  DescribeTableCommand,
  DynamoDBClient,
} from '@aws-sdk/client-dynamodb';
import dynalite from 'dynalite';
import store from 'dynalite/db/index.js';
import { Failure, messageOf } from '../../lib/contracts/errors.ts';
import { diskFaultIn } from './disk-fault.ts';
import './dynalite-shortcuts.ts';
import { clientConfig } from './gateway.ts';
import { USER } from './permissions.ts';
import type { Template } from './template.ts';

/** dynalite with the template's tables, kept in `path`. */
export async function startDynamoDb(
  template: Template,
  path: string,
): Promise<{ serve: RequestListener; close(): Promise<void> }> {
  if (!existsSync(path)) await createTables(template, path);
  await checkOpens(path);
  const server = dynalite({ path, createTableMs: 0 });
  // The gateway hands it requests, so it needs no port, except that it closes its database only after a listener.
  const serve = server.listeners('request')[0] as RequestListener;
  server.removeAllListeners('request');
  return { serve, close: async () => close(await listen(server)) };
}

/** The tables are made aside and moved into place: one that a kill left half made would stay unusable. */
async function createTables(template: Template, path: string): Promise<void> {
  const partial = `${path}.partial`;
  rmSync(partial, { recursive: true, force: true });
  await checkOpens(partial);
  const server = await listen(dynalite({ path: partial, createTableMs: 0 }));
  const endpoint = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const dynamo = new DynamoDBClient(clientConfig({ endpoint, secret: 'setup' }, USER));
  try {
    for (const { name: TableName, KeySchema, AttributeDefinitions, BillingMode } of template.all<CreateTableInput>(
      'AWS::DynamoDB::Table',
    )) {
      await dynamo.send(new CreateTableCommand({ TableName, KeySchema, AttributeDefinitions, BillingMode }));
      while ((await dynamo.send(new DescribeTableCommand({ TableName }))).Table?.TableStatus !== 'ACTIVE')
        await sleep(2);
    }
  } finally {
    dynamo.destroy();
    await close(server);
  }
  renameSync(partial, path);
}

/** dynalite says only "Database is closed", whatever kept it from opening, and a full disk would pass for damage. */
async function checkOpens(path: string): Promise<void> {
  const { db } = store.create({ path });
  try {
    await db.open();
    await db.close();
  } catch (error) {
    const cause = messageOf((error as Error).cause ?? error);
    const advice = /permission denied/i.test(cause) ? '' : '; see "Damaged data" in docs/operating/runbook.md';
    throw new Failure(diskFaultIn(error, path) ?? `The data folder's dynamodb/ cannot be opened (${cause})${advice}.`);
  }
}

async function listen(server: Server): Promise<Server> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

function close(server: Server): Promise<void> {
  return promisify(server.close).call(server);
}
