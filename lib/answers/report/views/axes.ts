import { type Html, html } from '../html.ts';

export const PLOT_HEIGHT = 230;
const [TOP, BOTTOM, LEFT, RIGHT] = [22, 38, 40, 10];

export interface Axis {
  /** From one end to the other. */
  ticks: number[];
  text(tick: number): string;
}

export interface Axes {
  x(value: number): number;
  y(value: number): number;
  /** Puts marks on the grid. */
  svg(description: string, marks: Html): Html;
}

/** A plot is drawn at its true width, so that its text keeps its size. */
export function axesOf(width: number, across: Axis & { label: string }, up: Axis): Axes {
  const scale = ({ ticks }: Axis, start: number, end: number) => {
    const [from, to] = [ticks[0], ticks.at(-1)] as [number, number];
    return (value: number): number => Math.round(10 * (start + ((end - start) * (value - from)) / (to - from))) / 10;
  };
  const [floor, right] = [PLOT_HEIGHT - BOTTOM, width - RIGHT];
  const [x, y] = [scale(across, LEFT, right), scale(up, floor, TOP)];
  const rows = up.ticks.map(
    (tick) => html`<path class="grid" d="M${LEFT} ${y(tick)}H${right}"/>
      <text text-anchor="end" x="${LEFT - 6}" y="${y(tick) + 4}">${up.text(tick)}</text>`,
  );
  const columns = across.ticks.map(
    (tick) => html`<path class="grid" d="M${x(tick)} ${TOP}V${floor + 4}"/>
      <text x="${x(tick)}" y="${floor + 18}">${across.text(tick)}</text>`,
  );
  return {
    x,
    y,
    svg: (
      description,
      marks,
    ) => html`<svg role="img" aria-label="${description}" width="${width}" height="${PLOT_HEIGHT}"
      text-anchor="middle">${rows}${columns}<text x="${(LEFT + right) / 2}" y="${PLOT_HEIGHT - 3}">${across.label}</text>${marks}</svg>`,
  };
}

/** From `from`, in steps, as far as `to` or just past it. */
export function ticksOf(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.ceil((to - from) / step - 1e-9) + 1 }, (_, at) => from + at * step);
}
