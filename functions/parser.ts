import { combine, stageListStructures } from '../lib/pipeline/run/publishing/combine.ts';
import { type HeadStartEvent, headStart } from '../lib/pipeline/run/publishing/head-start.ts';
import { parseHeading } from '../lib/pipeline/run/publishing/parse-heading.ts';
import { storeRows } from '../lib/pipeline/run/publishing/store-rows.ts';
import { context, handlerOf } from './runtime.ts';

const TASKS = {
  parse: parseHeading,
  combine,
  store: storeRows,
  'list-structures': stageListStructures,
  'head-start': headStart,
};

type Event = { runId: string; task: keyof typeof TASKS; state: HeadStartEvent };

export const handler = handlerOf<Event, unknown>(({ task, state }) => TASKS[task](state, context));
