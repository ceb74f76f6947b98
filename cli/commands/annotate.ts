import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { type Annotated, annotate } from '../../lib/answers/annotate/annotate.ts';
import type { Asked } from '../../lib/answers/annotate/columns.ts';
import { copyWriter, formatFor, newFileWriter } from '../../lib/answers/annotate/output.ts';
import { isWeak, OUTCOMES } from '../../lib/answers/annotate/row.ts';
import { creditsFor } from '../../lib/answers/query/credits.ts';
import { Reader } from '../../lib/answers/reader.ts';
import { BadInput } from '../../lib/contracts/errors.ts';
import { SLOTS } from '../../lib/contracts/limits.ts';
import { counted, duration, figure } from '../../lib/contracts/words.ts';
import { LIST_LIMITS, readWholeTable } from '../../lib/list-files/index.ts';
import type { About } from '../../lib/list-files/write/sheet.ts';
import { paceFor, requestsPerSecond } from '../../lib/pipeline/pubchem/pace.ts';
import { stopThreads } from '../../lib/science/chemistry/pool/pool.ts';
import { warnOfSalt } from '../conditions.ts';
import { checkOutputPath, readUserFile, writeUserFile } from '../files.ts';
import { keepHeapSmall, type ListOptions, readingOf } from '../list-file.ts';
import { dataFrom } from '../output/about.ts';
import { type Place, type PlaceOptions, placeOf, SAMPLE_WARNING, warnOfSample } from '../places/place.ts';
import { finderOf } from '../places/published.ts';
import { StepsView } from '../run/progress.ts';
import { commandLine, print, printWrapped, tell, tellCredits } from '../terminal.ts';

interface AnnotateOptions extends PlaceOptions, ListOptions, Asked {
  out: string;
  keepLayout?: boolean;
  commercialOnly?: boolean;
}

/** Below this many bytes, a command's time matters more than its memory. */
const LARGE_FILE = 2_000_000;

export async function annotateCommand(options: AnnotateOptions, path: string): Promise<void> {
  const { out } = options;
  const format = options.keepLayout ? null : formatFor(out);
  const bytes = await readUserFile(path, LIST_LIMITS.bytes);
  if (bytes.length > LARGE_FILE) keepHeapSmall();
  await refuseSameFile(path, out);
  await checkOutputPath(out);
  const place = await placeOf(options);
  const reader = new Reader(place.source());
  const finder = await finderOf(reader, place, options);

  using view = new StepsView(bytes.length);
  view.show(`Reading ${basename(path)}`);
  const table = await readWholeTable(bytes, { fileName: basename(path), ...readingOf(options), onProgress: view.show });
  view.clear();
  for (const note of table.notes) tell(note);
  const write = format ? newFileWriter(table, format, options) : await copyWriter(bytes, table, out);
  const annotated = await annotate(table, finder, options, view.show);
  // Writing needs their memory.
  await stopThreads();

  const credits = creditsFor(annotated.sources);
  const from: About['facts'] = place.isSample()
    ? [['Data from', SAMPLE_WARNING]]
    : dataFrom(await reader.latestRefresh());
  const facts: About['facts'] = [...from, ['Made from', basename(path)]];
  if (options.commercialOnly)
    facts.push(['Values', 'Only those of depositors that allow commercial use, and a consensus of those alone.']);
  const remarks: string[] = [];
  await writeUserFile(out, async (to) => {
    remarks.push(...(await write(annotated, { facts, credits }, to, view.show)));
  });
  view.clear();

  warnOfSample(place);
  warnOfSalt(options);
  print(summaryOf(annotated, out));
  for (const remark of remarks) printWrapped(remark, '  ');
  if (annotated.unasked.rows > 0 && !place.isSample()) print(adviceOf(annotated, path, options, place));
  tellCredits(credits);
}

/** The user's own file is never changed. */
async function refuseSameFile(path: string, out: string): Promise<void> {
  const [given, target] = await Promise.all([stat(path), stat(out).catch(() => null)]);
  if (given.isFile() && given.dev === target?.dev && given.ino === target.ino)
    throw new BadInput(`--out would replace ${path} itself; choose another name.`);
}

function summaryOf({ results }: Annotated, out: string): string {
  const count = (test: (result: Annotated['results'][number]) => unknown): number => results.filter(test).length;
  const outcomes = OUTCOMES.map((name) => [count(({ outcome }) => outcome === name), name] as const);
  const doubts = [
    [count(({ outcome }) => outcome === 'doubtful'), 'whose own words speak against the match (pka_notes)'],
    [count(({ match }) => match?.answer && isWeak(match)), 'matched only weakly (pka_match_strength)'],
    [count(({ conflict }) => conflict), 'with identifiers that disagree (pka_conflict)'],
    [count(({ match }) => match?.answer?.steps.length === 0), 'with reported values but no consensus (pka_notes)'],
  ] as const;
  const unmeasured = results.flatMap(({ match }) => (match?.answer?.steps.length ? [] : (match ?? [])));
  const known = [
    [unmeasured.filter(({ withheld }) => withheld === 'all'), 'whose values are not for commercial use (pka_notes)'],
    [unmeasured.filter(({ ionisable }) => ionisable === false), 'with no ionisable group (pka_ionisable)'],
    [
      unmeasured.filter(({ groups }) => groups.some(({ similar }) => similar.length > 0)),
      'with measured relatives (pka_similar)',
    ],
  ] as const;
  return [
    `Wrote ${counted(results.length, 'row')} to ${out}: ${outcomes.flatMap(([n, name]) => (n > 0 ? `${figure(n)} ${name}` : [])).join(', ')}.`,
    ...known.flatMap(([{ length }, what]) =>
      length > 0 ? `  Without a value: ${counted(length, 'row')} ${what}.` : [],
    ),
    ...doubts.flatMap(([n, what]) => (n > 0 ? `  Check ${counted(n, 'row')} ${what}.` : [])),
  ].join('\n');
}

function adviceOf({ unasked }: Annotated, path: string, options: ListOptions, { args }: Place): string {
  const { column, kind, sheet, encoding } = options;
  const reading = Object.entries({ column, kind, sheet, encoding }).flatMap(([name, value]) =>
    value ? [`--${name}`, value] : [],
  );
  const seconds = Math.ceil(unasked.requests / requestsPerSecond(paceFor(SLOTS)));
  return [
    `PubChem has not been asked about ${counted(unasked.rows, 'row')} with no sure match. Asking can add salts of`,
    `compounds with values, and settle doubts. It takes about ${duration(seconds)} (${counted(unasked.requests, 'request')});`,
    'then annotate again:',
    `  ${commandLine('run', '--compounds', path, ...reading, ...args)}`,
  ].join('\n');
}
