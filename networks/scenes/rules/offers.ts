// What the searches for trees and for terms share: parts with prices, each paid once however often
// a rule reads it.
import { sum } from 'd3';

export interface Offer<Entry> {
  readonly part: string;
  /** In nats. */
  readonly price: number;
  /** What has been worked out of the part on the training examples. */
  readonly entry: Entry;
}

export const priceOf = (offers: Iterable<Offer<unknown>>): number =>
  sum(new Set(offers), ({ price }) => price);

/** The `count` cheapest, in order. Of equals, the earlier comes first. */
export function cheapest<T>(items: readonly T[], count: number, costOf: (item: T) => number): T[] {
  return items
    .map((item) => ({ item, cost: costOf(item) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ item }) => item);
}

/** With a handful of examples no test pays. So a rule that leaves classes or panels untold costs this many nats more. */
export const EVASION = 20;
