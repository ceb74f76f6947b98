import { CONSENSUS_FLAGS, type ConsensusFlag, type ConsensusRow, stepValue } from '../../contracts/tables/consensus.ts';
import type { IdentifierKind } from '../../contracts/tables/lists.ts';
import { listed } from '../../contracts/words.ts';
import type { Compound } from './compound.ts';
import type { Identified } from './identify.ts';

// What `lookup` and `annotate` both say.

const KINDS: Record<IdentifierKind, string> = {
  cid: 'CID',
  cas: 'CAS number',
  ec: 'EC number',
  name: 'name',
  inchikey: 'InChIKey',
  inchi: 'InChI',
  smiles: 'SMILES',
};

const NAMED = 4;

export function signed(charge: number): string {
  return charge > 0 ? `+${charge}` : String(charge);
}

export function labelOf({ title, cid }: Compound): string {
  if (cid === null) return `${title} (no CID)`;
  return title === `CID ${cid}` ? title : `${title} (CID ${cid})`;
}

export function labelsOf(compounds: readonly Compound[]): string {
  return listed(compounds.map(labelOf), 'and', NAMED);
}

/** "4.76 ± 0.02". The first release's steps have only the value as measured. */
export function pkaOf(step: ConsensusRow): string {
  const { uncertainty } = step;
  const value = stepValue(step).toFixed(2);
  return typeof uncertainty === 'number' ? `${value} ± ${Math.max(0.01, uncertainty).toFixed(2)}` : value;
}

/** "acid (carboxylic acid), charge 0 → -1, high confidence". */
export function meaningOf({ acid_base, site, charge, confidence }: ConsensusRow): string {
  const kind = acid_base ? { acidic: 'acid', basic: 'base' }[acid_base] : 'group not assigned';
  return [
    site ? `${kind} (${site})` : kind,
    ...(typeof charge === 'number' ? [`charge ${signed(charge)} → ${signed(charge - 1)}`] : []),
    ...(confidence ? [`${confidence} confidence`] : []),
  ].join(', ');
}

export function cautionsOf({ flags }: ConsensusRow): string[] {
  return (flags ?? []).map((flag) => CONSENSUS_FLAGS[flag as ConsensusFlag] ?? flag);
}

export const INCOMPLETE =
  'A group that should ionise between pH 2 and 12 has no reported value, so the charge may be wrong.';

export function isIncomplete({ steps }: Compound): boolean {
  return steps.some(({ complete }) => complete !== true);
}

/** "CAS number, as a main synonym". */
export function howMatched({ by, basis }: Identified): string {
  const how = {
    cid: '',
    structure: ', by structure',
    pubchem: ', as PubChem resolved it',
    title: ", as PubChem's title",
    depositor: ', as a depositor gives it',
    synonym: ', as a main synonym',
    minor_synonym: ', as a minor synonym',
    part: ', by one of its parts',
  };
  return KINDS[by.kind] + (basis ? how[basis] : '');
}

/** Sentences on a match that the reader should not miss. */
export function remarksOn(match: Identified): string[] {
  const { by, basis, outcome, named, answer, others, isomers, lent } = match;
  const it = named ? labelOf(named) : 'This structure';
  if (!answer) {
    if (others.length > 0)
      return [
        `"${by.identifier}" fits ${labelsOf(others)}${outcome === 'none' && !named ? ', none with a pKa value' : ''}.`,
      ];
    return isomers.length > 0
      ? [`${it} has no value of its own, but a stereoisomer or labelled form has: ${labelsOf(isomers)}.`]
      : [];
  }
  const isSalt = answer.structure?.kind === 'salt';
  const parent = `its parent, ${answer.structure?.parent_smiles}`;
  return [
    basis === 'minor_synonym' &&
      `"${by.identifier}" is only a minor synonym of ${it}: check that this is your substance.`,
    basis === 'part' && `Only a part of "${by.identifier}" names ${it}: check that this is your substance.`,
    outcome === 'parent' &&
      !isSalt &&
      `${it} is a salt, hydrate or other form of ${labelOf(answer)}, whose values these are.`,
    outcome === 'parent' &&
      isSalt &&
      `${it} has no entry, so these values are those of ${labelOf(answer)}, which has the same parent.`,
    outcome === 'exact' &&
      isSalt &&
      answer.steps.length > 0 &&
      `${it} is a salt, hydrate or charged form: the steps are those of ${parent}.`,
    lent && `The depositor filed these values under ${labelOf(answer)}, and links ${it} to the same entry.`,
    others.length > 0 && `"${by.identifier}" is also listed for ${labelsOf(others)}.`,
  ].filter((remark) => remark !== false);
}
