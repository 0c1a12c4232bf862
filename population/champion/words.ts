// What a grid program compares, in words.
import { type Grid, listOf, type Relation, relationMeaning } from '../../dsl/index.js';
import { type Problem, taskKindNames, taskOf } from '../../networks/index.js';
import { gridOf } from '../families/index.js';
import type { Settings } from '../settings/schema.js';
import type { Candidate } from '../store/records.js';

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

/** A sentence on what the network of this graph compares, if it compares regions. */
export function ruleOf(
  settings: Settings,
  { graph, pairs }: Pick<Candidate, 'graph' | 'pairs'>,
  problem: Pick<Problem, 'kind'>,
): string | undefined {
  if (graph.relations)
    return `It compares ${comparedBy(graph.relations, gridOf(settings), problem)}.`;
  return pairs && `It compares the regions ${listOf(pairs.map((pair) => pair.join(' and ')))}.`;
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
