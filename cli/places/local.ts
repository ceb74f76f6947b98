import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DataFolder } from '../../infra/local/data-folder.ts';
import type { Source } from '../../lib/answers/reader.ts';
import { DEFAULT_FOLDER, folderSource } from '../../lib/answers/sources/folder.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { commandLine } from '../terminal.ts';
import type { Place } from './types.ts';

export const DEMO_FOLDER = '.pka-demo';

/** Queries read the published files directly. The services are loaded only by the commands that need them. */
export function localPlace(given: string | undefined, sample: boolean = false): Place {
  const path = given ?? DEFAULT_FOLDER;
  const args = given === undefined ? [] : ['--data-dir', given];
  const services = (): Promise<typeof import('./local-services.ts')> => import('./local-services.ts');

  function existing(): DataFolder {
    const folder = DataFolder.find(path);
    if (folder) return folder;
    const demo = existsSync(DEMO_FOLDER)
      ? `add --data-dir ${DEMO_FOLDER} to use the demo's sample`
      : `try "${commandLine('demo')}"`;
    throw new BadInput(`There is no data in ${path} yet; fetch it with "${commandLine('run', ...args)}", or ${demo}.`);
  }

  return {
    args,
    pollMs: 200,
    isSample: () => DataFolder.find(path)?.sample ?? sample,
    source: () => folderSource(existing().path) as Source,
    async connect() {
      const folder = existing();
      return (await services()).connectTo(folder);
    },
    launch: async (settings) =>
      (await services()).launchIn(settings.anyData ? existing() : DataFolder.findOrCreate(path, sample), settings),
    logsOf: (runId) => join(path, 'logs', `${runId}.jsonl`),
  };
}
