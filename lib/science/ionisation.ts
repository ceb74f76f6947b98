// Which groups of a compound ionise, measured or not. The pipeline publishes this, and a new structure gets the same.

import { type ConsensusRow, stepValue } from '../contracts/tables/consensus.ts';
import type { PkaRow } from '../contracts/tables/pka.ts';
import type { GroupRow } from '../contracts/tables/structures.ts';
import { FROM_PH, formOf, TO_PH } from './chemistry/forms.ts';
import type { Group, Molecule } from './chemistry/molecule.ts';

export interface Ionisation {
  /** Whether a group is charged anywhere from pH 2 to 12. Null where neither can be claimed. */
  ionisable: boolean | null;
  /** In the order in which they lose their protons. */
  groups: Omit<GroupRow, 'cid'>[];
}

/** A tenth of a group is still charged this many pH units past its pKa. */
const MARGIN = 1;

/** How far outside pH 2 to 12 a pKa lies, on the side where the group is neutral. A sulfonic acid is charged throughout. */
function shortfall(pka: number, kind: ConsensusRow['acid_base']): number {
  return Math.max(kind === 'basic' ? 0 : pka - TO_PH, kind === 'acidic' ? 0 : FROM_PH - pka);
}

/** For a compound that has another's steps. That nothing ionises is not passed on: ethanol answers for sodium ethoxide. */
export function borrowed({ ionisable, groups }: Ionisation): Ionisation {
  return { ionisable: ionisable || null, groups };
}

/** A measured group is judged by its step, and any other by its kind. `values` are all that were reported, used or not. */
export function ionisationOf(
  molecule: Molecule | undefined,
  steps: readonly ConsensusRow[],
  values: readonly Pick<PkaRow, 'pka_value'>[],
): Ionisation {
  if (!molecule?.parent_smiles) return { ionisable: null, groups: [] };
  const measured = steps.flatMap(({ site, acid_base, charge, atom = null, acid_smiles = null, step }) =>
    site && acid_base && charge !== null ? [{ site, acid_base, charge, atom, acid_smiles, step }] : [],
  );
  const within = (margin: (group: Group) => number): Group[] =>
    molecule.groups.filter(
      (group) =>
        shortfall(group.typical, group.acid_base) <= margin(group) &&
        !measured.some(({ charge }) => charge === group.charge),
    );
  const likely = within(() => MARGIN);
  const ionises = likely.length > 0 || steps.some((step) => shortfall(stepValue(step), step.acid_base) <= MARGIN);
  // To say that nothing ionises, no group may even come within its own kind's scatter of the range.
  const named = ionises ? likely : within(({ width }) => width);
  const unmeasured = named.map(({ site, acid_base, charge, atom = null }) => {
    const acid_smiles = atom === null ? null : formOf(molecule, charge);
    return { site, acid_base, charge, atom: acid_smiles === null ? null : atom, acid_smiles, step: null };
  });
  const isDisputed = values.some(({ pka_value }) => shortfall(pka_value, null) <= 0);
  return {
    ionisable: ionises || (named.length === 0 && molecule.shows_every_group && !isDisputed ? false : null),
    groups: [...measured, ...unmeasured].sort((a, b) => b.charge - a.charge),
  };
}
