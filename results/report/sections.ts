import { html, type Content, type Html } from './html.js';

export interface Section {
  readonly id: string;
  readonly name: string;
  readonly content: Content;
}

/** The sections, under a bar of links to them. */
export function withNavigation(sections: readonly Section[]): Html {
  return html`<nav>${sections.map(({ id, name }) => html`<a href="#${id}">${name}</a>`)}</nav>
    ${sections.map(
      ({ id, name, content }) =>
        html`<section id="${id}">
          <h2>${name}</h2>
          ${content}
        </section>`,
    )}`;
}

export const grid = (cards: Content): Html => html`<div class="grid">${cards}</div>`;

export const percent = (accuracy: number): string =>
  Number.isFinite(accuracy) ? `${(100 * accuracy).toFixed(1)}%` : '-';
