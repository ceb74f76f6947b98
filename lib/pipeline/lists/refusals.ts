import { keys } from '../../contracts/keys.ts';
import type { Answers } from '../pubchem/replies.ts';
import { type Question, questionKey } from '../pubchem/requests.ts';
import type { Bucket } from '../store/bucket.ts';
import { ANY_AGE } from '../store/cache.ts';
import type { Stores } from '../store/stores.ts';

/** The identifiers that PubChem refused as bad requests, by `questionKey`. Like "not found", a refusal expires. */
export type Refusals = Map<string, { at: number; cause: string }>;

/** Where this many of a list's identifiers are refused, and most of them, the fault is in our request or at PubChem. */
const TOO_MANY = 10;

export async function loadRefusals(raw: Bucket, realm: string): Promise<Refusals> {
  return new Map(await raw.findJson<Refusals>(keys.refusals(realm)));
}

/**
 * Makes refusals final, so that one bad name does not leave every run incomplete. An identifier that PubChem has
 * answered before is no bad request, so its refusal stays a failure. `outOf` counts the list's identifiers.
 */
export async function recordRefusals(
  { raw, cache }: Stores,
  realm: string,
  refused: { question: Question; at: number; cause: string }[],
  outOf: number,
): Promise<void> {
  if (refused.length === 0 || (refused.length >= TOO_MANY && refused.length * 2 > outOf)) return;
  const questions = refused.map(({ question }) => question);
  const earlier = await cache.get<Answers['name']>(realm, questions, ANY_AGE);
  const refusals = await loadRefusals(raw, realm);
  for (const { question, ...refusal } of refused)
    if (!earlier.get(questionKey(question))?.answer) refusals.set(questionKey(question), refusal);
  await raw.putJson(keys.refusals(realm), [...refusals]);
}
