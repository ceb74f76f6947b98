import type { Estimate, Step } from '../lib/contracts/steps.ts';
import { type BeginEvent, begin } from '../lib/pipeline/run/planner/begin.ts';
import { type PlanEvent, plan } from '../lib/pipeline/run/planner/plan.ts';
import { context, handlerOf } from './runtime.ts';

type Event = { runId: string } & ({ task: 'begin'; state: BeginEvent } | { task: 'plan'; state: PlanEvent });

export const handler = handlerOf<Event, Step | Estimate>(({ task, state }) =>
  task === 'begin' ? begin(state, context) : plan(state, context),
);
