import type { StepRef } from '../lib/contracts/steps.ts';
import { combine, stageListStructures } from '../lib/pipeline/run/publishing/combine.ts';
import { parseHeading } from '../lib/pipeline/run/publishing/parse-heading.ts';
import { storeRows } from '../lib/pipeline/run/publishing/store-rows.ts';
import { context, handlerOf } from './runtime.ts';

const TASKS = { parse: parseHeading, combine, store: storeRows, 'list-structures': stageListStructures };

type Event = { runId: string; task: keyof typeof TASKS; state: StepRef };

export const handler = handlerOf<Event, unknown>(({ task, state }) => TASKS[task](state, context));
