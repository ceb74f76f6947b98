import type { ConsensusRow } from '../../contracts/tables/consensus.ts';
import { FROM_PH, TO_PH } from '../chemistry/forms.ts';
import type { Group } from '../chemistry/molecule.ts';
import type { GradedStep } from './grade.ts';

/** A group is nine tenths in one form this many pH units from its pKa (Henderson–Hasselbalch). */
const MARGIN = 1;

/** The groups that should ionise between pH 2 and 12, and have no step. */
export function unreportedAmong(groups: readonly Group[], graded: readonly GradedStep[]): Group[] {
  return groups.filter(
    (group) => group.typical >= FROM_PH && group.typical <= TO_PH && !graded.some((step) => step.group === group),
  );
}

/** How far to either side of a step the pH can go before an unreported group changes the charge, in whole units. */
export function validRange(
  { group, pka_standard }: GradedStep,
  unreported: readonly Group[],
): Pick<ConsensusRow, 'valid_from_ph' | 'valid_to_ph'> {
  const below = group && unreported.findLast(({ charge }) => charge > group.charge);
  const above = group && unreported.find(({ charge }) => charge < group.charge);
  return {
    valid_from_ph: below ? Math.min(Math.round(below.typical + MARGIN), Math.floor(pka_standard)) : null,
    valid_to_ph: above ? Math.max(Math.round(above.typical - MARGIN), Math.ceil(pka_standard)) : null,
  };
}
