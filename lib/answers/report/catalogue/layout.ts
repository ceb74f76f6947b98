import { linksOf } from '../../../science/chemistry/graph.ts';
import { runOne } from '../../../science/chemistry/pool/gather.ts';
import type { Point, Sketch, Sketched } from '../../../science/chemistry/sketch.ts';
import { BOND_LENGTH, type BondStyle, type Details, type Drawing, type Label, sizeOf } from '../model.ts';

/** A salt's parts are this far apart, in rows that are no longer than this unless one part is. */
const [ACROSS, DOWN, ROW] = [2.2 * BOND_LENGTH, 1.3 * BOND_LENGTH, 10 * BOND_LENGTH];
/** The molfile's codes. */
const [WEDGE, EITHER, HASH] = ['CFG=1', 'CFG=2', 'CFG=3'];

/** 2D coordinates and bond styles, which are far smaller than an SVG. Null where RDKit cannot draw the SMILES. */
export async function layOut(smiles: string): Promise<Pick<Details, 'drawing' | 'fault'>> {
  const outcome = await runOne('sketches', smiles);
  if ('fault' in outcome) return { drawing: null, fault: outcome.fault };
  return { drawing: outcome.result && sideBySide(outcome.result.map(drawingOf)) };
}

/** The largest part first. */
function sideBySide(parts: Drawing[]): Drawing {
  const whole: Drawing = { atoms: [], bonds: [] };
  let [left, top, rowHeight] = [0, 0, 0];
  for (const part of parts.toSorted((a, b) => b.atoms.length - a.atoms.length)) {
    const { width, height } = sizeOf(part);
    if (left > 0 && left + width > ROW) [left, top, rowHeight] = [0, top + rowHeight + DOWN, 0];
    rowHeight = Math.max(rowHeight, height);
    const [first, down] = [whole.atoms.length, Math.round(top + (rowHeight - height) / 2)];
    for (const [x, y, ...label] of part.atoms) whole.atoms.push([Math.round(x + left), y + down, ...label]);
    for (const [from, to, style] of part.bonds) whole.bonds.push([from + first, to + first, style]);
    left += width + ACROSS;
  }
  return whole;
}

function drawingOf({ sketch, graph }: Sketched): Drawing {
  const links = linksOf(graph);
  const labels = sketch.atoms.map(({ symbol }, at): Label | undefined => {
    // Hydrogens that were added to carry a wedge come after the graph's atoms.
    const { impHs = 0, chg = 0, isotope = 0, nRad = 0 } = (graph.atoms[at] ?? {}) as Record<string, number>;
    const drawn = sketch.bonds.filter(
      ({ from, to }) => Math.min(from, to) === at && Math.max(from, to) >= graph.atoms.length,
    );
    const isCumulated = links(at).filter(({ bond }) => bond.bo === 2).length === 2;
    const isPlain = symbol === 'C' && !chg && !isotope && !nRad && links(at).length > 0 && !isCumulated;
    // A metal's unpaired electrons are an accident of how its SMILES is written.
    return isPlain ? undefined : [symbol, impHs - drawn.length, chg, isotope, /^[CNOS]$/.test(symbol) ? nRad : 0];
  });

  function styleOf({ from, to, order, stereo }: Sketch['bonds'][number]): BondStyle {
    if (order === 3) return 'triple';
    if (order !== 2) return stereo === WEDGE ? 'wedge' : stereo === HASH ? 'hash' : 'single';
    const rings = graph.rings.filter((ring) => ring.includes(from) && ring.includes(to));
    if (stereo === EITHER) return 'crossed';
    if (rings.length === 0 && [from, to].some((at) => labels[at] && links(at).length !== 2)) return 'double';
    // The second line goes inside an aromatic ring, else inside a small one, else where most of the neighbours are.
    const ring = rings.find((atoms) => atoms.every((at) => graph.aromatic.has(at))) ?? rings[0];
    const neighbours = [...links(from), ...links(to)].map((link) => link.to);
    const near = neighbours.filter((at) => !ring || ring.includes(at));
    const lean = near.reduce((total, at) => total + sideOf(sketch.atoms, from, to, at), 0);
    if (lean === 0 && [from, to].some((at) => links(at).length === 1)) return 'double';
    return lean < 0 ? 'left' : 'right';
  }

  const [left, top] = [Math.min(...sketch.atoms.map(({ x }) => x)), Math.min(...sketch.atoms.map(({ y }) => y))];
  return {
    atoms: sketch.atoms.map(({ x, y }, at) => {
      const point = [Math.round((x - left) * BOND_LENGTH), Math.round((y - top) * BOND_LENGTH)] as const;
      return labels[at] ? [...point, labels[at]] : [...point];
    }),
    bonds: sketch.bonds.map((bond) => [bond.from, bond.to, styleOf(bond)]),
  };
}

/** 1 where an atom lies to the right of a bond, −1 to the left, and 0 in line with it. */
function sideOf(atoms: readonly Point[], from: number, to: number, at: number): number {
  const [a, b, c] = [atoms[from], atoms[to], atoms[at]] as [Point, Point, Point];
  const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  return Math.abs(area) < 0.01 ? 0 : Math.sign(area);
}
