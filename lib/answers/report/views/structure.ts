import { type Content, type Html, html } from '../html.ts';
import { BOND_LENGTH, type Drawing, type Label, sizeOf } from '../model.ts';
import { MARK_HEIGHT, type Mark, type PlacedMark, placeMarks } from './marks.ts';

type Point = readonly [x: number, y: number];

/** In the drawing's units. The stylesheet sets the labels' size to `LETTER`. */
const [LETTER, LINE_GAP, WEDGE_HALF_WIDTH, HASH_GAP, MARGIN, SPOT] = [14, 5, 3, 3.2, 36, 10];
/** A small molecule is not blown up to fill the frame. */
const MOST_PIXELS_A_BOND = 42;

/** A skeletal formula, with a spot on each marked atom and its text beside it. */
export function structureSvg(drawing: Drawing, description: string, marks: readonly Mark[] = []): Html {
  const [size, placed] = [sizeOf(drawing), placeMarks(drawing, marks)];
  const xs = [
    -MARGIN,
    size.width + MARGIN,
    ...placed.flatMap(({ x, width }) => [x - width / 2 - SPOT, x + width / 2 + SPOT]),
  ];
  const ys = [-MARGIN, size.height + MARGIN, ...placed.flatMap(({ y }) => [y - MARK_HEIGHT, y + MARK_HEIGHT])];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
  return html`<svg class="structure" role="img" aria-label="${description}" font-size="${LETTER}"
    viewBox="${left} ${top} ${width} ${height}" width="${Math.round((width * MOST_PIXELS_A_BOND) / BOND_LENGTH)}"
    >${placed.map((mark) => markView(drawing, mark))}${drawing.bonds.map((bond) => bondPath(drawing, bond))}${drawing.atoms.map((_, at) => atomLabel(drawing, at))}</svg>`;
}

function markView({ atoms }: Drawing, { atom, text, isInDoubt, x, y, width }: PlacedMark): Html {
  const [atomX, atomY] = atoms[atom] as Drawing['atoms'][0];
  const inside = SPOT / Math.hypot(x - atomX, y - atomY);
  return html`<g class="mark ${isInDoubt && 'doubt'}" data-atom="${atom}">
    <line x1="${atomX + (x - atomX) * inside}" y1="${atomY + (y - atomY) * inside}" x2="${x}" y2="${y}"/>
    <circle cx="${atomX}" cy="${atomY}" r="${SPOT}"/>
    <rect x="${x - width / 2}" y="${y - MARK_HEIGHT / 2}" width="${width}" height="${MARK_HEIGHT}" rx="${MARK_HEIGHT / 2}"/>
    <text text-anchor="middle" x="${x}" y="${y + 3.8}">${text}</text></g>`;
}

const halfWidth = (symbol: string): number =>
  LETTER * (/^.[^il]$/.test(symbol) ? 0.62 : symbol.length > 1 ? 0.48 : 0.39);

function bondPath({ atoms }: Drawing, [from, to, style]: Drawing['bonds'][number]): Html {
  const [[x1, y1, first], [x2, y2, second]] = [atoms[from], atoms[to]] as [Drawing['atoms'][0], Drawing['atoms'][0]];
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const [dx, dy] = [(x2 - x1) / length, (y2 - y1) / length];
  // A bond stops at an ellipse around a label.
  const gap = (label?: Label): number =>
    label ? 1 / Math.hypot(dx / (halfWidth(label[0]) + 2.5), dy / (LETTER * 0.6)) : 0;
  const [start, end] = [gap(first), length - gap(second)];
  const at = (along: number, right: number): string =>
    `${(x1 + dx * along - dy * right).toFixed(1)} ${(y1 + dy * along + dx * right).toFixed(1)}`;
  const line = (right: number, endRight = right): string => `M${at(start, right)}L${at(end, endRight)}`;
  const inner = (right: number): string => `M${at(Math.max(start, 4), right)}L${at(Math.min(end, length - 4), right)}`;
  const rungs = Math.max(3, Math.round((end - start) / HASH_GAP));
  const rung = (share: number): string => {
    const along = start + (end - start) * share;
    return `M${at(along, -WEDGE_HALF_WIDTH * share)}L${at(along, WEDGE_HALF_WIDTH * share)}`;
  };
  const half = LINE_GAP / 2;
  const path = {
    single: () => line(0),
    wedge: () => `${line(0, WEDGE_HALF_WIDTH)}L${at(end, -WEDGE_HALF_WIDTH)}Z`,
    hash: () => Array.from({ length: rungs }, (_, index) => rung((index + 1) / rungs)).join(''),
    left: () => line(0) + inner(-LINE_GAP),
    right: () => line(0) + inner(LINE_GAP),
    double: () => line(-half) + line(half),
    crossed: () => line(-half, half) + line(half, -half),
    triple: () => line(0) + inner(-LINE_GAP * 0.8) + inner(LINE_GAP * 0.8),
  }[style]();
  return html`<path class="${style}" d="${path}"/>`;
}

