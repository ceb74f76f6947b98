import { asksPubchem } from '../../../contracts/input.ts';
import type { OnProgress } from '../../../contracts/steps.ts';
import { counted } from '../../../contracts/words.ts';
import type { Molecule } from '../../../science/chemistry/molecule.ts';
import { flawIn } from '../../compounds/flaws.ts';
import { FEWEST } from '../../compounds/guards.ts';
import { moleculesOf } from '../../compounds/molecules.ts';
import { CompoundReplies } from '../../compounds/replies.ts';
import type { FactKind } from '../../compounds/stored-replies.ts';
import type { ReadStructures } from '../../compounds/structures.ts';
import type { Context } from '../context.ts';
import { wantedCids } from '../listed.ts';
import { present, type Report, type Run } from '../run.ts';

// The replies about compounds that a run can believe, and what it must say of the rest.

const NOUNS: Record<FactKind, string> = { properties: 'structures', synonyms: 'synonyms' };

export function structureReader({ runId }: Run, onProgress: OnProgress, { raw }: Context): ReadStructures {
  return (smiles) => moleculesOf(raw, runId, smiles, onProgress);
}

/** Reads the structures that checking the new replies needs. `cids` are all whose structures the tables will need. */
export async function readForCheck(
  replies: CompoundReplies<'properties'>,
  cids: number[],
  read: ReadStructures,
): Promise<Map<string, Molecule>> {
  const smiles = await Array.fromAsync(replies.readUnchecked(), (record) => record.smiles);
  if (smiles.length === 0) return new Map();
  // What is read replaces what was kept, so the structures that are known go with the new ones.
  for await (const [, record] of replies.read(cids)) smiles.push(record.smiles);
  return read(smiles.filter((text) => text !== null));
}

/** `heading` are the compounds with values, and `others` any more whose structures the tables will need. */
export async function checkedProperties(
  run: Run,
  [heading, others]: [number[], number[]],
  read: ReadStructures,
  { raw }: Context,
): Promise<CompoundReplies<'properties'>> {
  const replies = await CompoundReplies.open(raw, run.realm, 'properties');
  const molecules = await readForCheck(replies, [...heading, ...others], read);
  const expected = new Set(heading.length < FEWEST ? [] : heading);
  const force = run.input.force === true;
  await replies.check({ flawOf: (record) => flawIn(record, molecules), expected, force });
  return replies;
}

export async function checkedSynonyms(
  run: Run,
  properties: CompoundReplies<'properties'>,
  { raw }: Context,
): Promise<CompoundReplies<'synonyms'>> {
  const replies = await CompoundReplies.open(raw, run.realm, 'synonyms');
  const expected = new Set(present(run.compounds, 'compounds').heading.filter((cid) => !properties.isUnknown(cid)));
  await replies.check({ flawOf: () => null, expected, force: run.input.force === true });
  return replies;
}

/** What is still missing. A reparse asks for nothing, so it leaves that to the next run that does. */
export async function gapsIn(
  replies: CompoundReplies<'properties'> | CompoundReplies<'synonyms'>,
  run: Run,
): Promise<Pick<Report, 'notes' | 'problems'>> {
  const { kind, fault } = replies;
  const { heading, batchings } = present(run.compounds, 'compounds');
  if (!asksPubchem(run.input)) {
    const missing = replies.neverAnswered(heading).length;
    const note = `No ${NOUNS[kind]} are stored for ${counted(missing, 'compound')}; a run without --reparse fetches them.`;
    return { notes: missing > 0 ? [note] : [], problems: [] };
  }
  const left = await replies.due(wantedCids(kind, run), run.startedAt, run.input.refetch);
  if (left.length === 0) return { notes: [], problems: [] };
  const failure = batchings.find((batching) => batching.kind === kind)?.failure;
  const [what, why] = fault
    ? ['were not believed', `${fault}; if that is right, use --force`]
    : ['could not be had', failure ?? 'those that were stored are flawed or have expired'];
  const problem = `The ${NOUNS[kind]} of ${counted(left.length, 'compound')} ${what} (${why}), so the tables hold what was known before; the next run asks again.`;
  return { notes: [], problems: [problem] };
}
