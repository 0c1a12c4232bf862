// Selection reads `fitnessOf` alone, and that reads scores on the training set alone.
import { max, mean, range, sort } from 'd3';
import { losers } from './anneal.js';
import type { Candidate, Evaluation, Member } from '../store/records.js';
import type { Settings } from '../settings/schema.js';

const average = <T>(items: readonly T[], value: (item: T) => number): number =>
  mean(items, value) ?? NaN;

function meritOf(settings: Settings, { train, foldLosses, evidence }: Evaluation): number {
  switch (settings.fitness) {
    case 'train-accuracy':
      return train.accuracy;
    case 'train-loss':
      return -train.loss;
    case 'evidence':
      return -evidence!;
    case 'cross-validation':
    case 'hold-out':
      return -average(foldLosses, Number);
  }
}

/** A network can learn to ignore a useless edge, so only a cost keeps graphs from growing. */
export function fitnessOf(
  settings: Settings,
  { graph, pairs, primitives = 0 }: Candidate,
  evaluation: Evaluation,
): number {
  const cost = settings.edgeCost * (pairs ?? graph.edges).length + settings.sizeCost * primitives;
  return meritOf(settings, evaluation) - cost;
}

/** Fittest first. Ties go to the lighter program, then to the older. */
export function byFitness<T extends Omit<Member, 'discarded'>>(members: readonly T[]): T[] {
  return sort(
    members,
    (a, b) => +a.stopped - +b.stopped || b.fitness - a.fitness || a.mass - b.mass || a.id - b.id,
  );
}

export const survivorCount = (members: number): number => Math.ceil(members / 2);

/** Ranks evaluated candidates and marks those to discard: the bottom half, all, or the losers. */
export function select(
  settings: Settings,
  index: number,
  candidates: readonly Candidate[],
  fitness = fitnessOf,
): Member[] {
  const scored = candidates.map((candidate) => {
    const { evaluations } = candidate;
    const cutShort = ({ foldLosses }: Evaluation): boolean => foldLosses.length < settings.folds;
    return {
      ...candidate,
      fitness: average(evaluations, (evaluation) => fitness(settings, candidate, evaluation)),
      train: average(evaluations, ({ train }) => train.accuracy),
      validation: average(evaluations, ({ validation }) => validation.accuracy),
      stopped: settings.fitness === 'cross-validation' && evaluations.some(cutShort),
    };
  });
  const ranked = byFitness(scored);
  const kept = settings.strategy === 'random' ? 0 : survivorCount(scored.length);
  const lost =
    settings.strategy === 'anneal' && index > 1
      ? losers(settings, index, ranked)
      : new Set(ranked.slice(kept).map(({ id }) => id));
  return ranked.map((member) => ({ ...member, discarded: lost.has(member.id) || member.stopped }));
}

/**
 * For each fold but the last, the mean loss so far above which a newcomer is given up: that of the
 * worst survivor on the same folds, plus the margin `earlyStop`.
 */
export function stopThresholds(
  { earlyStop, folds }: Settings,
  survivors: readonly Member[],
): number[] | undefined {
  if (earlyStop === null || survivors.length === 0) return undefined;
  return range(1, folds).map((done) => {
    const lossSoFar = ({ evaluations }: Member): number =>
      average(evaluations[0].foldLosses.slice(0, done), Number);
    return (max(survivors, lossSoFar) ?? Infinity) + earlyStop;
  });
}
