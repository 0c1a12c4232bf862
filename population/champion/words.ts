// What a program compares or decides, in words.
import { type Grid, listOf, type Relation, relationMeaning } from '../../dsl/index.js';
import { type Problem, taskKindNames, taskOf } from '../../networks/index.js';
import { gridOf } from '../families/index.js';
import { partLibrary } from '../families/scenes.js';
import { LEAST_ODDS, weightsOf } from '../rules/posterior.js';
import { type Names, sentenceOf } from '../rules/words/sentence.js';
import type { Settings } from '../settings/schema.js';
import type { Candidate, Evaluation, Rival } from '../store/records.js';
import type { Run } from '../store/run.js';

/** As in "the regions of each row and the regions of each column". */
export function comparedBy(
  relations: readonly Relation[],
  grid: Grid,
  problem?: Pick<Problem, 'kind'>,
): string {
  const own = problem && taskOf(problem).words?.(relations, grid.rows * grid.columns);
  return (
    listOf(own ?? relations.map((groups) => relationMeaning(groups, grid).words)) || 'no regions'
  );
}

/** A sentence on the rule of a member's model, or else on what its network compares, if it compares regions. */
export function ruleOf(
  settings: Settings,
  member: Pick<Candidate, 'graph' | 'pairs'> & { model?: Evaluation; evaluations?: Evaluation[] },
  problem: Pick<Problem, 'kind'> & Names,
): string | undefined {
  const { graph, pairs, model = member.evaluations?.[0] } = member;
  if (model?.rule) return sentenceOf(model.rule, problem, partLibrary(settings));
  if (graph.relations)
    return `It compares ${comparedBy(graph.relations, gridOf(settings), problem)}.`;
  return pairs && `It compares the regions ${listOf(pairs.map((pair) => pair.join(' and ')))}.`;
}

/** Over cells, they are the other last members that are about as fit and compare something else. */
export function rivalsOf({ settings, iterations, summary }: Run): Rival[] {
  if (!summary) return [];
  const { champion, problem } = summary;
  if (champion.rivals) return champion.rivals;
  const others = iterations.at(-1)!.members.filter(({ id }) => id !== champion.id);
  const all = [champion, ...others].map((member) => ({
    rule: ruleOf(settings, member, problem),
    program: member.program,
    cost: -member.fitness * settings.data.train,
    train: member.train,
  }));
  const weights = weightsOf(all);
  return all
    .map((one, at) => ({ ...one, weight: weights[at] }))
    .filter(({ rule }, at) => at > 0 && (!rule || all.findIndex((one) => one.rule === rule) === at))
    .filter(({ weight }) => weight >= LEAST_ODDS * weights[0]);
}

/** The relations that the network takes in place of a program's, in a task whose panels have no order. */
export function unorderedRelations(
  settings: Settings,
  relations: readonly Relation[],
): Relation[] | undefined {
  const [kind, { rows, columns }] = [
    taskKindNames.find((name) => name === settings.data.task),
    gridOf(settings),
  ];
  return kind && taskOf({ kind }).unordered?.(relations, rows * columns);
}
