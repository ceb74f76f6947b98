import { atomAt, type Graph, Z } from './graph.ts';

const SILICON = 14;
const ELEMENTS: ReadonlySet<number> = new Set([Z.H, Z.C, Z.N, Z.O, Z.F, SILICON, Z.P, Z.S, Z.Cl, Z.Br, Z.I]);
/** What each element may have a double or triple bond to. */
const PARTNERS: Record<number, readonly number[]> = {
  [Z.C]: [Z.C, Z.N, Z.O, Z.S],
  [Z.N]: [Z.N, Z.O],
  [Z.O]: [Z.P, Z.S],
  [Z.P]: [Z.S],
};

/**
 * Whether the table of groups covers all that is in a molecule, so that finding no group means something. It knows
 * nothing of ylides, phosphazenes, carbenes or boranes, nor of oxides that become acids in water, such as sulfur dioxide.
 */
export function isFamiliar(graph: Graph): boolean {
  const bonds = graph.bonds.map(({ atoms, bo }) => {
    const [lighter, heavier] = atoms.map((at) => atomAt(graph, at).z).sort((a, b) => a - b) as [number, number];
    return { lighter, heavier, bo };
  });
  const isOrganic =
    graph.atoms.some(({ z, impHs }) => z === Z.C && impHs > 0) ||
    bonds.some(({ lighter, heavier }) => lighter <= Z.C && heavier === Z.C);
  return (
    isOrganic &&
    graph.atoms.every(({ z, chg, nRad }) => ELEMENTS.has(z) && !nRad && (z !== Z.C || chg === 0)) &&
    bonds.every(({ lighter, heavier, bo }) => bo === 1 || PARTNERS[lighter]?.includes(heavier))
  );
}
