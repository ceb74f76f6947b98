import { DAY } from '../../contracts/limits.ts';
import type { Context } from './context.ts';

/** A CloudWatch alarm looks back a week at most, so "no success for two weeks" needs a regular reading of the age. */
export async function watch({ control, clock, measure }: Context): Promise<void> {
  const now = clock.now();
  const since = (await control.read()).lastSuccessAt ?? (await control.watchedSince(now));
  measure({ DaysSinceSuccess: (now - since) / DAY });
}
