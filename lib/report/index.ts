import { figure } from '../contracts/words.ts';
import type { QueryEngine } from '../query/engine.ts';
import { page } from './page.ts';
import { figures } from './parts.ts';
import { changesSection } from './sections/changes.ts';
import { compoundsSection, selectCompounds } from './sections/compounds.ts';
import { credits, type Depositor, depositorsSection } from './sections/depositors.ts';
import { distributionSection } from './sections/distribution.ts';
import { chooseLists, listsSection } from './sections/lists.ts';
import { type Reason, rejectsSection } from './sections/rejects.ts';
import { chooseRun, runSection } from './sections/run.ts';
import { select } from './select.ts';
import { sum } from './words.ts';

export interface ReportOptions {
  /** By default, the latest run that made requests. */
  runId?: string | undefined;
  /** By default, every list. */
  list?: string | undefined;
  /** Marks the page as sample data. */
  sample?: boolean | undefined;
  generatedAt: Date;
}

const CONTENTS = {
  distribution: 'Distribution',
  depositors: 'Depositors',
  rejects: 'Rejects',
  compounds: 'Compounds',
  changes: 'Changes',
  run: 'Run',
  lists: 'Lists',
};

/** One HTML page that needs no network. Throws `BadInput` for an unknown run or list. */
export async function buildReport(engine: QueryEngine, options: ReportOptions): Promise<string> {
  const { sample = false, generatedAt } = options;
  const [run, lists] = await Promise.all([chooseRun(engine, options.runId), chooseLists(engine, options.list)]);
  // An Athena query takes seconds however small it is, so the sections ask at the same time.
  const [depositors, reasons, compounds, distribution, ...history] = await Promise.all([
    select<Depositor>(engine, 'sources'),
    select<Reason>(engine, 'rejects-by-reason'),
    selectCompounds(engine),
    distributionSection(engine),
    changesSection(engine),
    runSection(engine, run),
    listsSection(engine, lists),
  ]);
  const main = [
    figures([
      ['Reported values', figure(sum(depositors, (row) => row.pka_rows))],
      ['Clean values', figure(sum(depositors, (row) => row.clean_rows))],
      ['Compounds', figure(compounds.length)],
      ['Rejects', figure(sum(reasons, (row) => row.reject_rows))],
    ]),
    distribution,
    depositorsSection(depositors),
    rejectsSection(reasons),
    compoundsSection(compounds),
    history,
  ];
  return page({ sample, generatedAt, contents: CONTENTS, main, footer: credits(depositors, sample) });
}
