import type { OnProgress } from '../../contracts/steps.ts';
import { figure } from '../../contracts/words.ts';
import type { Reader } from '../reader.ts';
import { buildCatalogue } from './catalogue/index.ts';
import { html } from './html.ts';
import { packed } from './pack.ts';
import { page } from './page.ts';
import { figures } from './parts.ts';
import { pageScript } from './script.ts';
import { changesSection } from './sections/changes.ts';
import { compoundsSection, STEP_FILTER, searchBox, substancesSection } from './sections/compounds.ts';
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
  /** The list whose substances come first. Without one, each list from a file has a summary. */
  list?: string | undefined;
  /** Marks the page as sample data. */
  sample?: boolean | undefined;
  generatedAt: Date;
  onProgress?: OnProgress | undefined;
}

const CONTENTS = { compounds: 'Compounds', pipeline: 'How this data was made' };

/** One HTML page that needs no network. Throws `BadInput` for an unknown run or list. */
export async function buildReport(reader: Reader, options: ReportOptions): Promise<string> {
  const { sample = false, generatedAt, onProgress = () => {} } = options;
  onProgress('Reading the tables');
  const [published, engine] = await Promise.all([reader.tables(), reader.engine({ needsAnswers: true })]);
  const [run, lists] = await Promise.all([chooseRun(engine, options.runId), chooseLists(engine, options.list)]);
  // An Athena query takes seconds however small it is, so the sections ask at the same time.
  const [depositors, reasons, listSummaries, distribution, changes, requests, script, catalogue] = await Promise.all([
    select<Depositor>(engine, 'sources'),
    select<Reason>(engine, 'rejects-by-reason'),
    listsSection(engine, lists, options.list !== undefined),
    distributionSection(engine),
    changesSection(engine),
    runSection(engine, run),
    pageScript(),
    buildCatalogue(published, engine, options.list, onProgress),
  ]);
  const { index, list } = catalogue;
  const pipeline = [
    listSummaries,
    figures([
      ['Reported values', figure(sum(depositors, (row) => row.pka_rows))],
      ['Clean values', figure(sum(depositors, (row) => row.clean_rows))],
      ['Compounds', figure(index.length)],
      ['Rejects', figure(sum(reasons, (row) => row.reject_rows))],
    ]),
    distribution,
    depositorsSection(depositors),
    rejectsSection(reasons),
    changes,
    requests,
  ];
  const isSearchable = index.length > 0 || list !== undefined;
  const overview = [
    isSearchable && STEP_FILTER,
    list && substancesSection(list),
    compoundsSection(index, catalogue['details-0']?.some(({ structure }) => structure !== null) ?? false),
    html`<div id="pipeline">${pipeline}</div>`,
  ];
  onProgress('Packing the page');
  return page({
    sample,
    generatedAt,
    contents: list ? { substances: 'Your substances', ...CONTENTS } : CONTENTS,
    main: html`${isSearchable && searchBox(list)}<div id="opened" hidden></div><div id="overview">${overview}</div>`,
    footer: credits(depositors, sample),
    script: isSearchable ? script : null,
    data: await packed(catalogue),
  });
}
