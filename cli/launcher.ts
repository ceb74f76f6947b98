import { readFileSync } from 'node:fs';

/** Time to save the replies in hand and give back the slots. */
const GRACE_MS = 1500;

/**
 * Ends this process when what started it is gone: the Node 20 launcher, or npm with the shell that it puts in between.
 * Killed outright, they cannot pass the signal on, and nothing of a command may outlive it.
 */
export function endWithLauncher(): void {
  const { PKA_LAUNCHER_PID, PKA_COMMAND, npm_lifecycle_event: script } = process.env;
  const underNpm = script === 'npx' || (script !== undefined && PKA_COMMAND !== undefined);
  const launched = Number(PKA_LAUNCHER_PID) === process.ppid;
  if (!launched && !underNpm) return;

  const chain = [process.pid];
  if (underNpm && launched) chain.push(process.ppid);
  const next = parentOf(chain.at(-1));
  if (underNpm && proc(next, 'cmdline').split('\0')[1] === '-c') chain.push(next);

  const parents = (): string => chain.map(parentOf).join();
  const atStart = parents();
  const watch = setInterval(() => {
    if (parents() === atStart) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), GRACE_MS).unref();
  }, 100).unref();
}

function parentOf(pid: number | undefined): number {
  return pid === process.pid ? process.ppid : Number(proc(pid, 'status').match(/^PPid:\s*(\d+)/m)?.[1]);
}

/** Empty outside Linux. On macOS npm's shell gives way to its command, so there is nothing in between to watch. */
function proc(pid: number | undefined, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}