/** Hydrogens go on the side that is furthest from any bond, and by custom before the O of water or the Cl of HCl. */
function freeSide({ atoms, bonds }: Drawing, at: number, symbol: string): Point {
  const [x, y] = atoms[at] as Drawing['atoms'][0];
  const angles = bonds
    .flatMap(([from, to]) => (from === at ? [atoms[to]] : to === at ? [atoms[from]] : []))
    .map((other) => Math.atan2((other?.[1] ?? 0) - y, (other?.[0] ?? 0) - x));
  if (angles.length === 0) return /^(O|S|Se|F|Cl|Br|I)$/.test(symbol) ? [-1, 0] : [1, 0];
  const crowding = ([dx, dy]: Point): number =>
    Math.max(...angles.map((angle) => dx * Math.cos(angle) + dy * Math.sin(angle)));
  const across: Point[] = [
    [1, 0],
    [-1, 0],
  ];
  const upright: Point[] = [
    [0, -1],
    [0, 1],
  ];
  const freest = (sides: Point[]): Point =>
    sides.reduce((best, side) => (crowding(side) < crowding(best) - 0.05 ? side : best));
  return crowding(freest(across)) < 0.6 ? freest(across) : freest([...across, ...upright]);
}

function atomLabel(drawing: Drawing, at: number): Content {
  const [x, y, label] = drawing.atoms[at] as Drawing['atoms'][0];
  if (!label) return null;
  const [symbol, hydrogens, charge, isotope, unpaired] = label;
  const [dx, dy] = freeSide(drawing, at, symbol);
  const [left, right, baseline] = [x - halfWidth(symbol), x + halfWidth(symbol), y + LETTER * 0.36];
  const text = (anchor: string, textX: number, textY: number, content: Content): Html =>
    html`<text text-anchor="${anchor}" x="${textX.toFixed(1)}" y="${textY.toFixed(1)}">${content}</text>`;
  const small = (shift: number, content: Content): Html =>
    html`<tspan font-size="72%" dy="${shift}">${content}</tspan>`;

  const sign = `${Math.abs(charge) > 1 ? Math.abs(charge) : ''}${charge > 0 ? '+' : charge < 0 ? '−' : ''}${'•'.repeat(unpaired)}`;
  const hs = hydrogens > 0 && html`H${hydrogens > 1 && small(3, hydrogens)}`;
  const after = dx > 0 && hs;
  const raised = sign !== '' && small(after && hydrogens > 1 ? -8 : -5, sign);
  const before = dx < 0 && hs;
  const mass = isotope > 0 && small(before && hydrogens > 1 ? -8 : -5, isotope);
  return html`<g data-element="${symbol}">${[
    (before || mass) && text('end', left, baseline, [before, mass]),
    text('middle', x, baseline, symbol),
    (after || raised) && text('start', right, baseline, [after, raised]),
    dy !== 0 && hs && text('start', x - halfWidth('H'), baseline + dy * LETTER * 0.9, hs),
  ]}</g>`;
}
