// Small decision trees over the measures of some parts, which are judged by how briefly they describe
// all the training labels. The best few roots are each grown, and a branch stays if it pays.
import {
  ABSENT,
  Coder,
  type Cut,
  type Ranking,
  type Sample,
  sidesOf,
  thresholdOf,
} from './cuts.js';
import { cheapest, EVASION, type Offer, priceOf } from './offers.js';
import type { RuleTree } from './rule.js';

/** How many cuts of a part are kept for one set of examples. */
const KEPT_CUTS = 4;
/** No split is named in fewer nats, so a leaf that costs less is not searched. */
const LEAST_SPLIT = 4;
const MOST_DEPTH = 12;

export interface TreeEntry {
  readonly ranking: Ranking;
  /** By the key of a sample. */
  readonly cuts: Map<number, Cut[]>;
}

type Part = Offer<TreeEntry>;

export interface Grown {
  readonly tree: RuleTree;
  /** In nats, without the prices of the parts. */
  readonly cost: number;
  readonly parts: readonly Part[];
}

/** Samples with the same examples and classes share it, and others all but never. */
function keyOf(sample: Sample): number {
  let [low, high] = [0x811c9dc5, 0x7f4a7c15];
  for (const label of sample) {
    low = Math.imul(low ^ (label - ABSENT), 0x01000193) ^ (low >>> 15);
    high = Math.imul(high + label, 0x85ebca6b) ^ (high >>> 13);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export interface Breadth {
  /** How many cuts are tried at each depth. Below those, it is one. */
  readonly widths: readonly number[];
  /** Whether to try a cut that parts the examples just as a cheaper one does. */
  readonly hasTwins: boolean;
}

/** Gives the trees that it tried, the cheapest first. The `paid` parts are free. */
export type Grow = (parts: readonly Part[], breadth: Breadth, paid: readonly Part[]) => Grown[];

export function grower(labels: Sample, classes: number): Grow {
  const coder = new Coder(labels.length, classes);
  const totals = coder.tally(labels);
  const deepest = Math.min(classes + 1, MOST_DEPTH);

  /** Whether most of each of two classes ends in one leaf. */
  const isCrowded = (counts: readonly number[]): boolean =>
    counts.filter((count, label) => count > 0.5 * totals[label]).length > 1;

  return (parts, { widths, hasTwins }, paidAlready) => {
    function cutsOf(sample: Sample, paid: readonly Part[]): { part: Part; cut: Cut }[] {
      const key = keyOf(sample);
      const all = parts.flatMap((part) => {
        const { ranking, cuts } = part.entry;
        if (!cuts.has(key)) cuts.set(key, coder.cuts(ranking, sample, KEPT_CUTS));
        return cuts.get(key)!.map((cut) => ({ part, cut }));
      });
      const totalOf = ({ part, cut }: (typeof all)[number]): number =>
        cut.total + (paid.includes(part) ? 0 : part.price);
      return cheapest(all, Infinity, totalOf);
    }

    function grow(sample: Sample, depth: number, paid: readonly Part[]): Grown[] {
      const counts = coder.tally(sample);
      const leaf: Grown = {
        tree: { counts },
        cost: coder.leafCost(counts) + (isCrowded(counts) ? EVASION : 0),
        parts: [],
      };

      const isPure = counts.filter(Boolean).length < 2;
      if (depth === deepest || isPure || leaf.cost < LEAST_SPLIT) return [leaf];
      const grown: Grown[] = [];
      const tried: number[] = [];
      for (const { part, cut } of cutsOf(sample, paid)) {
        if (tried.length === (widths[depth] ?? 1)) break;
        const { ranking } = part.entry;
        const sides = sidesOf(ranking, cut, sample);
        const key = Math.min(...sides.map(keyOf));
        if (!hasTwins && tried.includes(key)) continue;
        tried.push(key);
        const { measure } = ranking.columns[cut.column].column;
        const test = { part: part.part, measure, threshold: thresholdOf(ranking, cut) };
        const belows = grow(sides[0], depth + 1, [...paid, part]);
        const aboves = grow(sides[1], depth + 1, [...paid, part, ...belows[0].parts]);
        const join = (below: Grown, above: Grown): Grown => ({
          tree: { test, above: above.tree, below: below.tree },
          cost: cut.cost + below.cost + above.cost,
          parts: [part, ...below.parts, ...above.parts],
        });
        grown.push(...belows.map((below) => join(below, aboves[0])));
        grown.push(...aboves.slice(1).map((above) => join(belows[0], above)));
      }
      return cheapest(
        [leaf, ...grown],
        depth > 0 ? (widths[depth] ?? 1) : Infinity,
        (one) => one.cost + priceOf(one.parts.filter((part) => !paid.includes(part))),
      );
    }
    return grow(labels, 0, paidAlready);
  };
}
