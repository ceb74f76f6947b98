import { createHash } from 'node:crypto';
import { type Content, Html, html } from './html.ts';
import { STYLE } from './style.ts';
import { COMPOUND_STYLE } from './views/style.ts';
import { moment } from './words.ts';

export interface Page {
  sample: boolean;
  generatedAt: Date;
  /** Section ids with their labels. */
  contents: Record<string, string>;
  main: Content;
  footer: Content;
  /** Null for a page with no compounds, which has nothing to run. */
  script: string | null;
  data: Content;
}

/** Nothing may be fetched, and only the page's own script may run. */
function policy(script: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

export function page({ sample, generatedAt, contents, main, footer, script, data }: Page): string {
  const title = sample ? 'pKa report (sample data)' : 'PubChem pKa report';
  const generated = generatedAt.toISOString();
  const warning = html`<p class="sample"><b>Sample data.</b> These values come from the built-in demo, not from PubChem.
    Do not cite them or build on them.</p>`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script ?? '')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLE + COMPOUND_STYLE)}</style>
</head>
<body>
<header>
${sample && warning}
<h1>${title}</h1>
<p class="quiet">Generated <time datetime="${generated}">${moment(generated)}</time></p>
<nav aria-label="Sections">${Object.entries(contents).map(([id, label]) => html`<a href="#${id}">${label}</a>`)}</nav>
</header>
<main>${main}</main>
<footer>${footer}</footer>
${script !== null && html`${data}<script>${new Html(script)}</script>`}
</body>
</html>
`.markup;
}
