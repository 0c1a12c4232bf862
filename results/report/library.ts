import type { Run } from '../../population/index.js';
import { graphFigure, relationsFigure } from '../figures/index.js';
import type { Grouping } from '../grouping.js';
import { inspectInventions, type Effect, type InventionRecord } from '../inventions.js';
import { facts, figure, fixed, html, table, type Content, type Html } from './html.js';
import { programText } from './members.js';

function beforeAndAfter({ call, setup, before, after, description }: Effect): Html {
  const newFrom = before.graph.nodes.length + before.graph.edges.length;
  const start = setup.length > 0 ? html`after <code>${setup.join(' ')}</code>` : 'at the start';
  return html`<div class="pair">
      ${figure(graphFigure(before.graph, { cursor: before.cursor }), 'before')}
      ${figure(graphFigure(after.graph, { cursor: after.cursor, newFrom }), 'after')}
    </div>
    <p><code>${call}</code> ${start}: ${description}.</p>`;
}

const groupsMade = ({ call, grid, relations }: Grouping): Content =>
  figure(relationsFigure(relations, grid), ['the groups of ', programText(call)]);

function usesTable({ uses, indirectUses }: InventionRecord): Html {
  return table(
    ['iteration', ...uses.map((_, i) => String(i + 1))],
    [
      ['named', ...uses],
      ['indirect', ...indirectUses],
    ],
  );
}

function inventionCard(invention: InventionRecord): Html {
  const { name, type, body, expansion, weight, born, buildsOn, usedBy, effect, grouping } =
    invention;
  const names = (list: readonly string[]): Content =>
    list.length > 0 && programText(list.join(', '));
  return html`<article class="card invention" id="${name}">
    <h3>${name} <span class="tag">${type}</span></h3>
    ${facts({
      body: programText(body),
      expansion: expansion !== body && programText(expansion),
      learned: born > 0 ? `in iteration ${born}` : 'before this run',
      weight: fixed(weight),
      'builds on': names(buildsOn),
      'used by': names(usedBy),
    })}
    ${effect && beforeAndAfter(effect)} ${grouping && groupsMade(grouping)} ${usesTable(invention)}
  </article>`;
}

export function librarySection(run: Run): Html {
  const inventions = inspectInventions(run);
  if (inventions.length === 0) return html`<p>This run has learned no inventions.</p>`;
  const key =
    run.settings.network === 'relational'
      ? 'An invention is drawn with the groups that one call of it makes, if simple arguments give any.'
      : 'What an invention adds to the graph is orange and the cursor has a ring.';
  return html`<p class="soft">
      ${key} The tables count how often the members of each iteration name it, and reach it through
      other inventions.
    </p>
    <div class="grid">${inventions.map(inventionCard)}</div>`;
}
