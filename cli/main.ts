import { enableCompileCache } from 'node:module';
import { CommanderError } from 'commander';
import { explain } from './explain.ts';
import { endWithLauncher } from './launcher.ts';
import { program } from './program.ts';

// A command's own code is loaded after this line, and so is each local function's.
enableCompileCache();
endWithLauncher();

// As in `pka query … | head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit(0) : fail(error)));
process.stderr.on('error', () => {});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { sentence, exitCode } = explain(error);
  console.error(process.env.PKA_DEBUG ? error : `pka: ${sentence}`);
  process.exitCode = exitCode;
}

await program.parseAsync(withTextLast(process.argv.slice(2)), { from: 'user' }).catch(fail);

/** `pka parse "-1.34 at 25 °C"` gives a text, not an option. */
function withTextLast(args: string[]): string[] {
  const text = args.includes('parse') && !args.includes('--') && args.find((arg) => /^-\s*[\d.]/.test(arg));
  return text ? [...args.filter((arg) => arg !== text), '--', text] : args;
}
