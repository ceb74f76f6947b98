import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type Html, html } from './html.ts';

/** Each part as gzipped JSON in base64, which has no character that could end its element. browser/unpack.ts reads them. */
export function packed(parts: object): Promise<Html[]> {
  return Promise.all(
    Object.entries(parts).map(async ([name, data]) => {
      const bytes = await promisify(gzip)(JSON.stringify(data));
      return html`<script type="application/gzip" data-part="${name}">${bytes.toString('base64')}</script>\n`;
    }),
  );
}
