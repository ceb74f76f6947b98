import { setTimeout as sleep } from 'node:timers/promises';
import { BadInput } from '../../lib/contracts/errors.ts';
import { LIST } from '../demo/compounds.ts';
import { replyTo, serve } from '../demo/pubchem.ts';
import { sampleContent } from '../demo/sample.ts';
import { DEMO_FOLDER, localPlace } from '../places/local.ts';
import { type PlaceOptions, withReader } from '../places/place.ts';
import { commandLine, print, printTable, tell } from '../terminal.ts';
import { runAt } from './run.ts';

const SQL = `SELECT name, smiles, charge, acid_base, pka_standard, uncertainty
FROM pka_consensus WHERE n > 1 AND length(smiles) < 20 ORDER BY name, step LIMIT 10`;

/** Five times PubChem's pace, so that the demo is over in seconds. */
const RATE = 25;

export async function demo({ dataDir = DEMO_FOLDER, stack }: PlaceOptions): Promise<void> {
  if (stack) throw new BadInput('The demo runs on this machine only, so it takes no --stack.');
  const place = localPlace(dataDir, true);
  const content = await sampleContent();
  using pubchem = await serve((asked) => sleep(30 + Math.random() * 70, replyTo(asked, content)));

  tell("Running the pipeline on a built-in SAMPLE. Its values are illustrations, not PubChem's data.");
  const list = { name: 'sample', identifiers: LIST, index: true, maxAgeDays: 0 };
  await runAt(place, { pubchemUrl: pubchem.origin, rate: RATE, force: true }, { refresh: 'always', lists: [list] });

  const { columns, rows } = await withReader(place.source(), (reader) => reader.query(SQL, {}));
  print(`\n${SQL}\n\n`);
  printTable(
    rows,
    columns.map(({ name }) => name),
  );
  const next = [['lookup', 'glycine', '--ph', '7.4'], ['query', 'training-set'], ['report']].map((args) =>
    commandLine(...args, ...place.args),
  );
  print(`\nTry next, on the sample:\n  ${next.join('\n  ')}\nOr fetch the real data:\n  ${commandLine('run')}`);
}
