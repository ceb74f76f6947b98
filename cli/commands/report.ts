import { BadInput } from '../../lib/contracts/errors.ts';
import { buildReport } from '../../lib/report/index.ts';
import { writeUserFile } from '../files.ts';
import { type PlaceOptions, placeOf, withEngine } from '../places/place.ts';
import { tell } from '../terminal.ts';

export async function report(options: PlaceOptions & { out: string; run?: string; list?: string }): Promise<void> {
  if (/\.(pdf|docx?|xlsx?|csv|png)$/i.test(options.out))
    throw new BadInput(`The report is an HTML page, so it cannot be written as ${options.out}.`);
  const place = await placeOf(options);
  const content = { runId: options.run, list: options.list, sample: place.isSample(), generatedAt: new Date() };
  await writeUserFile(options.out, await withEngine(place, (engine) => buildReport(engine, content)));
  tell(`Wrote ${options.out}.`);
}
