import { shuffler, sum } from 'd3';

/** A seeded source of uniform numbers in [0, 1). */
export type Random = () => number;

export function pick<T>(random: Random, items: readonly T[]): T {
  return items[Math.floor(random() * items.length)];
}

export function pickWeighted<T>(
  random: Random,
  items: readonly T[],
  weight: (item: T) => number,
): T {
  let left = random() * sum(items, weight);
  return items.find((item) => (left -= weight(item)) < 0) ?? items[items.length - 1];
}

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  return shuffler(random)([...items]);
}

/** A whole number from the first to the second, both included. */
export function between(random: Random, [least, most]: readonly [number, number]): number {
  return least + Math.floor(random() * (most - least + 1));
}

/** The items in a random order, for when only the first few are wanted. */
export function* withoutRepeats<T>(random: Random, items: readonly T[]): Generator<T> {
  const left = [...items];
  while (left.length > 0) yield left.splice(Math.floor(random() * left.length), 1)[0];
}
