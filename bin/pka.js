#!/usr/bin/env node
// Starts the command on Node 24: this machine's own if it is new enough, or else the one installed with the package.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const main = new URL('../dist/cli/main.js', import.meta.url);
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

function stop(message) {
  console.error(`pka: ${message}`);
  process.exit(1);
}

function packagedNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    return ['node', 'node.exe'].map((name) => join(folder, 'bin', name)).find(existsSync);
  } catch {
    return undefined;
  }
}

if (!existsSync(main)) stop('This copy was installed without being built; install it again with scripts allowed.');

const isAtLeast = (version) => process.versions.node.localeCompare(version, 'en', { numeric: true }) >= 0;
// Node 24.0 to 24.4 cannot use a proxy. They serve if there is no other, and the command then refuses a proxy.
const node = isAtLeast('24.5') ? undefined : packagedNode();

if (!node && isAtLeast('24')) {
  await import(main);
} else {
  if (!node)
    stop(
      `Node ${process.versions.node} is too old and the packaged Node 24 is missing; run "npm rebuild node", or use Node 24.`,
    );
  const child = spawn(node, [fileURLToPath(main), ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, PKA_LAUNCHER_PID: String(process.pid) },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => stop(`The packaged Node 24 could not be started (${error.code}).`));
  child.on('exit', (code, signal) => {
    // A shell stops its script or loop at Ctrl-C only if the command itself ends by the signal.
    if (SIGNALS.includes(signal) && process.platform !== 'win32')
      process.removeAllListeners(signal).kill(process.pid, signal);
    process.exit(code ?? 128 + constants.signals[signal]);
  });
}
