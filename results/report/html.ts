/** Text that is already markup. Everything else that enters a page is escaped. */
export interface Html {
  readonly markup: string;
}

export type Content = Html | string | number | undefined | false | readonly Content[];

export const trusted = (markup: string): Html => ({ markup });

function render(content: Content): string {
  if (content === undefined || content === false) return '';
  if (typeof content !== 'object') {
    return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  }
  return 'markup' in content ? content.markup : content.map(render).join('');
}

/** A template tag. It drops the indentation of the source from the page. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  const tight = parts.map((part) => part.replace(/\n\s+/g, '\n'));
  return trusted(tight.map((part, i) => part + render(values[i])).join(''));
}

export const fixed = (value: number): string => (Number.isFinite(value) ? value.toFixed(3) : '-');

/** It scrolls sideways by itself where the screen is too narrow for it. */
export function table(header: readonly string[], rows: readonly (readonly Content[])[]): Html {
  const line = (cells: readonly Content[]): Html =>
    html`<tr>
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  return html`<div class="scroll">
    <table>
      <thead>
        <tr>
          ${header.map((name) => html`<th>${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(line)}
      </tbody>
    </table>
  </div>`;
}

/** Names and values; those without a value are left out. */
export function facts(entries: Readonly<Record<string, Content>>): Html {
  const known = Object.entries(entries).filter(([, value]) => render(value) !== '');
  return html`<dl>
    ${known.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

/** The id lets a live page keep it open across updates. */
export function folded(id: string, summary: string, content: Content): Html {
  return html`<details id="${id}">
    <summary>${summary}</summary>
    ${content}
  </details>`;
}

export function figure(drawing: { svg: string } | undefined, caption?: Content): Content {
  const words = caption && html`<figcaption>${caption}</figcaption>`;
  return drawing && html`<figure>${trusted(drawing.svg)}${words}</figure>`;
}
