// Programs and their relations, as a run's report and a curriculum's both show them.
import type { RelationRecord } from '../records/comparison.js';
import type { Definition } from '../primitives/definitions.js';
import { nthStyle } from '../figures/style.js';
import { groupCount } from '../words/relations.js';
import { fixed, html, table, type Html } from './html.js';

/** A program's text, with each invention's name or label linked to its entry in the library. */
export function programText(text: string, inventions: readonly Definition[] = []): Html {
  const pieces = text.split(/(\w+)/).map((piece) => {
    const name = /^fn_\d+$/.test(piece)
      ? piece
      : inventions.find(({ label }) => label === piece)?.name;
    return name ? html`<a href="#${name}">${piece}</a>` : piece;
  });
  return html`<code>${pieces}</code>`;
}

const swatch = (index: number): Html =>
  html`<svg width="12" height="12" aria-hidden="true">
    <circle cx="6" cy="6" r="6" fill="${nthStyle(index).colour}" />
  </svg>`;

/** Each relation in its colour and, if that was measured, what it contributes. */
export function relationsTable(relations: readonly RelationRecord[]): Html {
  const isMeasured = relations.some(({ without }) => without);
  const rows = relations.map(({ words, groups, without, lost }, i) => [
    html`${swatch(i)}&nbsp;${i + 1}`,
    `${words} (${groupCount(groups)})`,
    ...(without ? [fixed(without.test), fixed(lost!)] : []),
  ]);
  const worth = isMeasured ? ['test accuracy without it', 'accuracy lost'] : [];
  return table(['relation', 'compares', ...worth], rows);
}
