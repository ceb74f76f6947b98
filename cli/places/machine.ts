import { setTimeout as sleep } from 'node:timers/promises';
import { lockMachine } from '../../infra/local/machine-lock.ts';
import { SLOTS } from '../../lib/contracts/limits.ts';
import { isLoopback } from '../../lib/contracts/origin.ts';
import { paceFor } from '../../lib/pipeline/pubchem/pace.ts';

/** The sole right on this machine to ask PubChem. A loopback origin needs none. */
export async function holdMachine(origin: string, holder: string): Promise<Disposable | null> {
  if (isLoopback(origin)) return null;
  const release = await lockMachine(holder);
  // The last holder may have sent its last request a moment ago.
  await sleep(paceFor(SLOTS).intervalMs);
  return { [Symbol.dispose]: release };
}
