// Loaded before the command. It kills the process outright just before the nth change to the results bucket.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let left = Number(process.env.DIE_AT_WRITE);

for (const [name, pathAt] of [
  ['renameSync', 1],
  ['rmSync', 0],
]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (String(args[pathAt]).includes('storage-results') && --left === 0) process.kill(process.pid, 'SIGKILL');
    return original(...args);
  };
}
syncBuiltinESMExports();
