import { atomAt, clustersOf, distancesFrom, linksOf, netCharge, type ReadGraph } from './graph.ts';
import { ladderOf, type Site } from './ladder.ts';
import { claimsIn } from './matching.ts';
import type { Group } from './molecule.ts';
import { aromaticAt, effectsOf } from './neighbours.ts';
import { ACIDS, BASES, type GroupPattern, SUBSTITUENTS } from './patterns.ts';
import type { Mol, RDKit } from './rdkit.ts';

/** Each effect is taken to be wrong by this share of itself. */
const ROUGHNESS = 0.3;

/** The ionisable groups of a neutralised molecule, in the order in which they lose their protons. */
export function groupsOf(rdkit: RDKit, mol: Mol, graph: ReadGraph): Group[] {
  const links = linksOf(graph);
  const systems = clustersOf(graph, (at) => graph.aromatic.has(at));
  const claim = claimsIn(rdkit, mol, graph);
  const neighbours = [...claim(SUBSTITUENTS, ([smarts]) => smarts)].map(([at, [[, field, resonance]]]) => ({
    at,
    field,
    resonance,
    position: aromaticAt(graph, links, [at]),
  }));

  // Two atoms are alike if they see the same atoms at the same distances.
  const views: string[] = [];
  function symmetryOf(kind: Site['acid_base'], distances: Site['distances']): number {
    const seen = Array.from(distances, ([at, bonds]) => `${bonds} ${atomAt(graph, at).z} ${atomAt(graph, at).impHs}`);
    const view = `${kind} ${seen.sort()}`;
    return views.includes(view) ? views.indexOf(view) : views.push(view) - 1;
  }

  function siteOf(acid_base: Site['acid_base'], pattern: GroupPattern, own: number[]): Site {
    const [site, , typical, width, sensitivity] = pattern;
    const [, , , most] = sensitivity;
    const atom = own[0] as number;
    const distances = distancesFrom(atom, links);
    const anchor = aromaticAt(graph, links, own);
    const system = systems.find((atoms) => atoms.has(anchor as number));
    const isInRing = atom === anchor || links(atom).some(({ to, bond }) => bond.bo === 2 && to === anchor);
    const effects = neighbours
      .filter(({ at }) => !own.includes(at))
      .flatMap((neighbour) => effectsOf(graph, neighbour, { distances, anchor, system, isInRing }, sensitivity));
    const shift = most * Math.tanh(effects.reduce((sum, effect) => sum + effect, 0) / most);
    return {
      site,
      acid_base,
      typical: typical - shift,
      width: Math.hypot(width, ROUGHNESS * Math.hypot(...effects)),
      atom,
      symmetry: symmetryOf(acid_base, distances),
      distances,
      system: isInRing ? system : undefined,
    };
  }

  const sitesOf = (acid_base: Site['acid_base'], table: readonly GroupPattern[]): Site[] =>
    [...claim(table, ([, smarts]) => smarts).values()].map(([pattern, own]) => siteOf(acid_base, pattern, own));
  return ladderOf([...sitesOf('acidic', ACIDS), ...sitesOf('basic', BASES)], netCharge(graph));
}
