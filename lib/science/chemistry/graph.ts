import type { Mol, RDKit } from './rdkit.ts';

/** RDKit's WebAssembly build cannot edit a molecule, so we edit its JSON form, whose field names these are. */
export interface Atom {
  z: number;
  impHs: number;
  chg: number;
  isotope?: number;
  /** Unpaired electrons. */
  nRad?: number;
  stereo?: string;
}

export interface Bond {
  atoms: [number, number];
  /** The bond's order. Aromatic rings come as alternating single and double bonds. */
  bo: number;
  stereo?: string;
  stereoAtoms?: number[];
}

export interface Graph {
  atoms: Atom[];
  bonds: Bond[];
}

export interface ReadGraph extends Graph {
  aromatic: ReadonlySet<number>;
  rings: readonly number[][];
}

/** Atomic numbers. */
export const Z = { H: 1, C: 6, N: 7, O: 8, F: 9, P: 15, S: 16, Cl: 17, Se: 34, Br: 35, I: 53 } as const;

const DEFAULTS = {
  atom: { z: Z.C, impHs: 0, chg: 0, nRad: 0, isotope: 0, stereo: 'unspecified' },
  bond: { bo: 1, stereo: 'unspecified' },
};

export class UnreadableStructure extends Error {}

function optionsFor(source: string | Graph): string {
  // Perceiving stereo afresh would wipe the double bonds', which JSON states outright.
  if (typeof source !== 'string') return '{"assignStereo":false}';
  // Those two steps take half of the time, even for a SMILES that has no stereo and no hydrogen written as an atom.
  return /[\s@/\\]|\[\d*[H#]/.test(source) ? '{}' : '{"assignStereo":false,"removeHs":false}';
}

/** Lends the molecule to `use`, and frees it: RDKit's objects are not garbage-collected. */
export function withMol<Result>(rdkit: RDKit, source: string | Graph, use: (mol: Mol) => Result): Result {
  const text =
    typeof source === 'string'
      ? source
      : JSON.stringify({
          rdkitjson: { version: 12 },
          defaults: DEFAULTS,
          molecules: [{ atoms: source.atoms, bonds: source.bonds }],
        });
  const mol = rdkit.get_mol(text, optionsFor(source));
  if (!mol) throw new UnreadableStructure();
  try {
    return use(mol);
  } finally {
    mol.delete();
  }
}

export function graphOf(mol: Mol): ReadGraph {
  const { atoms, bonds = [], extensions = [] } = JSON.parse(mol.get_json()).molecules[0];
  return {
    atoms: atoms.map((atom: Partial<Atom>) => ({ z: Z.C, impHs: 0, chg: 0, ...atom })),
    bonds: bonds.map((bond: Partial<Bond>) => ({ bo: 1, ...bond })),
    aromatic: new Set(extensions[0]?.aromaticAtoms),
    rings: extensions[0]?.atomRings ?? [],
  };
}

export interface Link {
  to: number;
  bond: Bond;
}

/** Each atom's bonds, by the atom's index. */
export type Links = (at: number) => readonly Link[];

export function linksOf({ atoms, bonds }: Graph): Links {
  const links = atoms.map((): Link[] => []);
  for (const bond of bonds) {
    const [a, b] = bond.atoms;
    links[a]?.push({ to: b, bond });
    links[b]?.push({ to: a, bond });
  }
  return (at) => links[at] ?? [];
}

export const atomAt = (graph: Graph, at: number): Atom => graph.atoms[at] as Atom;

export const netCharge = ({ atoms }: Graph): number => atoms.reduce((sum, { chg }) => sum + chg, 0);

/** The number of bonds from one atom to each atom that can be reached through atoms that `passes` allows. */
export function distancesFrom(start: number, links: Links, passes = (_at: number) => true): Map<number, number> {
  const distances = new Map([[start, 0]]);
  for (const [at, distance] of distances) {
    for (const { to } of links(at)) if (!distances.has(to) && passes(to)) distances.set(to, distance + 1);
  }
  return distances;
}

/** The sets of bonded atoms among those that `passes` allows. */
export function clustersOf(graph: Graph, passes = (_at: number) => true): Set<number>[] {
  const links = linksOf(graph);
  const clusters: Set<number>[] = [];
  for (const at of graph.atoms.keys()) {
    if (passes(at) && !clusters.some((cluster) => cluster.has(at)))
      clusters.push(new Set(distancesFrom(at, links, passes).keys()));
  }
  return clusters;
}

/** A copy of some atoms, with hydrogen in place of the bonds that are cut. Bonds keep their order, which stereo rests on. */
export function subgraph(graph: Graph, kept: ReadonlySet<number>): Graph {
  const indices = [...kept].sort((a, b) => a - b);
  const renumbered = new Map(indices.map((old, at) => [old, at]));
  const atoms = indices.map((at) => ({ ...atomAt(graph, at) }));
  const bonds: Bond[] = [];
  for (const bond of graph.bonds) {
    const [a, b] = bond.atoms.map((at) => renumbered.get(at));
    const stereoAtoms = bond.stereoAtoms?.flatMap((at) => renumbered.get(at) ?? []);
    if (a !== undefined && b !== undefined)
      bonds.push(stereoAtoms?.length === 2 ? { ...bond, atoms: [a, b], stereoAtoms } : { atoms: [a, b], bo: bond.bo });
    else if ((a ?? b) !== undefined) (atoms[(a ?? b) as number] as Atom).impHs += bond.bo;
  }
  return { atoms, bonds };
}
