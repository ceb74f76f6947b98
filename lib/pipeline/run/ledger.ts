import pMap from 'p-map';
import type { Attempt } from '../pubchem/fetcher.ts';
import type { Answer } from '../pubchem/replies.ts';
import type { Request } from '../pubchem/requests.ts';
import type { Bucket } from '../store/bucket.ts';

/** The last word of one invocation on one request. */
export interface Result {
  request: Request;
  /** Only for a harvest's requests. A question's answer is in the cache. */
  answer?: Answer | null;
  /** Absent where PubChem answered. `final` means that asking again would not help. */
  failure?: { cause: string; final: boolean; tooLarge?: true | undefined };
}

/** What one invocation of the fetcher did. It is saved after the replies that it lists, so it never claims too much. */
export interface Ledger {
  attempts: Attempt[];
  results: Result[];
  reached: boolean;
}

export function requestKey(request: Request): string {
  return JSON.stringify(request);
}

export async function readLedgers(raw: Bucket, folder: string): Promise<Ledger[]> {
  return pMap(await raw.list(folder), (key) => raw.getJson<Ledger>(key), { concurrency: 8 });
}

/** By `requestKey`. Where a chunk was delivered twice, an answer beats a failure. */
export function resultsOf(ledgers: readonly Ledger[]): Map<string, Result> {
  const results = new Map<string, Result>();
  for (const result of ledgers.flatMap((ledger) => ledger.results)) {
    const key = requestKey(result.request);
    if (!results.has(key) || !result.failure) results.set(key, result);
  }
  return results;
}
