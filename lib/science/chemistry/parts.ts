import { COMPANIONS, type Companions } from './counter-ions.ts';
import { atomAt, clustersOf, type Graph, linksOf, subgraph, UnreadableStructure, withMol, Z } from './graph.ts';
import { skeletonOf } from './inchikey.ts';
import { neutralise } from './protons.ts';
import type { Mol, RDKit } from './rdkit.ts';

const ALKALI: ReadonlySet<number> = new Set([3, 11, 19, 37, 55]);
const ALKALINE_EARTH: ReadonlySet<number> = new Set([12, 20, 38, 56]);
/** With the metalloids, which form ordinary acids. */
const NON_METALS: ReadonlySet<number> = new Set([
  1, 2, 5, 6, 7, 8, 9, 10, 14, 15, 16, 17, 18, 32, 33, 34, 35, 36, 52, 53, 54, 85, 86,
]);

/** One molecule or ion of a compound, neutralised. */
export interface Part {
  smiles: string;
  inchikey: string;
  /** Null unless it is a common counter-ion or solvent. */
  companions: Companions | null;
}

export function inchikeyIfAny(rdkit: RDKit, mol: Mol): string | null {
  const inchi = mol.get_inchi();
  return (inchi && rdkit.get_inchikey_for_inchi(inchi)) || null;
}

export function inchikeyOf(rdkit: RDKit, mol: Mol): string {
  const inchikey = inchikeyIfAny(rdkit, mol);
  if (inchikey === null) throw new UnreadableStructure();
  return inchikey;
}

let companionsByBlock: Map<string, Companions> | undefined;

function companionsOf(rdkit: RDKit, inchikey: string): Companions | null {
  companionsByBlock ??= new Map(
    COMPANIONS.flatMap((row) =>
      row.smiles.map((smiles) => [skeletonOf(withMol(rdkit, smiles, (mol) => inchikeyOf(rdkit, mol))), row] as const),
    ),
  );
  return companionsByBlock.get(skeletonOf(inchikey)) ?? null;
}

/** Whether an atom is a metal that is only a counter-ion, however its bonds are drawn, or a bare proton. */
function isSpectator(z: number, partners: readonly number[]): boolean {
  if (ALKALINE_EARTH.has(z)) return !partners.includes(Z.C) && !partners.includes(Z.N);
  return ALKALI.has(z) || (z === Z.H && partners.length === 0);
}

/** The atoms without the spectators; null where a metal is left that is not the centre of an oxoacid, as in chromate. */
function withoutSpectators(graph: Graph): Graph | null {
  const links = linksOf(graph);
  const kept = new Set<number>();
  for (const [at, { z }] of graph.atoms.entries()) {
    const partners = links(at).map(({ to }) => atomAt(graph, to).z);
    if (isSpectator(z, partners)) continue;
    const isOxoacid =
      partners.length === 4 &&
      partners.every((partner) => partner === Z.O) &&
      links(at).some(({ bond }) => bond.bo === 2) &&
      links(at).every(({ to }) => links(to).every((next) => atomAt(graph, next.to).z !== Z.C));
    if (!NON_METALS.has(z) && !isOxoacid) return null;
    kept.add(at);
  }
  return subgraph(graph, kept);
}

/** Whether the structure is one uncharged molecule without a metal, and so needs no editing. Most are. */
export function isPlain(graph: Graph): boolean {
  const links = linksOf(graph);
  const isBalanced = (at: number): boolean => {
    const { chg } = atomAt(graph, at);
    const opposite = links(at).filter(({ to }) => atomAt(graph, to).chg !== 0);
    return chg === 0 || (opposite.length === 1 && opposite.every(({ to }) => atomAt(graph, to).chg === -chg));
  };
  return graph.atoms.every(({ z }, at) => NON_METALS.has(z) && isBalanced(at)) && clustersOf(graph).length === 1;
}

const rankOf = ({ companions }: Part): number => (companions ? COMPANIONS.indexOf(companions) : COMPANIONS.length);

/** A compound's distinct parts, the likeliest parent first. Null for a metal, a metal's hydroxide or a complex. */
export function partsOf(rdkit: RDKit, whole: Graph): Part[] | null {
  const graph = withoutSpectators(whole);
  if (!graph) return null;
  const parts = new Map<string, Part>();
  for (const cluster of clustersOf(graph)) {
    const part = subgraph(graph, cluster);
    neutralise(part);
    // Through SMILES, so that RDKit drops the stereo marks that only the charged form had.
    const drawn = withMol(rdkit, part, (mol) => mol.get_smiles());
    withMol(rdkit, drawn, (mol) => {
      const inchikey = inchikeyOf(rdkit, mol);
      parts.set(inchikey, { smiles: mol.get_smiles(), inchikey, companions: companionsOf(rdkit, inchikey) });
    });
  }
  const ranked = [...parts.values()].sort((a, b) => rankOf(b) - rankOf(a));
  const hadMetal = whole.atoms.some(({ z }) => !NON_METALS.has(z));
  const onlyWaterOrHydride = ranked.every((part) => rankOf(part) === 0 || part.smiles === '[H][H]');
  return ranked.length === 0 || (hadMetal && onlyWaterOrHydride) ? null : ranked;
}
