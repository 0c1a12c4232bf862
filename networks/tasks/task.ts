// A kind of task says how an example is laid out, and what its outputs mean. Each has a file beside
// this one, and a line in `index.ts`.
import { range } from 'd3';
import type { Grid, Relation } from '../../dsl/index.js';
import type { NdArray } from '../model/arrays.js';
import type tf from '../tf.cjs';
import type { Scores } from './scores.js';

/** The names of what is predicted. */
export interface Naming {
  readonly outputs: readonly string[];
  /** When one output stands for two classes: what its 0 and its 1 mean. */
  readonly classes?: readonly [string, string];
}

export interface TaskKind {
  /** Whether exactly one output is right. */
  readonly isExclusive: boolean;
  /** Whether the outputs are the places of an example's own tiles, and so no classes. */
  readonly hasCandidates: boolean;
  /** The grid that cuts an example into tiles, given the grid that programs run on. */
  tiling(grid: Grid, outputs: number): Grid;
  /** For each candidate, the tile at each region. Each is scored by the same network. */
  arrangements(regions: number, outputs: number): number[][];
  /**
   * For a task in which the order of the regions means nothing: the relations that a network takes
   * in place of a program's. Reordering the tiles must leave each with the same pairs.
   */
  unordered?(relations: readonly Relation[], regions: number): Relation[];
  /** What those relations compare, if their regions' places do not tell. */
  words?(relations: readonly Relation[], regions: number): string[];
  /** From [batch, outputs] logits and labels to [batch, 1]. */
  losses(logits: tf.Tensor, labels: tf.Tensor): tf.Tensor;
  probabilities(logits: tf.Tensor): tf.Tensor;
  /** The logit of an output that is right for `marked` of some examples. */
  logitOf(marked: number, examples: number): number;
  score(logits: NdArray, labels: ArrayLike<number>): Scores;
  /** The answer that these probabilities give, by name. */
  decode(probabilities: readonly number[], names: Naming): string[];
}

/** For a task with no candidates, whose tiles are the regions. */
export const asItLies: Pick<TaskKind, 'hasCandidates' | 'tiling' | 'arrangements'> = {
  hasCandidates: false,
  tiling: (grid) => grid,
  arrangements: (regions) => [range(regions)],
};
