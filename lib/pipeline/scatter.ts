const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/** A place from 0 to 1 for a whole number, far from its neighbours' places and the same every time. */
export function scatter(number: number): number {
  return (number * GOLDEN_FRACTION) % 1;
}
