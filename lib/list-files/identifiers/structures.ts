import type { OnProgress } from '../../contracts/steps.ts';
import type { Keyed, Written } from '../../science/chemistry/keys.ts';
import { type Outcome, reasonFor } from '../../science/chemistry/pool/batch.ts';
import { runAll } from '../../science/chemistry/pool/pool.ts';
import type { Identifier } from '../list.ts';
import { type Draft, invalid, readAs } from './identifier.ts';

type Unread = Exclude<Draft, Identifier>;

const idOf = ({ notation, text }: Unread): string => `${notation} ${text}`;

function writtenOf({ notation, text }: Unread): Written {
  return { notation: notation === 'name-or-smiles' ? 'smiles' : notation, text };
}

function keyed({ notation, text }: Unread, outcome: Outcome<Keyed>): Identifier {
  const read = 'result' in outcome ? outcome.result : { reason: reasonFor(outcome.fault) };
  if (notation === 'name-or-smiles') {
    const asStructure = 'inchikey' in read && { asStructure: { inchikey: read.inchikey } };
    return { status: 'ok', identifier: text, kind: 'name', ...asStructure };
  }
  const kind = notation === 'molfile' ? 'smiles' : notation;
  if ('inchikey' in read) return { status: 'ok', identifier: read.shown, kind, inchikey: read.inchikey };
  return invalid(notation === 'molfile' ? text.split(/[\r\n]/, 1)[0]?.trim() || 'molfile' : text, kind, read.reason);
}

/** Gives each structure its InChIKey, in place. A repeated one is read once, and without any RDKit is not loaded. */
export async function withKeys(rows: Draft[][][], onProgress?: OnProgress): Promise<Identifier[][][]> {
  const cells = rows.flat().filter((cell) => cell.some(({ status }) => status === 'unread'));
  const unread = cells.flat().filter((draft) => draft.status === 'unread');
  const distinct = [...new Map(unread.map((draft) => [idOf(draft), draft])).values()];
  const onDone = (done: number): unknown => onProgress?.('Reading structures', done, distinct.length);
  const outcomes = await runAll('key', distinct.map(writtenOf), onDone);
  const known = new Map(distinct.map((draft, at) => [idOf(draft), keyed(draft, outcomes[at] as Outcome<Keyed>)]));
  for (const cell of cells)
    for (const [at, draft] of cell.entries())
      if (draft.status === 'unread') cell[at] = known.get(idOf(draft)) as Identifier;
  return rows as Identifier[][][];
}

/** Classifies and tidies identifiers that have no column to say what they are. */
export async function readAnyIdentifiers(texts: readonly string[]): Promise<Identifier[]> {
  return (await withKeys([[texts.map((text) => readAs(text, null))]])).flat(2);
}

export async function readAnyIdentifier(text: string): Promise<Identifier> {
  return (await readAnyIdentifiers([text]))[0] as Identifier;
}
