import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { DataFolder } from '../../infra/local/data-folder.ts';
import { lockFolder, type Owner, resumeOrEnd } from '../../infra/local/folder-lock.ts';
import { type Address, clientConfig } from '../../infra/local/gateway.ts';
import { USER } from '../../infra/local/permissions.ts';
import { startServices } from '../../infra/local/services.ts';
import { Template } from '../../infra/local/template.ts';
import { maxMemoryMbOf } from '../../infra/max-memory.ts';
import { SETTING_VARIABLES } from '../../lib/contracts/environment.ts';
import { Failure } from '../../lib/contracts/errors.ts';
import { SECOND } from '../../lib/contracts/limits.ts';
import { proxyEnvThrough, proxyFor } from '../../lib/pipeline/pubchem/network/proxy.ts';
import { runInProgress } from '../../lib/pipeline/run/lock.ts';
import { openStores, type Stores } from '../../lib/pipeline/store/stores.ts';
import { holdMachine } from './machine.ts';
import type { Connection, RunSettings } from './types.ts';

/** A run's services answer within milliseconds, unless its process has been suspended. */
const SILENCE_MS = 4 * SECOND;

/** Joins the services of a run in progress, or else starts the stores for as long as this command needs them. */
export async function connectTo(folder: DataFolder): Promise<Connection> {
  const template = new Template();
  await using held = new AsyncDisposableStack();
  const lock = await lockFolder(folder);
  if ('runId' in lock) return connection(template, storesOfRun(template, lock), held.move());
  held.defer(lock.release);
  // With the lock in hand, no execution can be running.
  const services = await startServices(template, folder, () => ({ status: 200, body: { status: 'ABORTED' } }));
  held.defer(services.close);
  return connection(template, storesAt(template, services.address), held.move());
}

export async function launchIn(folder: DataFolder, settings: RunSettings): Promise<Connection> {
  const { runId, origin, contact, makesRequests, verbose } = settings;
  // The demo's PubChem is part of this process, like the services.
  const proxy = makesRequests && !folder.sample ? proxyFor(origin, process.env) : null;
  const { PKA_MAX_MEMORY_MB } = process.env;
  const maxMemoryMb = PKA_MAX_MEMORY_MB ? maxMemoryMbOf(PKA_MAX_MEMORY_MB, 'PKA_MAX_MEMORY_MB') : undefined;
  const template = new Template();
  await using held = new AsyncDisposableStack();
  const lock = await lockFolder(folder);
  if ('runId' in lock) throw runInProgress(lock, ` (process ${lock.pid})`);
  held.defer(lock.release);
  if (makesRequests) held.use(await holdMachine(origin, `Run ${runId} in ${folder.path}`));

  mkdirSync(join(folder.path, 'logs'), { recursive: true });
  const logFile = held.adopt(openSync(join(folder.path, 'logs', `${runId}.jsonl`), 'a'), closeSync);
  const { startStack } = await import('../../infra/local/stack.ts');
  const stack = await startStack(template, folder, {
    warm: makesRequests,
    variables: {
      [SETTING_VARIABLES.origin]: origin,
      [SETTING_VARIABLES.contact]: contact ?? '',
      ...proxyEnvThrough(proxy),
    },
    maxMemoryMb,
    log(line) {
      writeSync(logFile, `${line}\n`);
      if (verbose) console.error(line);
    },
  });
  held.defer(stack.close);
  held.defer(lock.announce({ ...stack.address, runId, since: Date.now(), pid: process.pid }));
  return connection(template, storesAt(template, stack.address), held.move());
}

function storesAt({ resources }: Template, address: Address): Stores {
  return openStores(resources, clientConfig(address, USER));
}

/** The stores of another process, whose silence must not be put down to AWS. */
function storesOfRun({ resources }: Template, owner: Owner): Stores {
  const impatient = { maxAttempts: 1, requestHandler: { socketTimeout: SILENCE_MS } };
  const run = `Run ${owner.runId}, which is using this data folder,`;
  return openStores(resources, { ...clientConfig(owner, USER), ...impatient }, (error: NodeJS.ErrnoException) => {
    if (/^(ECONNREFUSED|ECONNRESET|EPIPE)$/.test(error.code ?? ''))
      return new Failure(`${run} has just ended; try again.`);
    if (error.name !== 'TimeoutError') return error;
    return new Failure(`${run} does not answer; if it is suspended, ${resumeOrEnd(owner.pid)}.`);
  });
}

function connection({ resources }: Template, stores: Stores, held: AsyncDisposableStack): Connection {
  return {
    ...stores,
    stateMachineArn: resources.stateMachineArn,
    [Symbol.asyncDispose]: () => held.disposeAsync(),
  };
}
