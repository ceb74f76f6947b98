import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const PKA = fileURLToPath(new URL('../../bin/pka.js', import.meta.url));

/** Starts the built command. `done` gives its exit code and output. With a null `input`, the caller writes it. */
export function startPka(args, { cwd, input = '', env = {} } = {}) {
  if (args[0] === 'run' && !args.includes('--pubchem-url') && !args.includes('--stack'))
    throw new Error('A run needs --pubchem-url.');
  const { PKA_COMMAND, PKA_LAUNCHER_PID, ...inherited } = process.env;
  const child = spawn(process.execPath, [PKA, ...args.map(String)], {
    cwd,
    env: { ...inherited, AWS_EC2_METADATA_DISABLED: 'true', ...env },
  });
  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);
  const done = Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]).then(
    ([[code], stdout, stderr]) => ({ code, stdout, stderr }),
  );
  return { child, done };
}

export const pka = (args, options) => startPka(args, options).done;

/** The JSON that a command prints. Throws if it does not succeed. */
export async function pkaJson(args, options) {
  const { code, stdout, stderr } = await pka(args, options);
  if (code !== 0) throw new Error(`pka ${args.join(' ')} exited ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
