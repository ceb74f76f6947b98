import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { Failure } from '../../lib/contracts/errors.ts';

/** Unassigned, and below the range from which systems hand out ports. */
export const MACHINE_LOCK_PORT = 29731;

const GREETING = 'pubchem-pka: ';

/**
 * Data folders share no pacing, so only one on a machine may ask the real PubChem. A listening port is a lock that
 * holds across users, ends with its process, and can say who has it. Gives the function that releases it.
 */
export async function lockMachine(holder: string, port: number = MACHINE_LOCK_PORT): Promise<() => void> {
  const server = createServer((socket) => socket.on('error', () => {}).end(GREETING + holder));
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return () => void server.close();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
  }
  const said = await text(connect({ port, host: '127.0.0.1', signal: AbortSignal.timeout(2000) })).catch(() => '');
  throw new Failure(
    said.startsWith(GREETING)
      ? `${said.slice(GREETING.length)} is already asking PubChem from this machine; wait for it to end, or stop it.`
      : `Port ${port}, which pka holds while it asks PubChem, is in use by another program or a suspended run.`,
  );
}
