// What a grid program compares, in words, and what each of its relations is worth.
import { type Grid, listOf, type Relation, relationMeaning } from '../../dsl/index.js';
import { type Accuracies, comparedBy, type Summary } from '../../population/index.js';

export interface RelationRecord {
  readonly label: string;
  /** What it compares, as in "the regions of each row". */
  readonly words: string;
  readonly groups: Relation;
  /** For a champion: the accuracies of a model trained without it, and the test accuracy lost. */
  readonly without?: Accuracies;
  readonly lost?: number;
}

/** `summary` is that of the run whose champion has these relations. */
export function relationRecords(
  relations: readonly Relation[],
  grid: Grid,
  summary?: Summary,
  problem = summary?.problem,
): RelationRecord[] {
  return relations.map((groups, index) => {
    const { label } = relationMeaning(groups, grid);
    const words = comparedBy([groups], grid, problem);
    const without = summary?.without?.[index];
    return { label, words, groups, without, lost: without && summary.champion.test - without.test };
  });
}

/** As in "The champion compares the regions of each row." */
export const comparisonSentence = (subject: string, records: readonly RelationRecord[]): string =>
  `${subject} compares ${listOf([...new Set(records.map(({ words }) => words))]) || 'no regions'}.`;
