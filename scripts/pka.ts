// `pka` in a checkout: built anew if the source has changed, and run from where the user stands.
import { pathToFileURL } from 'node:url';
import { built } from '../infra/built.ts';
import { buildIfStale } from './builder.ts';

await buildIfStale();
process.chdir(process.env.INIT_CWD ?? '.');
process.env.PKA_COMMAND = 'npm run -s pka --';
await import(pathToFileURL(built('cli', 'main.js')).href);
