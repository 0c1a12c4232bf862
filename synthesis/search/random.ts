/** A seeded source of numbers in [0, 1). */
export type Random = () => number;

export const below = (bound: number, random: Random): number => Math.floor(random() * bound);

export const pick = <T>(items: readonly T[], random: Random): T | undefined =>
  items[below(items.length, random)];

/** One of some options, each with a chance in proportion to its share. */
export function pickShare<T>(
  options: readonly (readonly [share: number, item: T])[],
  random: Random,
): T {
  let left = random() * options.reduce((sum, [share]) => sum + share, 0);
  return (options.find(([share]) => (left -= share) < 0) ?? options.at(-1)!)[1];
}

/** As `pickShare`, with each share times the factor whose logarithm is `favoured` for that name. */
export function pickFavoured<T extends { readonly name: string }>(
  options: readonly (readonly [share: number, item: T])[],
  favoured: Readonly<Record<string, number>> | undefined,
  random: Random,
): T | undefined {
  if (options.length === 0) return undefined;
  if (!favoured) return pickShare(options, random);
  const factor = (name: string): number =>
    Object.hasOwn(favoured, name) ? Math.exp(favoured[name]) : 1;
  return pickShare(
    options.map(([share, option]) => [share * factor(option.name), option] as const),
    random,
  );
}

/** An item with probability in proportion to the exponential of its log-weight. */
export function pickWeighted<T>(
  items: readonly T[],
  logWeight: (item: T) => number,
  random: Random,
): T | undefined {
  const logs = items.map(logWeight);
  const top = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - top));
  let left = random() * weights.reduce((sum, weight) => sum + weight, 0);
  return items.find((_, i) => (left -= weights[i]) < 0) ?? items.at(-1);
}
