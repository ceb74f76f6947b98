import { BadInput } from '../../lib/contracts/errors.ts';
import { LIST_NAME, LIST_NAME_RULE } from '../../lib/contracts/list-name.ts';
import { PUBCHEM_ORIGIN } from '../../lib/contracts/origin.ts';
import { type PlaceOptions, placeOf } from '../places/place.ts';
import { errorOf, follow, newRunId, startExecution } from '../run/execution.ts';
import { print } from '../terminal.ts';

/** A run like any other, so that it holds the lock and is on record, but one that makes no request. */
export async function removeList(options: PlaceOptions, name: string): Promise<void> {
  if (!LIST_NAME.test(name)) throw new BadInput(`The list's name "${name}" ${LIST_NAME_RULE}.`);
  const place = await placeOf(options);
  place.source();
  const runId = newRunId();
  await using connection = await place.launch({ runId, origin: PUBCHEM_ORIGIN, makesRequests: false, anyData: true });
  const execution = await follow(
    connection,
    await startExecution(connection, runId, { removeLists: [name] }),
    place.pollMs,
  );
  if (execution.status !== 'SUCCEEDED') throw errorOf(execution);
  print(`Removed the list "${name}".`);
}
