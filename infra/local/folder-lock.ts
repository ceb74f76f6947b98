import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from '../../lib/contracts/errors.ts';
import type { DataFolder } from './data-folder.ts';
import type { Address } from './gateway.ts';

const OWNER = 'owner.json';
const SQLITE_BUSY = 5;
const PATIENCE_MS = 30_000;

/** The run that has a folder's services, and where other commands can reach them. */
export interface Owner extends Address {
  runId: string;
  since: number;
  pid: number;
}

export interface FolderLock {
  /** Gives the function that withdraws the announcement, after which other commands wait rather than join or give up. */
  announce(owner: Owner): () => void;
  release(): void;
}

/**
 * One process at a time runs a folder's services. Gives the lock, or the run that has it; a short command that has it
 * is waited for. An exclusive SQLite transaction is Node's only portable file lock, and it ends with its process.
 */
export async function lockFolder(folder: DataFolder): Promise<FolderLock | Owner> {
  const disown = (): void => rmSync(join(folder.path, OWNER), { force: true });
  const giveUpAt = Date.now() + PATIENCE_MS;
  for (let tries = 0; Date.now() < giveUpAt; tries++) {
    const database = new DatabaseSync(join(folder.path, 'lock'));
    try {
      database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      disown();
      const release = (): void => {
        disown();
        database.close();
      };
      const announce = (owner: Owner): (() => void) => {
        folder.write(OWNER, owner);
        return disown;
      };
      return { announce, release };
    } catch (error) {
      database.close();
      if ((error as { errcode?: number }).errcode !== SQLITE_BUSY) throw error;
    }
    // A killed command takes a moment to let go, and its heir a moment to remove its announcement.
    const owner = tries >= 5 && folder.read<Owner>(OWNER);
    if (owner) return owner;
    await sleep(100);
  }
  throw new Failure(`Another pka command has been using ${folder.path} for over ${PATIENCE_MS / 1000} s.`);
}
