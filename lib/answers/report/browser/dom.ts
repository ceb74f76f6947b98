/// <reference lib="dom" />
import { type Content, html } from '../html.ts';

export function one<Found extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** The only way in which data reaches the document: through `html`, which escapes it. */
export function fill(element: Element, content: Content): void {
  element.innerHTML = html`${content}`.markup;
}
