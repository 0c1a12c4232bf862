import { createHash } from 'node:crypto';
import { client } from './client.js';
import { html, trusted, type Content, type Html } from './html.js';
import { stylesheet } from './stylesheet.js';

const script = `(${client})();`;

const digest = (text: string): string => createHash('sha256').update(text).digest('base64');

/** A page may run its own script and style and talk to its own server, and nothing else. */
const policy = (live: boolean): string =>
  `default-src 'none'; base-uri 'none'; img-src data:; script-src 'sha256-${digest(script)}'; ` +
  `style-src 'sha256-${digest(stylesheet)}'${live ? "; connect-src 'self'" : ''}`;

export const versionOf = ({ markup }: Html): string =>
  createHash('sha256').update(markup).digest('hex').slice(0, 16);

/** A piece of a page, which a live page replaces when its version changes. */
export function part(id: 'status' | 'content', content: Html): Html {
  return html`<div id="${id}" data-version="${versionOf(content)}">${content}</div>`;
}

export function page(title: string, body: Content, { live = false } = {}): string {
  const offline = html`<p id="offline" hidden>The server is not answering. Trying again.</p>`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${policy(live)}" />
        <link rel="icon" href="data:," />
        <title>${title} - gssnn</title>
        ${trusted(`<style>${stylesheet}</style>`)}
      </head>
      <body>
        <main>${body}</main>
        ${live && offline} ${trusted(`<script>${script}</script>`)}
      </body>
    </html>`.markup;
}
