import { watch } from '../lib/pipeline/run/watch.ts';
import { context, handlerOf } from './runtime.ts';

export const handler = handlerOf<object, void>(() => watch(context));
