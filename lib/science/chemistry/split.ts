import { createHash } from 'node:crypto';
import { atomAt, type Graph, linksOf, Z } from './graph.ts';
import type { Split } from './molecule.ts';
import { frameworkOf } from './scaffold.ts';

// Any change to this file moves compounds between splits, and so leaks test data into models that users have trained.

/** Of every hundred skeletons that are hashed, so many go to `valid`, and as many to `test`. */
const HELD_OUT = 18;
/** The atoms of benzene, purine, quinoline and their like. They hold half of all known values, and one would swamp a small split. */
const COMMON_SIZES = [6, 9, 10];
/** Chosen once, so that the known compounds fall about evenly into `valid` and `test`. */
const SEED = 12;
/** How many bonds away an atom's label sees. */
const ROUNDS = 4;

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) >>> 0;
}

/** A number that depends only on which elements are bonded to which, among some atoms (Weisfeiler and Leman's labels). */
function hashOf(graph: Graph, atoms: ReadonlySet<number>): number {
  const links = linksOf(graph);
  const ascending = (a: number, b: number): number => a - b;
  let labels = new Map([...atoms].map((at) => [at, atomAt(graph, at).z]));
  for (let round = 0; round < ROUNDS; round++) {
    const last = labels;
    const around = (at: number): number[] => links(at).flatMap(({ to }) => last.get(to) ?? []);
    labels = new Map([...last].map(([at, label]) => [at, around(at).sort(ascending).reduce(mix, mix(1, label))]));
  }
  const text = `${SEED} ${[...labels.values()].sort(ascending).join()}`;
  return createHash('sha256').update(text).digest().readUInt32BE();
}

/**
 * The split follows from the parent's skeleton: its framework, or without a ring all its heavy atoms, with no bond
 * orders, hydrogens, charges, isotopes or stereo. The scaffold fixes the skeleton, and so does the InChIKey's first
 * block, so neither can ever be in two splits.
 */
export function splitOf(graph: Graph): Split {
  const framework = frameworkOf(graph);
  if (COMMON_SIZES.includes(framework.size)) return 'train';
  const heavy = [...graph.atoms.keys()].filter((at) => atomAt(graph, at).z !== Z.H);
  const lot = hashOf(graph, framework.size > 0 ? framework : new Set(heavy)) % 100;
  if (lot < HELD_OUT) return 'test';
  return lot < 2 * HELD_OUT ? 'valid' : 'train';
}
