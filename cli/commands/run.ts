import { BadInput, Failure } from '../../lib/contracts/errors.ts';
import type { ExecutionInput } from '../../lib/contracts/input.ts';
import { checkContact, checkRate, isLoopback, PUBCHEM_ORIGIN, parseOrigin } from '../../lib/contracts/origin.ts';
import type { Estimate } from '../../lib/contracts/steps.ts';
import type { RunRow } from '../../lib/contracts/tables/runs.ts';
import { readRunRow } from '../../lib/pipeline/run/run-row.ts';
import { type Place, type PlaceOptions, placeOf } from '../places/place.ts';
import { answerAsJson, answersOf, printAnswer } from '../run/answers.ts';
import { errorOf, follow, newRunId, startExecution } from '../run/execution.ts';
import { type InputOptions, inlineListName, prepareInput } from '../run/input.ts';
import { estimateOf, nextQuery, summaryOf } from '../run/summary.ts';
import { commandLine, print, tell } from '../terminal.ts';

export interface RunOptions extends PlaceOptions, InputOptions {
  pubchemUrl?: string;
  contact?: string;
  detach?: boolean;
  verbose?: boolean;
  json?: boolean;
}

export async function run(options: RunOptions): Promise<void> {
  if (options.detach && !options.stack)
    throw new BadInput('--detach needs --stack: a local run ends with its command.');
  const place = await placeOf(options);
  const row = await runAt(place, options);
  if (row && !options.json) print(`Try next:\n  ${nextQuery(row, place)}`);
}

/** Runs the pipeline and prints its result. Gives the run's row if it succeeded, and throws if it did not. */
export async function runAt(place: Place, options: RunOptions, more: ExecutionInput = {}): Promise<RunRow | null> {
  const { json, rate, verbose, contact = process.env.PKA_CONTACT } = options;
  const origin = parseOrigin(options.pubchemUrl ?? PUBCHEM_ORIGIN);
  if (rate !== undefined) checkRate(rate, origin);
  if (contact) checkContact(contact);
  const inputFor = await prepareInput(options);

  const runId = newRunId();
  const makesRequests = !options.dryRun && !options.reparse;
  await using connection = await place.launch({ runId, origin, contact, verbose, makesRequests });
  if (makesRequests && !contact && !options.stack && !isLoopback(origin)) {
    tell('Consider --contact ADDRESS, so that NCBI can write to you rather than block you.');
  }
  const executionArn = await startExecution(connection, runId, { ...(await inputFor(connection.raw)), ...more });
  if (options.detach && !options.dryRun) {
    print(
      json
        ? JSON.stringify({ run_id: runId, executionArn })
        : `Started run ${runId}. Follow it with:\n  ${commandLine('status', ...place.args)}`,
    );
    return null;
  }

  const execution = await follow(connection, executionArn, place.pollMs);
  if (options.dryRun && execution.output) {
    const { next, ...estimate }: Estimate = JSON.parse(execution.output);
    print(json ? JSON.stringify(estimate) : estimateOf(estimate));
    return null;
  }
  const row = await readRunRow(connection.results, runId);
  if (!row?.finished_at) throw errorOf(execution);

  const inline = options.compound && inlineListName(options);
  const answers = inline && row.lists.includes(inline) ? await answersOf(connection.results, inline) : undefined;
  if (json) print(JSON.stringify({ ...row, answers: answers?.map(answerAsJson) }));
  else {
    answers?.forEach(printAnswer);
    print(summaryOf(row, place));
  }
  if (row.cause) throw new Failure(row.cause);
  return row;
}
