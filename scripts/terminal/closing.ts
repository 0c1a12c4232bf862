// What `evolve` says about a run that has finished.
import { mean } from 'd3';
import {
  finishedSummary,
  gridOf,
  hasGroups,
  type Run,
  type Summary,
  taskOf,
} from '../../population/index.js';
import {
  accuracyCells,
  contestants,
  describeEncoder,
  describeGuarantee,
  describeRepeatability,
  describeRivalry,
  describeScreening,
  describeVerdict,
  guarantee,
  inspectMember,
  INTERVAL_NOTE,
  repeatability,
  RESIDUAL_NOTE,
  screening,
  spelled,
  verdict,
} from '../../results/index.js';
import { fixed } from '../inspect/layout.js';
import { table } from './output.js';
import { describeRivals } from './rule.js';
import { describeRelation } from './relations.js';

function describeGraph({ champion: { named, graph, pairs } }: Summary): string {
  const compared = pairs?.map((pair) => pair.join('-')).join(' ');
  return (
    `Champion: ${named}\n  ${graph.nodes.length} nodes, ${graph.edges.length} edges` +
    (compared ? `; compares regions ${compared}` : '')
  );
}

/** The program is given in full, since a reader does not know the inventions yet. */
function describeRelations(run: Run, { champion, problem }: Summary): string[] {
  const { settings } = run;
  const [program, named] = [champion.program, champion.named].map((text) => spelled(run, text));
  return [
    `Champion: ${program}\n  ${champion.primitives} primitives` +
      (named === program ? '' : `; with inventions, ${named}`),
    inspectMember(run).sentence ?? '',
    // Where the regions' places mean nothing, a drawing of them would mislead.
    ...(taskOf(problem).unordered ? [] : champion.graph.relations!).map((one, i) =>
      describeRelation(one, i, gridOf(settings)),
    ),
    `Encoder: ${describeEncoder(settings, champion)}`,
  ];
}

function describeAccuracies(run: Run, summary: Summary): string {
  const judged = verdict(run, summary);
  const rows = contestants(run).map((one) => [
    one.key === 'noEdges' && summary.champion.pairs ? `baseline (${one.name})` : one.name,
    ...accuracyCells(one),
  ]);
  const scores = table([[judged.metric, 'train', 'validation', 'test'], ...rows]);
  return [scores, ...describeVerdict(judged)].join('\n');
}

function describeLayouts({ champion }: Summary): string[] {
  const layouts = Object.entries(champion.model.test?.layouts ?? {});
  if (layouts.length < 2) return [];
  const rows = layouts.map(([layout, accuracy]) => [layout, accuracy.toFixed(3)]);
  return [table([['layout', "champion's test accuracy"], ...rows])];
}

function describeRule(run: Run, summary: Summary): string[] {
  const { sentence, parts = [], brief } = inspectMember(run);
  const { model, rivals = [] } = summary.champion;
  const groups = parts.map(({ words }, at) => `  part ${at + 1}: ${words}`);
  return [
    [`Rule: ${sentence}`, ...(model.residual ? [RESIDUAL_NOTE] : [])].join('\n'),
    [`Champion: ${brief!.program}`, ...groups].join('\n'),
    describeRivals(describeRivalry(run), rivals),
    describeAccuracies(run, summary),
    ...(run.settings.data.test > 0
      ? [`${INTERVAL_NOTE} ${describeGuarantee(guarantee(run))}`]
      : []),
  ];
}

export function describeResults(run: Run, summary: Summary): string {
  if (summary.champion.model.rule) return describeRule(run, summary).join('\n\n');
  const isRelational = hasGroups(run.settings);
  const screened = screening(run);
  return [
    ...(isRelational ? describeRelations(run, summary) : [describeGraph(summary)]),
    describeAccuracies(run, summary),
    ...(isRelational ? describeLayouts(summary) : []),
    [
      ...(screened ? [describeScreening(screened)] : []),
      describeGuarantee(guarantee(run)),
      describeRepeatability(repeatability(run)),
    ].join('\n'),
  ].join('\n\n');
}

/** The accuracies of each seed's champion. */
export function describeSeeds(runs: readonly Run[]): string {
  const splits = ['train', 'validation', 'test'] as const;
  const row = (name: string | number, some: readonly Run[]): (string | number)[] => [
    name,
    ...splits.map((split) =>
      fixed(mean(some, (run) => finishedSummary(run).champion[split]) ?? NaN),
    ),
  ];
  return table([
    ['champion of seed', ...splits],
    ...runs.map((run) => row(run.settings.seed, [run])),
    row('mean', runs),
  ]);
}
