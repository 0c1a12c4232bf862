// How much inventions are used, and their order by that.
import { sort } from 'd3';
import { countUses, inventions, parseProgram, type Library } from '../dsl/index.js';
import type { Definition } from './definitions.js';

/** How often some programs name each invention, and how often they reach it through others. */
export interface Uses {
  readonly direct: ReadonlyMap<string, number>;
  readonly indirect: ReadonlyMap<string, number>;
}

export function usesIn(programs: readonly string[], library: Library): Uses {
  const direct = countUses(programs.map((text) => parseProgram(text, library)));
  const indirect = new Map<string, number>();
  // An invention names only older ones, so one pass from the newest carries the counts down.
  for (const { name, term } of inventions(library).toReversed()) {
    const calls = (direct.get(name) ?? 0) + (indirect.get(name) ?? 0);
    for (const [inner, count] of countUses([term.body])) {
      indirect.set(inner, (indirect.get(inner) ?? 0) + calls * count);
    }
  }
  return { direct, indirect };
}

export const totalUses = ({ direct, indirect }: Uses, name: string): number =>
  (direct.get(name) ?? 0) + (indirect.get(name) ?? 0);

export interface Ranked {
  /** Its place by usefulness, from 1. */
  readonly rank: number;
}

/**
 * Keeps the order, and adds ranks. The retired come last. Among the others, each merit breaks the ties
 * of those before it, and the weight breaks the rest.
 */
export function ranked<T extends Definition>(
  all: readonly T[],
  ...merits: readonly ((invention: T) => number)[]
): (T & Ranked)[] {
  const keys = [...merits, ({ weight }: T) => weight].map((merit) => (one: T) => -merit(one));
  const order = sort(all, ({ retired }) => Number(retired), ...keys);
  return all.map((invention) => ({ ...invention, rank: order.indexOf(invention) + 1 }));
}

export const mostUsefulFirst = <T extends Ranked>(all: readonly T[]): T[] =>
  sort(all, ({ rank }) => rank);
