import { BadInput } from '../../../contracts/errors.ts';
import { SECOND } from '../../../contracts/limits.ts';
import type { RunRow } from '../../../contracts/tables/runs.ts';
import { duration, figure } from '../../../contracts/words.ts';
import type { QueryEngine } from '../../query/engine.ts';
import { sqlText } from '../../query/sql.ts';
import { type Content, type Html, html } from '../html.ts';
import { figures, note, nothing, remark, section } from '../parts.ts';
import { select } from '../select.ts';
import { moment, sum } from '../words.ts';
import { responseTimes } from './response-times.ts';
import { selectSlots, spanOf } from './slots.ts';
import { timeline } from './timeline.ts';

export type Run = Pick<RunRow, 'run_id' | 'started_at' | 'outcome' | 'cause' | 'notes' | 'origin'>;

const RUNS = `SELECT r.run_id, r.started_at, r.outcome, r.cause, r.origin, CAST(r.notes AS JSON) AS notes FROM runs r`;

/** The named run; or the latest that made requests; or, where none did, the latest. */
export async function chooseRun(engine: QueryEngine, runId: string | undefined): Promise<Run | undefined> {
  if (runId === undefined) {
    const sql = `${RUNS} LEFT JOIN (SELECT DISTINCT run_id FROM requests) asked ON asked.run_id = r.run_id
ORDER BY asked.run_id IS NULL, r.started_at DESC, r.run_id DESC LIMIT 1`;
    return (await select<Run>(engine, sql))[0];
  }
  const [run] = await select<Run>(engine, `${RUNS} WHERE r.run_id = ${sqlText(runId)}`);
  if (run === undefined) throw new BadInput(`There is no run "${runId}"; pka status lists the recent ones.`);
  return run;
}

export async function runSection(engine: QueryEngine, run: Run | undefined): Promise<Html> {
  if (run === undefined) return section('run', 'Run', nothing(html`No run yet: <code>pka run</code> starts one.`));
  return section('run', html`Run <span class="tag ${run.outcome}">${run.outcome}</span>`, [
    note(html`<code>${run.run_id}</code> started ${moment(run.started_at)}, against ${run.origin}.`),
    [run.cause, ...(run.notes ?? [])].map((text) => text && remark(text)),
    await requests(engine, `run_id = ${sqlText(run.run_id)}`),
  ]);
}

async function requests(engine: QueryEngine, ofRun: string): Promise<Content> {
  const slots = await selectSlots(engine, ofRun);
  if (slots.length === 0) return nothing('This run made no request.');
  const { start, end } = spanOf(slots);
  return [
    figures([
      ['Requests', figure(sum(slots, (slot) => slot.attempts))],
      ['Failed or refused', figure(sum(slots, (slot) => slot.failures))],
      ['First request to last reply', duration((end - start) / SECOND)],
    ]),
    await Promise.all([responseTimes(engine, ofRun), timeline(engine, ofRun, slots)]),
  ];
}
