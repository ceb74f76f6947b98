import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type FunctionName, SLOTS } from '../../lib/contracts/limits.ts';
import type { DataFolder } from './data-folder.ts';
import { createQueues, type EventSourceProperties, pollQueue } from './event-source.ts';
import type { Address, Interceptor } from './gateway.ts';
import { type FunctionProperties, type LambdaOptions, LocalLambda } from './lambda.ts';
import { startServices } from './services.ts';
import { LocalStepFunctions, type StateMachineProperties, type StepFunctionsOptions } from './step-functions.ts';
import type { Template } from './template.ts';

export interface StackOptions extends LambdaOptions, Pick<StepFunctionsOptions, 'onTransition'> {
  intercept?: Interceptor | undefined;
  /** Starts the functions while the run is waiting for PubChem, rather than when each is first needed. */
  warm?: boolean;
}

export interface LocalStack {
  address: Address;
  close(): Promise<void>;
}

/** Time for stopped fetchers to notice, save their replies and give back their slots. */
const DRAIN_MS = 4000;
const WARM_EVERY_MS = 300;

/** The whole template running on this machine, over a data folder whose lock the caller holds. */
export async function startStack(template: Template, folder: DataFolder, options: StackOptions): Promise<LocalStack> {
  const lambdas = new Map<string, LocalLambda>();
  const closeLambdas = (): Promise<unknown> => Promise.all(Array.from(lambdas.values(), (lambda) => lambda.close()));
  const services = await startServices(template, folder, (call) => stepFunctions.serve(call), {
    intercept: options.intercept,
    // No retry would help, and the run could not even record its end.
    onDiskFault: (failure) => stepFunctions.endAll(failure),
    onAddress(address) {
      for (const properties of template.all<FunctionProperties>('AWS::Lambda::Function'))
        lambdas.set(properties.name, new LocalLambda(properties, address, options));
      if (options.warm) void warmUp([...lambdas.values()]);
    },
  }).catch((error) => closeLambdas().then(() => Promise.reject(error)));
  const { address, authorise } = services;
  const [machine] = template.all<StateMachineProperties>('AWS::StepFunctions::StateMachine');
  if (!machine) throw new Error('The template has no state machine.');
  const stepFunctions: LocalStepFunctions = new LocalStepFunctions(machine, {
    ...options,
    address,
    authorise,
    lambdas,
  });

  await createQueues(template, address);
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const sources = template.all<EventSourceProperties>('AWS::Lambda::EventSourceMapping');
  const polling = Promise.all(
    sources.map((source) =>
      pollQueue(source, lambdas.get(source.FunctionName) as LocalLambda, stepFunctions.callbacks, address, stop.signal),
    ),
  );
  // On AWS a function that may not read its queue fails the deployment. Here it fails the run.
  const drained = polling.catch(async (error) => {
    for (; !stop.signal.aborted; await sleep(100)) stepFunctions.endAll(error);
  });

  return {
    address,
    async close() {
      stepFunctions.endAll();
      stop.abort();
      await Promise.race([drained, sleep(DRAIN_MS, undefined, { ref: false })]);
      await closeLambdas();
      await services.close();
    },
  };
}

/** In the order in which a run needs them, and spaced so that they do not slow one another's start. */
async function warmUp(lambdas: LocalLambda[]): Promise<void> {
  const wanted: [FunctionName, number][] = [
    ['planner', 1],
    ['fetcher', SLOTS],
    ['parser', 1],
    ['publisher', 1],
  ];
  for (const [name, most] of wanted) {
    for (let workers = 1; workers <= most; workers++) {
      lambdas.find(({ properties }) => properties.Handler.startsWith(`${name}.`))?.warm(workers);
      await sleep(WARM_EVERY_MS, undefined, { ref: false });
    }
  }
}
