// How much inventions are used, and their order by that.
import { sort } from 'd3';
import { countCalls, countUses, parseProgram, type Library } from '../../dsl/index.js';
import type { Definition } from './definitions.js';

/** How often some programs name each invention, and how often they call it in all. */
export interface Uses {
  readonly direct: ReadonlyMap<string, number>;
  readonly all: ReadonlyMap<string, number>;
}

export function usesIn(texts: readonly string[], library: Library): Uses {
  const programs = texts.map((text) => parseProgram(text, library));
  return { direct: countUses(programs), all: countCalls(library, programs) };
}

export const totalUses = ({ all }: Uses, name: string): number => all.get(name) ?? 0;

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
