import { sum } from 'd3';
import { openAnnotated } from '../formats/recognise.js';
import { pickCommonest, solve } from './solve.js';

export const solverMethods = ['rules', 'commonest'] as const;

export interface SolveRequest {
  readonly folder: string;
  /** `rules` by default. */
  readonly method?: (typeof solverMethods)[number];
  readonly onProgress?: (done: number, total: number) => void;
}

interface Tally {
  total: number;
  correct: number;
}

export interface SolverScore extends Readonly<Tally> {
  readonly layouts: Readonly<Record<string, Readonly<Tally>>>;
}

/** Answers every puzzle of a folder, and counts the answers that are its target. */
export function solveFolder({ folder, method, onProgress }: SolveRequest): SolverScore {
  const { count, entry } = openAnnotated(folder);
  const choose = method === 'commonest' ? pickCommonest : solve;
  const layouts: Record<string, Tally> = {};
  for (let index = 0; index < count; index++) {
    const puzzle = entry(index);
    const question = puzzle.question();
    const tally = (layouts[question.layout] ??= { total: 0, correct: 0 });
    tally.total++;
    tally.correct += Number(choose(question) === puzzle.target());
    onProgress?.(index + 1, count);
  }
  return { total: count, correct: sum(Object.values(layouts), (tally) => tally.correct), layouts };
}
