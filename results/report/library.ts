import type { Example } from '../../dsl/index.js';
import { familyOf, hasGroups, type Run } from '../../population/index.js';
import { exampleFigure, graphFigure } from '../figures/index.js';
import { type Definition, labelsOf, signatureOf } from '../primitives/definitions.js';
import type { Effect } from '../primitives/effect.js';
import { inspectInventions, type InventionRecord } from '../primitives/inventions.js';
import { mostUsefulFirst } from '../primitives/usefulness.js';
import { exampleCaption } from '../words/relations.js';
import { type Content, facts, figure, fixed, folded, html, type Html, table } from './html.js';
import { programText } from './programs.js';
import { grid } from './sections.js';

function beforeAndAfter({ setup, before, after, description }: Effect): Html {
  const newFrom = before.graph.nodes.length + before.graph.edges.length;
  const start = setup.length > 0 ? html`After <code>${setup.join(' > ')}</code>` : 'At the start';
  return html`<div class="pair">
      ${figure(graphFigure(before.graph, { cursor: before.cursor }), 'before')}
      ${figure(graphFigure(after.graph, { cursor: after.cursor, newFrom }), 'after')}
    </div>
    <p>${start}: ${description}.</p>`;
}

const KEYS: Readonly<Record<Example['kind'], string>> = {
  groups: 'a line joins each; any that overlap others are faint',
  picks: 'the ring is the cursor',
  moves: 'from a, b and c',
};

/** `more` has the facts that depend on who uses the library, and `below` ends the card. */
export function inventionCard(
  invention: Definition,
  all: readonly Definition[],
  more: Readonly<Record<string, Content>>,
  below?: Content,
): Html {
  const { name, label, sentence, type, body, reading, weight, retired, effect, example } =
    invention;
  const labels = labelsOf(all);
  const names = (list: readonly string[]): Content =>
    list.length > 0 && programText(list.map((one) => labels.get(one)).join(', '), all);
  const tags = [label && name, retired && 'retired'].map(
    (tag) => tag && html` <span class="tag">${tag}</span>`,
  );
  return html`<article class="card invention" id="${name}">
    <h3>${signatureOf(invention)}${tags}</h3>
    ${sentence && html`<p>${sentence}</p>`}
    ${example && figure(exampleFigure(example), exampleCaption(example, KEYS[example.kind]))}
    ${facts({
      body: programText(reading.body, all),
      expansion: reading.expansion !== reading.body && programText(reading.expansion),
      ...more,
      weight: !retired && fixed(weight),
      'builds on': names(invention.buildsOn),
      'used by': names(invention.usedBy),
    })}
    ${effect && beforeAndAfter(effect)} ${below}
    ${folded(`stored-${name}`, 'As it is stored', facts({ type: html`<code>${type}</code>`, body: programText(body) }))}
  </article>`;
}

function usesTable({ uses, indirectUses }: InventionRecord): Html {
  return table(
    ['iteration', ...uses.map((_, i) => String(i + 1))],
    [
      ['named', ...uses],
      ['indirect', ...indirectUses],
    ],
  );
}

export const READING_KEY =
  'The most useful inventions come first. Words in capitals are parameters, and ">" reads "and then".';

export function librarySection(run: Run): Html {
  const inventions = mostUsefulFirst(inspectInventions(run));
  if (inventions.length === 0) return html`<p>This run has learned no inventions.</p>`;
  const key = hasGroups(run.settings)
    ? 'Steps wrap round the edges of the grid.'
    : 'Each is drawn with arguments that do nothing: what it adds to the graph is orange, and the cursor has a ring.';
  const cards = inventions.map((one) => {
    const learned = one.born > 0 ? `in iteration ${one.born}` : 'before this run';
    const more = { learned, champion: one.inChampion && 'uses it' };
    return inventionCard(one, inventions, more, usesTable(one));
  });
  return html`<p class="soft">
      ${READING_KEY} ${!familyOf(run.settings).hasRule && key} The tables count how often the
      members of each iteration name an invention, and how often they reach it through others.
    </p>
    ${grid(cards)}`;
}
