import { type FinishEvent, finish } from '../lib/pipeline/run/publishing/finish.ts';
import { publishHeading } from '../lib/pipeline/run/publishing/publish-heading.ts';
import { publishList, removeLists } from '../lib/pipeline/run/publishing/publish-list.ts';
import { context, handlerOf } from './runtime.ts';

const TASKS = { 'publish-heading': publishHeading, 'publish-list': publishList, 'remove-lists': removeLists, finish };

type Event = { runId: string; task: keyof typeof TASKS; state: FinishEvent };

export const handler = handlerOf<Event, unknown>(({ task, state }) => TASKS[task](state, context));
