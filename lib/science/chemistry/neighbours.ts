import type { Links, ReadGraph } from './graph.ts';
import type { Sensitivity } from './patterns.ts';

/** The pKa units that a field constant of 1 is worth two bonds away, and the share of that left after each further bond. */
const [FIELD_STRENGTH, FALL_OFF] = [9.5, 0.45];
/** The share of a resonance effect that reaches a meta position, and another ring of a fused system. */
const [META, OTHER_RING] = [0.2, 0.4];
/** Beside a phenol or an aniline, a substituent does less than its nearness suggests. */
const ORTHO = 0.65;
/** How far a ring's nitrogen or carbonyl lowers the pKa of a nitrogen in the same six-membered ring, and in a fused one. */
const [SAME_RING, FUSED_RING] = [2.9, 1.15];

/** An atom that shifts the pKa of groups near it. */
export interface Neighbour {
  at: number;
  field: number;
  resonance: number;
  /** The aromatic atom that it is, or is bonded to. */
  position: number | undefined;
}

/** Where an ionisable group sits. */
export interface Place {
  /** Bonds from the atom that holds the proton to each other atom. */
  distances: ReadonlyMap<number, number>;
  /** The aromatic atom that the group holds or is bonded to, and that atom's ring system. */
  anchor: number | undefined;
  system: ReadonlySet<number> | undefined;
  /** Whether the group is part of that system, as a pyridine's nitrogen is and a phenol's oxygen is not. */
  isInRing: boolean;
}

/** The first aromatic atom among some atoms, or else among those bonded to them. */
export function aromaticAt(graph: ReadGraph, links: Links, atoms: readonly number[]): number | undefined {
  return [...atoms, ...atoms.flatMap((at) => links(at).map(({ to }) => to))].find((at) => graph.aromatic.has(at));
}

/** By how much a neighbour lowers a group's pKa: through the bonds, and through a ring that they share. */
export function effectsOf(
  graph: ReadGraph,
  { at, field, resonance, position }: Neighbour,
  { distances, anchor, system, isInRing }: Place,
  [inductive, toDonors, toAcceptors]: Sensitivity,
): number[] {
  if (at === anchor) return [];
  const bondsTo = (atom: number): number => distances.get(atom) as number;
  const throughBonds = inductive * field * FIELD_STRENGTH * FALL_OFF ** Math.max(0, bondsTo(at) - 2);
  if (anchor === undefined || position === undefined || position === anchor || !system?.has(position))
    return [throughBonds];

  const ring = graph.rings.find((atoms) => atoms.includes(anchor) && atoms.includes(position));
  if (position === at && resonance === 0) return [];
  // A five-membered ring's own heteroatoms are part of its pattern.
  if (position === at && isInRing) return ring?.length === 5 ? [] : [inductive * (ring ? SAME_RING : FUSED_RING)];
  const apart = bondsTo(position) - bondsTo(anchor);
  const reach = (apart % 2 === 1 || ring?.length === 5 ? 1 : META) * (ring ? 1 : OTHER_RING);
  return [
    throughBonds * (apart === 1 && bondsTo(anchor) === 1 ? ORTHO : 1),
    reach * resonance * (resonance > 0 ? toAcceptors : toDonors),
  ];
}
