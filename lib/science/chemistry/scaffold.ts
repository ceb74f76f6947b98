import { type Graph, linksOf, subgraph, withMol, Z } from './graph.ts';
import type { RDKit } from './rdkit.ts';

/** Most compounds share a few scaffolds, so their SMILES are remembered. */
const remembered = new Map<string, string>();
const MOST_REMEMBERED = 2000;

/** The atoms of the rings and of the chains between them: what is left when loose ends are cut off, again and again. */
export function frameworkOf(graph: Graph): Set<number> {
  const links = linksOf(graph);
  const kept = new Set(graph.atoms.keys());
  const waiting = [...kept];
  for (const at of waiting) {
    const neighbours = links(at).filter(({ to }) => kept.has(to));
    if (neighbours.length <= 1 && kept.delete(at)) waiting.push(...neighbours.map(({ to }) => to));
  }
  return kept;
}

/** Bemis and Murcko's scaffold: the framework and the atoms doubly bonded to it, without stereo or isotopes. */
export function scaffoldOf(rdkit: RDKit, graph: Graph): string | null {
  const framework = frameworkOf(graph);
  if (framework.size === 0) return null;
  const doubled = graph.bonds.filter(({ atoms, bo }) => bo === 2 && atoms.some((at) => framework.has(at)));
  const { atoms, bonds } = subgraph(graph, new Set([...framework, ...doubled.flatMap((bond) => bond.atoms)]));
  const scaffold: Graph = {
    // A cation that has lost a substituent, such as an N-oxide's nitrogen, is drawn as the neutral atom.
    atoms: atoms.map(({ z, impHs, chg }) =>
      chg > 0 && impHs > 0 && z !== Z.C ? { z, impHs: impHs - 1, chg: chg - 1 } : { z, impHs, chg },
    ),
    bonds: bonds.map(({ atoms, bo }) => ({ atoms, bo })),
  };
  const drawing = JSON.stringify(scaffold);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(drawing))
    remembered.set(
      drawing,
      withMol(rdkit, scaffold, (mol) => mol.get_smiles()),
    );
  return remembered.get(drawing) as string;
}
