import { digestOf, type Edition, keysInPlace } from '../../contracts/edition.ts';
import { Damaged } from '../../contracts/errors.ts';
import { readRows } from '../../contracts/json-lines.ts';
import { keys } from '../../contracts/keys.ts';

/** The results bucket, or its folder on a laptop. */
export interface PublishedFiles {
  /** Null where there is no such file. */
  find(key: string): Promise<Uint8Array | null>;
  list(prefix: string): Promise<string[]>;
  /** The same files through a local copy, which needs no request for one whose digest it has. */
  copy?: { find(key: string, digest?: string): Promise<Uint8Array | null>; keepOnly(keys: string[]): Promise<void> };
}

/** One run's files by key, gzipped. One that is not as it was published is an error, for whoever needs it to throw. */
export type EditionFiles = ReadonlyMap<string, Uint8Array | Damaged>;

const ALWAYS = (['pka', 'pka_consensus', 'rejects'] as const).map((table) => keys.table(table));
/** The first release published none of these. */
const LATER = [
  ...(['pka_set_aside', 'structures', 'names'] as const).map((table) => keys.table(table)),
  keys.nameIndex,
  keys.publication,
];

/** Reads all the files at once, and again if a run published meanwhile. */
export async function readEdition(files: PublishedFiles): Promise<EditionFiles> {
  for (let named = await files.find(keys.edition); ; ) {
    const digests: Record<string, string | null | undefined> = named
      ? ((await readRows<Edition>(named, keys.edition))[0]?.digests ?? {})
      : Object.fromEntries((await keysInPlace(files)).map((key) => [key, undefined]));
    const listed = Object.keys(digests).filter((key) => digests[key] !== null);
    const due =
      keys.publication in digests ? [...ALWAYS, ...LATER] : ALWAYS.some((key) => key in digests) ? ALWAYS : [];
    const wanted = [...new Set([...listed, ...due])];
    const read = await Promise.all(wanted.map((key) => fileOf(files, key, digests[key] ?? undefined)));
    const now = await files.find(keys.edition);
    if (now === null || (named !== null && Buffer.compare(named, now) === 0)) {
      await files.copy?.keepOnly(listed);
      return new Map(read.map((file, at) => [wanted[at] as string, file]));
    }
    named = now;
  }
}

async function fileOf(files: PublishedFiles, key: string, digest?: string): Promise<Uint8Array | Damaged> {
  const inPlace = (): Promise<Uint8Array | null> => files.copy?.find(key, digest) ?? files.find(key);
  if (!digest) return (await inPlace()) ?? new Damaged(key, 'it is missing');
  let bytes: Uint8Array | null = null;
  // The run may move the file into its place between the first two looks.
  for (const look of [inPlace, () => files.find(keys.incoming(digest)), inPlace]) {
    bytes = await look();
    if (bytes && digestOf(bytes) === digest) return bytes;
  }
  return new Damaged(key, bytes ? 'it is not the file that the last run published' : 'it is missing');
}

/** The files whose keys start so, each with its key. */
export function filesUnder(edition: EditionFiles, prefix: string): [key: string, gzipped: Uint8Array][] {
  return [...edition]
    .filter(([key]) => key.startsWith(prefix))
    .map(([key, file]) => {
      if (file instanceof Damaged) throw file;
      return [key, file];
    });
}
