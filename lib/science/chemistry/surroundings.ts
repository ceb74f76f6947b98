import { atomsOf, type WrittenAtom } from './smiles.ts';

// These were set by hand, with the benchmark `similar` in view.
const FURTHEST = 12;
/** The share of an effect that passes a saturated atom, and one that is aromatic or has a double bond. */
const [THROUGH_SATURATED, THROUGH_UNSATURATED] = [0.55, 0.8];
/** What an atom counts for, where any other counts 1. */
const [ALKYL, ARYL, ION] = [0.15, 0.4, 4];
/** And besides: its very element, hydrogens and bonds, as a share of that; and that it draws electrons, as a nitrile does. */
const [EXACTLY, WITHDRAWING] = [0.2, 0.5];

/** How much there is of each kind of atom at each distance. */
export type Surroundings = Map<string, number>;

/** What a proton on one atom of a form feels. The nearer an atom, and the more it moves a pKa, the more it counts. */
export function surroundingsOf(smiles: string, atom: number): Surroundings {
  const atoms = atomsOf(smiles);
  const surroundings: Surroundings = new Map();
  const reached = new Map([[atom, { bonds: 0, reach: 1 }]]);
  for (const [at, { bonds, reach }] of reached) {
    const { symbol, charge, hydrogens, bonded, orders } = atoms[at] as WrittenAtom;
    const add = (kind: string, weight: number): unknown =>
      surroundings.set(`${bonds} ${kind}`, (surroundings.get(`${bonds} ${kind}`) ?? 0) + weight * reach);
    const unsaturation = orders - bonded.length;
    const isHalogen = /^(F|Cl|Br|I)$/.test(symbol);
    const isIon = charge !== 0 && bonded.every((other) => (atoms[other] as WrittenAtom).charge * charge >= 0);
    const weight = symbol === 'c' ? ARYL : symbol === 'C' && unsaturation === 0 ? ALKYL : 1;
    const isAzine = symbol === 'n' && bonded.length + hydrogens === 2;

    add(`${isHalogen ? 'X' : symbol} ${unsaturation} ${charge}`, weight * (isIon ? ION : 1));
    add(`${symbol} ${bonded.length} ${hydrogens} ${charge}`, weight * EXACTLY);
    if (!/^c$/i.test(symbol) && (isHalogen || isAzine || unsaturation > 0 || charge > 0))
      add('withdrawing', WITHDRAWING);

    const conjugates = unsaturation > 0 || /^[a-z]/.test(symbol);
    const passed = bonds === 0 ? 1 : reach * (conjugates ? THROUGH_UNSATURATED : THROUGH_SATURATED);
    for (const next of bonds < FURTHEST ? bonded : [])
      if (!reached.has(next)) reached.set(next, { bonds: bonds + 1, reach: passed });
  }
  return surroundings;
}
