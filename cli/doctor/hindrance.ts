import { SECOND } from '../../lib/contracts/limits.ts';
import { realmOf } from '../../lib/contracts/origin.ts';
import { duration } from '../../lib/contracts/words.ts';
import { isRunning, runInProgress } from '../../lib/pipeline/run/lock.ts';
import type { Place } from '../places/place.ts';

/** Why PubChem must be left alone for now, by what this place knows: a run in progress, or a wait still to serve. */
export async function hindranceAt(place: Place, origin: string): Promise<string | null> {
  await using stores = await place.connect();
  const { holder, realm, parkedHalts } = await stores.control.read();
  if (holder && (await isRunning(stores.sfn, holder, Date.now()))) return runInProgress(holder).message;

  const halt = realm === realmOf(origin) ? (await stores.gate.read()).halt : parkedHalts[realmOf(origin)];
  if (!halt || halt.notBefore <= Date.now()) return null;
  const what = halt.kind === 'block' ? 'PubChem blocked an earlier run' : "An earlier run's requests kept failing";
  return `${what} (${halt.cause}), and ${duration((halt.notBefore - Date.now()) / SECOND)} of the wait is left.`;
}
