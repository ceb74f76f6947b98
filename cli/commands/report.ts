import { buildReport } from '../../lib/report/index.ts';
import { writeUserFile } from '../files.ts';
import { type PlaceOptions, placeOf, withEngine } from '../places/place.ts';
import { tell } from '../terminal.ts';

export async function report(options: PlaceOptions & { out: string; run?: string; list?: string }): Promise<void> {
  const place = await placeOf(options);
  const content = { runId: options.run, list: options.list, sample: place.isSample(), generatedAt: new Date() };
  await writeUserFile(options.out, await withEngine(place, (engine) => buildReport(engine, content)));
  tell(`Wrote ${options.out}.`);
}
