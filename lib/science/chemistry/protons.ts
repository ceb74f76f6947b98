import {
  type Atom,
  atomAt,
  type Bond,
  clustersOf,
  type Graph,
  type Links,
  linksOf,
  type ReadGraph,
  Z,
} from './graph.ts';

const DONORS: ReadonlySet<number> = new Set([Z.N, Z.O, Z.S, Z.Se]);
/** The anions of other elements, such as borate and hexafluorophosphate, have no lone pair to take a proton. */
const ACCEPTORS: ReadonlySet<number> = new Set([...DONORS, Z.C, Z.F, Z.Cl, Z.Br, Z.I]);

function addProtons(atom: Atom, count: number): void {
  atom.impHs += count;
  atom.chg += count;
}

/**
 * Finds the shortest path of alternating bonds from a double bond of `start` to an atom that `gives` a hydrogen, and
 * swaps its single and double bonds. Returns that atom, which has lost the hydrogen; `start` is left one bond short.
 */
function pullDoubleBond(graph: Graph, links: Links, start: number, gives: (at: number) => boolean): Atom | null {
  const paths = new Map<number, Bond[]>([[start, []]]);
  for (const [at, path] of paths) {
    if (at !== start && atomAt(graph, at).impHs > 0 && gives(at)) {
      for (const bond of path) {
        bond.bo = 3 - bond.bo;
        delete bond.stereo;
        delete bond.stereoAtoms;
      }
      atomAt(graph, at).impHs--;
      return atomAt(graph, at);
    }
    const double = links(at).find(({ bond }) => bond.bo === 2);
    if (!double || path.includes(double.bond)) continue;
    for (const { to, bond } of links(double.to)) {
      if (bond.bo === 1 && !paths.has(to)) paths.set(to, [...path, double.bond, bond]);
    }
  }
  return null;
}

/** Takes a proton from a cation, from its hydroxyl (a protonated N-oxide), or from an atom that shares its charge. */
function deprotonate(graph: Graph, links: Links, at: number): boolean {
  const atom = atomAt(graph, at);
  const hydroxyl = links(at)
    .map(({ to }) => atomAt(graph, to))
    .find(({ z, impHs, chg }) => z === Z.O && impHs > 0 && chg === 0);
  const holder = atom.impHs > 0 && atom.z !== Z.C ? atom : hydroxyl;
  if (holder) addProtons(holder, -1);
  else if (DONORS.has(atom.z) && pullDoubleBond(graph, links, at, (to) => isNeutralDonor(atomAt(graph, to))))
    atom.chg--;
  else return false;
  return true;
}

const isNeutralDonor = ({ z, chg }: Atom): boolean => DONORS.has(z) && chg === 0;

/** Moves a carbon's positive charge to a nitrogen beside it, as guanidinium is usually drawn. */
function redrawCarbocations(graph: Graph, links: Links): void {
  for (const [at, atom] of graph.atoms.entries()) {
    if (atom.z !== Z.C || atom.chg !== 1) continue;
    const amine = links(at).find(
      ({ to, bond }) => bond.bo === 1 && atomAt(graph, to).z === Z.N && atomAt(graph, to).chg === 0,
    );
    if (!amine) continue;
    amine.bond.bo = 2;
    atomAt(graph, amine.to).chg = 1;
    atom.chg = 0;
  }
}

/**
 * Gives every acid its proton and takes every base's away, in place, so that only permanent charges are left.
 * Charges that cancel on neighbouring atoms, as in a nitro group, are a way to draw a bond, and stay.
 */
export function neutralise(graph: Graph): void {
  const links = linksOf(graph);
  redrawCarbocations(graph, links);
  const clusters = clustersOf(graph, (at) => atomAt(graph, at).chg !== 0).map((cluster) => [...cluster]);
  const chargeOf = (cluster: number[]): number => cluster.reduce((sum, at) => sum + atomAt(graph, at).chg, 0);
  for (const cluster of clusters) {
    for (const atom of cluster.map((at) => atomAt(graph, at))) {
      while (chargeOf(cluster) < 0 && atom.chg < 0 && ACCEPTORS.has(atom.z)) addProtons(atom, 1);
    }
  }
  for (const cluster of clusters) {
    for (const at of cluster) if (chargeOf(cluster) > 0 && atomAt(graph, at).chg > 0) deprotonate(graph, links, at);
  }
}

/** Balances a permanent positive charge with the molecule's own strongest acids, as in a betaine. False if it has none. */
export function formInnerSalt(graph: ReadGraph, charge: number): boolean {
  const links = linksOf(graph);
  const holdsCation = (ring: number[]): boolean => ring.some((at) => atomAt(graph, at).chg > 0);
  const mesoionic = graph.rings.filter((ring) => ring.length === 5 && holdsCation(ring)).flat();
  const acids = graph.atoms.flatMap((atom, at) => {
    const centre = links(at)[0]?.to;
    if (atom.z !== Z.O || atom.impHs !== 1 || centre === undefined) return [];
    const oxo = links(centre).filter(({ to, bond }) => bond.bo === 2 && atomAt(graph, to).z === Z.O).length;
    if (oxo === 0 && !(graph.aromatic.has(centre) && mesoionic.includes(centre))) return [];
    return [{ atom, strength: oxo + (atomAt(graph, centre).z === Z.C ? 0 : 1) }];
  });
  for (const { atom } of acids.sort((a, b) => b.strength - a.strength).slice(0, charge)) addProtons(atom, -1);
  return acids.length > 0;
}

/**
 * Redraws a heterocycle, in place, as the tautomer that it is in water: 2-hydroxypyridine as the pyridone, and an imine
 * as the amino compound. Depositors draw either, and the table of groups need then know only one. False if none moved.
 */
export function toAqueousTautomer(graph: ReadGraph): boolean {
  const links = linksOf(graph);
  const isRingNitrogen = (at: number): boolean =>
    graph.aromatic.has(at) && atomAt(graph, at).z === Z.N && atomAt(graph, at).chg === 0;
  const isOnHeterocycle = (at: number): boolean =>
    !graph.aromatic.has(at) &&
    links(at).some(
      ({ to }) =>
        graph.aromatic.has(to) &&
        atomAt(graph, to).z === Z.C &&
        graph.rings.some((ring) => ring.includes(to) && ring.some(isRingNitrogen)),
    );
  const isHydroxyl = (at: number): boolean =>
    isNeutralDonor(atomAt(graph, at)) && atomAt(graph, at).z !== Z.N && isOnHeterocycle(at);
  const indices = [...graph.atoms.keys()];
  const move = (to: number, gives: (at: number) => boolean): boolean => {
    if (!pullDoubleBond(graph, links, to, gives)) return false;
    atomAt(graph, to).impHs++;
    return true;
  };
  const imines = indices.filter(
    (at) => atomAt(graph, at).z === Z.N && atomAt(graph, at).chg === 0 && isOnHeterocycle(at),
  );
  let moved = imines.filter((at) => move(at, isRingNitrogen)).length > 0;
  const nitrogens = indices.filter(isRingNitrogen);
  for (const hydroxyl of indices.filter(isHydroxyl)) {
    const carbon = links(hydroxyl)[0]?.to as number;
    const inRing = nitrogens.filter((at) => graph.rings.some((ring) => ring.includes(at) && ring.includes(carbon)));
    const isBeside = (at: number): number => Number(links(carbon).some(({ to }) => to === at));
    if (inRing.sort((a, b) => isBeside(b) - isBeside(a)).some((at) => move(at, (from) => from === hydroxyl)))
      moved = true;
  }
  return moved;
}
