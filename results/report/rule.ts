// The report's sections on a rule among objects, and on its rivals.
import { rivalsOf, type Member, type Run } from '../../population/index.js';
import { ruleFigure } from '../figures/index.js';
import { shelvesOf } from '../records/examples.js';
import {
  describeRivalry,
  MARKS_NOTE,
  modelOfMember,
  type PartRecord,
  RESIDUAL_NOTE,
  sentenceFor,
} from '../records/rule.js';
import { figure, fixed, html, type Html, table } from './html.js';
import { programText } from './programs.js';
import { percent } from './sections.js';

export function ruleSection(run: Run, member: Member, hasImages: boolean): Html {
  const shelves = hasImages ? shelvesOf(run, member) : [];
  return html`<p class="lead"><strong>${sentenceFor(run, member)}</strong></p>
    ${modelOfMember(run, member).residual && html`<p>${RESIDUAL_NOTE}</p>`}
    ${
      shelves.length > 0
        ? html`<div class="card">${figure(ruleFigure(shelves), MARKS_NOTE)}</div>`
        : html`<p class="soft">The pictures are not available.</p>`
    }`;
}

export function rivalsSection(run: Run): Html {
  const { champion, posterior } = run.summary!;
  const cards = rivalsOf(run).map(({ rule, program, weight, cost, train, disagreement }) => [
    html`${rule}<br />${programText(program)}`,
    ...[percent(weight), cost.toFixed(1), fixed(train), percent(disagreement!)],
  ]);
  const own = posterior && [
    "The champion's rule",
    percent(posterior.weight),
    posterior.cost.toFixed(1),
    fixed(champion.train),
    '',
  ];
  return html`<p>${describeRivalry(run)}</p>
    ${
      own &&
      cards.length > 0 &&
      html`<div class="card rivals">
        ${table(['rule', 'weight', 'cost', 'training', 'differs on'], [own, ...cards])}
        <p class="soft">
          A weight is the share of belief in the rules that behave like this one, and a cost is in
          nats. The last column is for the training pictures and variations of them.
        </p>
      </div>`
    }`;
}

export function partsTable(parts: readonly PartRecord[]): Html {
  const isMeasured = parts.some(({ without }) => Number.isFinite(without?.test));
  return table(
    ['part', 'groups', ...(isMeasured ? ['test accuracy without it'] : [])],
    parts.map(({ words, without }, at) => [
      at + 1,
      words,
      ...(isMeasured ? [fixed(without!.test)] : []),
    ]),
  );
}
