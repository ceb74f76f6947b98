// Whose steps answer for a compound. The pipeline publishes this as `answer_cid`, and every reader follows that.

import type { ConsensusRow } from '../contracts/tables/consensus.ts';
import type { PkaRow } from '../contracts/tables/pka.ts';
import type { StructureRow } from '../contracts/tables/structures.ts';
import { groupBy } from './group.ts';

export type Answering = Pick<StructureRow, 'answer_cid' | 'answer_as'>;

/** A parent, or one of its salts, hydrates and ions. */
export type Form = Pick<StructureRow, 'cid' | 'kind' | 'inchikey' | 'parent_inchikey'>;

export interface Evidence {
  formsOf(parentKey: string): readonly Form[];
  stepsOf(cid: number): readonly Pick<ConsensusRow, 'flags'>[];
  /** The values that are linked to the CID. Each is filed under the first CID of its entry. */
  valuesOf(cid: number): readonly Pick<PkaRow, 'cid'>[];
}

/** The parent itself, then its tautomers, then its salts. */
export function parentFirst<One extends Form>(forms: readonly One[]): One[] {
  const rank = ({ kind, inchikey, parent_inchikey }: Form): number =>
    inchikey === parent_inchikey ? 0 : kind === 'single' ? 1 : 2;
  return forms.toSorted((a, b) => rank(a) - rank(b) || a.cid - b.cid);
}

/**
 * A compound's own steps; else those of another form of its parent; else those of the CID under which a depositor filed
 * its values, or its parent's. A salt whose counter-ion ionises comes last, since its values may be that ion's.
 * `cid` is null for a structure that PubChem's tables do not hold.
 */
export function answerFor(cid: number | null, parentKey: string | null, evidence: Evidence): Answering {
  if (cid !== null && evidence.stepsOf(cid).length > 0) return { answer_cid: cid, answer_as: 'exact' };
  const forms = parentKey === null ? [] : parentFirst(evidence.formsOf(parentKey));
  const filedUnder = (linked: number): number[] =>
    evidence
      .valuesOf(linked)
      .flatMap((value) => value.cid ?? [])
      .sort((a, b) => a - b);
  const as = (answer_as: 'exact' | 'parent') => (answer_cid: number) => ({ answer_cid, answer_as });
  const candidates = [
    ...forms.map((form) => form.cid).map(as('parent')),
    ...(cid === null ? [] : filedUnder(cid)).map(as('exact')),
    ...forms.flatMap((form) => (form.kind === 'single' ? filedUnder(form.cid) : [])).map(as('parent')),
  ].filter(({ answer_cid }) => evidence.stepsOf(answer_cid).length > 0);
  const sure = candidates.find(({ answer_cid }) => !mayBeCounterIons(evidence.stepsOf(answer_cid)));
  return sure ?? candidates[0] ?? { answer_cid: null, answer_as: null };
}

/** Whether these are the steps of a salt such as a maleate, and so may belong to either of its parts. */
export function mayBeCounterIons(steps: ReturnType<Evidence['stepsOf']>): boolean {
  return steps.some(({ flags }) => flags?.includes('ionisable_counter_ion'));
}

/** Each value under every CID that it is linked to. */
export function valuesByCid(values: readonly PkaRow[]): Map<number, PkaRow[]> {
  const links = groupBy(
    values.flatMap((row) => row.cids.map((cid) => ({ cid, row }))),
    ({ cid }) => cid,
  );
  return new Map(Array.from(links, ([cid, own]) => [cid, own.map(({ row }) => row)]));
}

export function withAnswers<Row extends Form>(
  rows: readonly Row[],
  steps: readonly ConsensusRow[],
  values: readonly PkaRow[],
): (Row & Answering)[] {
  const [forms, stepsByCid] = [groupBy(rows, (row) => row.parent_inchikey), groupBy(steps, ({ cid }) => cid)];
  const linked = valuesByCid(values);
  const evidence: Evidence = {
    formsOf: (key) => forms.get(key) as Row[],
    stepsOf: (cid) => stepsByCid.get(cid) ?? [],
    valuesOf: (cid) => linked.get(cid) ?? [],
  };
  return rows.map((row) => ({ ...row, ...answerFor(row.cid, row.parent_inchikey, evidence) }));
}
