import { BOND_LENGTH, type Drawing } from '../model.ts';

/** A text to set beside an atom. */
export interface Mark {
  atom: number;
  text: string;
  isInDoubt: boolean;
}

/** A mark's box, by its centre. */
export interface PlacedMark extends Mark {
  x: number;
  y: number;
  width: number;
}

/** In the drawing's units. */
export const [MARK_HEIGHT, MARK_LETTER] = [15, 6.2];
const DIRECTIONS = 24;
/** The gaps that are tried between an atom and its mark, and the room past which more is no better. */
const [GAPS, ENOUGH] = [[0.75, 1.05, 1.4].map((share) => share * BOND_LENGTH), 0.45 * BOND_LENGTH];
/** How far to either side an atom's hydrogens and charge may reach. */
const BESIDE = 17;

/** Puts each mark where it is clearest of the drawing and of the others. That does not depend on the form, so none jumps. */
export function placeMarks({ atoms, bonds }: Drawing, marks: readonly Mark[]): PlacedMark[] {
  const at = (atom: number): [number, number] => atoms[atom]?.slice(0, 2) as [number, number];
  const beside = (x: number, y: number, reach: number): number[][] => [-reach, 0, reach].map((dx) => [x + dx, y]);
  const taken = [
    ...atoms.flatMap(([x, y, label], atom) =>
      beside(x, y, marks.some((mark) => mark.atom === atom) || label?.[1] ? BESIDE : 0),
    ),
    ...bonds.map(([from, to]) => [(at(from)[0] + at(to)[0]) / 2, (at(from)[1] + at(to)[1]) / 2]),
  ];
  return marks.map((mark) => {
    const [[fromX, fromY], width] = [at(mark.atom), MARK_LETTER * mark.text.length + 8];
    const places = GAPS.flatMap((gap) =>
      Array.from({ length: DIRECTIONS }, (_, turn) => {
        const [dx, dy] = [Math.sin((2 * Math.PI * turn) / DIRECTIONS), -Math.cos((2 * Math.PI * turn) / DIRECTIONS)];
        const [x, y] = [fromX + dx * (gap + width / 2 - MARK_HEIGHT / 2), fromY + dy * gap];
        const clearances = taken.map(([otherX = 0, otherY = 0]) =>
          Math.hypot(
            Math.max(0, Math.abs(otherX - x) - width / 2),
            Math.max(0, Math.abs(otherY - y) - MARK_HEIGHT / 2),
          ),
        );
        return { x, y, merit: Math.min(ENOUGH, ...clearances) - Math.hypot(x - fromX, y - fromY) / 8 };
      }),
    );
    const { x, y } = places.reduce((best, place) => (place.merit > best.merit ? place : best));
    taken.push(...beside(x, y - MARK_HEIGHT / 4, width / 2), ...beside(x, y + MARK_HEIGHT / 4, width / 2));
    return { ...mark, x: Math.round(x), y: Math.round(y), width };
  });
}
