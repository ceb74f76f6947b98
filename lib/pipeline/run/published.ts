import { nullIfDamaged } from '../../contracts/errors.ts';
import { keys } from '../../contracts/keys.ts';
import type { StoredTally } from '../heading/tally.ts';
import type { Bucket } from '../store/bucket.ts';
import type { PublishedHeading } from '../store/control.ts';
import type { Stores } from '../store/stores.ts';

/** Published beside the tables, so that the bucket alone says what they are, whatever becomes of DynamoDB. */
export interface Publication {
  heading: PublishedHeading;
  /** What PubChem sent, for the next run to compare with. */
  fields: StoredTally;
  /** The same for structures and names. Earlier releases wrote none. */
  compounds?: StoredTally;
}

/** A file of one line about the tables. Null where there is none yet, or it is damaged: this run writes it anew. */
export async function readNote<Note>(results: Bucket, key: string): Promise<Note | null> {
  return (await results.findAllLines<Note>(key).catch(nullIfDamaged))?.[0] ?? null;
}

/** Where DynamoDB names another publication than the bucket does, it has lost writes, and its rows are in doubt. */
export async function publishedHeading({ control, results }: Stores): Promise<PublishedHeading | null> {
  const [{ heading }, publication] = await Promise.all([
    control.read(),
    readNote<Publication>(results, keys.publication),
  ]);
  return publication && publication.heading.runId !== heading?.runId
    ? { ...publication.heading, rowsStored: false }
    : heading;
}
