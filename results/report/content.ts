import { greatest, range } from 'd3';
import stringify from 'json-stringify-pretty-compact';
import { counted } from '../../dsl/index.js';
import type { Run } from '../../population/index.js';
import { accuracyCells, contestants } from '../records/controls.js';
import { groupBySettings } from '../records/groups.js';
import { historyOf } from '../records/history.js';
import { leader, leaderTitle } from '../records/members.js';
import {
  describeGuarantee,
  describeRepeatability,
  describeVerdict,
  guarantee,
  INTERVAL_NOTE,
  repeatability,
  verdict,
} from '../statistics/index.js';
import { type Content, facts, figure, folded, html, type Html, table } from './html.js';
import { librarySection } from './library.js';
import { championSection, gallerySection } from './members.js';
import { rivalsSection, ruleSection } from './rule.js';
import { grid, percent, withNavigation } from './sections.js';
import { surveySection } from './survey.js';
import { symbolsSection } from './symbols.js';
import * as draw from '../figures/index.js';

function headline(run: Run): Html {
  const [champion, ...controls] = contestants(run);
  if (run.settings.data.test === 0) {
    return html`<p class="lead">
      The champion scores <strong>${percent(champion.train)}</strong> on the training set.
    </p>`;
  }
  const rival = greatest(controls, ({ test }) => test)!;
  const lead = 100 * (champion.test - rival.test);
  const margin = `${Math.abs(lead).toFixed(1)} points ${lead > 0 ? 'above' : 'below'}`;
  return html`<p class="lead">
    The champion scores <strong>${percent(champion.test)}</strong> on the test set,
    ${Math.abs(lead) < 0.05 ? 'level with' : margin} the best control (${rival.name},
    ${percent(rival.test)}).
  </p>`;
}

function resultSection(run: Run, chart: Content): Html {
  if (!run.summary) {
    const first = leader(run);
    return html`<p class="lead">
      This run has not finished: it has done ${run.iterations.length} of
      ${counted(run.settings.iterations, 'iteration')}.
      ${first && `Its fittest member scores ${percent(first.validation)} on the validation set.`}
    </p>`;
  }
  const rows = contestants(run).map((one) => [one.name, ...accuracyCells(one)]);
  const isRule = run.summary.champion.model.rule !== undefined;
  const judged = verdict(run, run.summary);
  return html`${headline(run)} ${describeVerdict(judged).map((line) => html`<p>${line}</p>`)}
    <div class="grid">
      ${chart}
      <div class="card">
        ${table([judged.metric, 'training', 'validation', 'test'], rows)}
        ${isRule && run.settings.data.test > 0 && html`<p class="soft">${INTERVAL_NOTE}</p>`}
        <h3>Guarantee</h3>
        <p>${describeGuarantee(guarantee(run))}</p>
        ${
          !isRule &&
          html`<h3>Repeatability</h3>
            <p>${describeRepeatability(repeatability(run))}</p>`
        }
      </div>
    </div>`;
}

function settingsSection({ settings, engine, summary }: Run): Html {
  const { data } = settings;
  return html`<div class="card">
    ${facts({
      images: `${data.train} training, ${data.validation} validation, ${data.test} test`,
      population: `${settings.population} members, ${counted(settings.iterations, 'iteration')}`,
      strategy: settings.strategy,
      fitness: settings.fitness,
      trainings: summary?.trainings,
      'programs screened': summary?.screened,
      engine,
    })}
    ${folded('all-settings', 'Every setting', html`<pre><code>${stringify(settings)}</code></pre>`)}
  </div>`;
}

/** All of a report below its title. Without `images`, nothing is read from the data folder. */
export async function reportContent(run: Run, { images = true } = {}): Promise<Html> {
  const { settings, iterations } = run;
  const history = historyOf(run);
  const groups = groupBySettings([history]);
  const first = leader(run);
  const regions =
    first &&
    (await draw.comparisonFigure(settings, first, 'The regions that it compares', { images }));
  const curves = [
    draw.iterationFigure(groups),
    draw.efficiencyFigure(groups),
    draw.learningFigure(run),
    draw.layoutFigure(run),
    // Among objects, the cheap score is the fitness.
    first?.graph.parts ? undefined : draw.screeningFigure(run),
  ];
  const rank = (which: number | 'baselines'): Content => figure(draw.rankFigure(history, which));
  const earlier = first?.graph.parts ? [] : range(1, iterations.length).map(rank);

  const sections = Object.entries({
    ...(first?.graph.parts && {
      Rule: ruleSection(run, first, images),
      ...(run.summary && { Rivals: rivalsSection(run) }),
    }),
    Result: resultSection(run, figure(draw.accuracyFigure(groups))),
    ...(run.survey && { Data: surveySection(run.survey) }),
    ...(run.perception && { Symbols: symbolsSection(run, run.perception) }),
    ...(first && {
      Champion: championSection(run, figure(regions)),
      Curves: [
        grid([curves.map((curve) => figure(curve)), rank(iterations.length), rank('baselines')]),
        earlier.length > 0 &&
          folded('ranks', 'Accuracy by rank in the earlier iterations', grid(earlier)),
      ],
      Members: gallerySection(run),
      Library: librarySection(run),
    }),
    Settings: settingsSection(run),
  }).map(([name, content]) => ({
    id: name.toLowerCase(),
    name: name === 'Champion' ? leaderTitle(run) : name,
    content,
  }));
  return withNavigation(sections);
}
