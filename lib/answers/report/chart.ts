import { type PlotOptions, plot } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { type Content, Html, html } from './html.ts';

/** The stylesheet defines these for light and dark. */
export const COLOURS = {
  main: 'var(--accent)',
  second: 'var(--second)',
  problem: 'var(--problem)',
  idle: 'var(--track)',
  paper: 'var(--card)',
} as const;

export interface Chart {
  /** What a screen reader says in place of the picture. */
  description: string;
  legend?: [label: string, colour: string][];
  caption?: Content;
  options: (narrow: boolean) => PlotOptions;
}

/** A drawing scaled to another width takes its text with it, so there is one for each, and the stylesheet picks. */
const WIDTHS = { wide: 960, medium: 640, narrow: 340 };

export function chart({ description, legend = [], caption, options }: Chart): Html {
  const { document } = parseHTML('<!doctype html><html></html>');
  const drawings = Object.entries(WIDTHS).map(([size, width]) => {
    const svg = plot({ ...options(size === 'narrow'), width, document, className: size, ariaLabel: description });
    svg.setAttribute('role', 'img');
    svg.querySelector('style')?.remove();
    for (const group of svg.querySelectorAll('g[aria-label]')) group.removeAttribute('aria-label');
    // A tenth of a pixel is enough, and halves the file.
    for (const shape of svg.querySelectorAll('rect, path, line, circle')) {
      for (const { name, value } of [...shape.attributes])
        shape.setAttribute(name, value.replace(/(\.\d)\d+(?![\de])/g, '$1'));
    }
    return new Html(svg.outerHTML);
  });
  const keys = legend.map(([label, colour]) => html`<li><span style="background:${colour}"></span>${label}</li>`);
  return html`<figure>${keys.length > 0 && html`<ul class="legend">${keys}</ul>`}${drawings}
    ${caption !== undefined && html`<figcaption>${caption}</figcaption>`}</figure>`;
}
