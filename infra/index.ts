export type { ExecutionInput } from '../lib/contracts/input.ts';
export type { PubchemPkaProps, RefreshSchedule, ScheduledList } from './options.ts';
export { PubchemPka } from './pipeline.ts';
