import { graphOf, type ReadGraph, UnreadableStructure, withMol } from './graph.ts';
import { isFaithful } from './molfile.ts';
import type { Mol, RDKit } from './rdkit.ts';

export interface Point {
  x: number;
  y: number;
}

/** A molfile's atoms and bonds, numbered from 0. Its wedges are RDKit's choice for these coordinates. */
export interface Sketch {
  atoms: (Point & { symbol: string })[];
  bonds: { from: number; to: number; order: number; stereo: string | undefined }[];
}

/** One molecule or ion of a structure. */
export interface Sketched {
  sketch: Sketch;
  graph: ReadGraph;
}

/** Past this a drawing is too fine to read, and can take seconds. */
const MOST_ATOMS = 250;
/** RDKit's own layout makes a circle of a ring this large. CoordGen gives it corners, in twice the time. */
const MACROCYCLE = 9;
/** In bonds: two atoms that are nearer overlap. */
const NEAREST = 0.55;

/** Each part by itself, since RDKit puts a salt's parts too close for their labels. Null where one cannot be drawn. */
export function sketchesOf(rdkit: RDKit, smiles: string): Sketched[] | null {
  try {
    // In RDKit's own SMILES no ring closes across a dot.
    const parts = smiles.includes('.') ? withMol(rdkit, smiles, (mol) => mol.get_smiles()).split('.') : [smiles];
    const sketched = parts.map((part) => partOf(rdkit, part));
    return sketched.every((part) => part !== null) ? sketched : null;
  } catch (error) {
    if (error instanceof UnreadableStructure) return null;
    throw error;
  }
}

function partOf(rdkit: RDKit, smiles: string): Sketched | null {
  return withMol(rdkit, smiles, (mol) => {
    const graph = graphOf(mol);
    const sketch = graph.atoms.length > 0 && graph.atoms.length <= MOST_ATOMS && sketchOf(rdkit, mol, graph);
    return sketch ? { sketch, graph } : null;
  });
}

/** The clearer of RDKit's two layouts of one molecule. Null where neither shows a large ring's double bonds as they are. */
function sketchOf(rdkit: RDKit, mol: Mol, { rings }: ReadGraph): Sketch | null {
  if (rings.some((ring) => ring.length >= MACROCYCLE)) {
    for (const useCoordGen of [true, false]) {
      const molfile = molfileOf(mol, useCoordGen);
      if (isFaithful(rdkit, molfile, mol)) return readMolfile(molfile);
    }
    return null;
  }
  const quick = readMolfile(molfileOf(mol, false));
  if (clearance(quick) >= NEAREST) return quick;
  const careful = readMolfile(molfileOf(mol, true));
  return clearance(careful) > clearance(quick) ? careful : quick;
}

function molfileOf(mol: Mol, useCoordGen: boolean): string {
  mol.set_new_coords(useCoordGen);
  mol.normalize_depiction();
  mol.straighten_depiction();
  return mol.get_v3Kmolblock('{"addChiralHs":true}');
}

function readMolfile(molfile: string): Sketch {
  const lines = molfile.split('\n');
  const block = (name: string): string[][] =>
    lines
      .slice(lines.indexOf(`M  V30 BEGIN ${name}`) + 1, Math.max(0, lines.indexOf(`M  V30 END ${name}`)))
      .map((line) => line.split(/ +/).slice(3));
  return scaled({
    atoms: block('ATOM').map(([symbol = '', x, y]) => ({ x: Number(x), y: -Number(y), symbol })),
    bonds: block('BOND').map(([order, from, to, ...more]) => ({
      from: Number(from) - 1,
      to: Number(to) - 1,
      order: Number(order),
      stereo: more.find((field) => field.startsWith('CFG=')),
    })),
  });
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** In units of its middling bond. */
function scaled({ atoms, bonds }: Sketch): Sketch {
  const lengths = bonds.map(({ from, to }) => distance(atoms[from] as Point, atoms[to] as Point)).sort((a, b) => a - b);
  const unit = lengths[lengths.length >> 1] || 1;
  return { atoms: atoms.map(({ x, y, symbol }) => ({ x: x / unit, y: y / unit, symbol })), bonds };
}

function clearance({ atoms }: Sketch): number {
  let least = Number.POSITIVE_INFINITY;
  for (const [at, atom] of atoms.entries()) {
    for (let other = 0; other < at; other++) least = Math.min(least, distance(atom, atoms[other] as Point));
  }
  return least;
}
