// A small decision tree over measures, grown best first while it shortens the description of the
// labels (after Quinlan and Rivest, 1989). A leaf costs the Krichevsky-Trofimov code of its classes. A
// tree fits an "and" of rules exactly, and rewards a rule that explains only some of the examples.
import { range, rollups, sort } from 'd3';
import { LEVELS } from './measures.js';

/** The nats that it takes to name a measure and a threshold. */
const SPLIT_COST = 7;
/** A threshold anywhere in a gap between levels would do, so it takes this many nats less to name. */
const GAP_SAVING = Float64Array.from(range(LEVELS), Math.log);
/** The rarer classes, or sets of labels, beyond this many count as one. */
const MOST_CLASSES = 32;

export interface Split {
  /** The leaf that is split. It keeps the rows below the threshold, and the rest make a new last leaf. */
  readonly leaf: number;
  readonly column: number;
  readonly threshold: number;
  /** The nats that it saves. */
  readonly gain: number;
}

export interface Tree {
  readonly splits: readonly Split[];
  /** The rows of each leaf. */
  readonly leaves: readonly Int32Array[];
  /** The nats of the labels and the splits. */
  readonly cost: number;
}

export type Cut = Pick<Split, 'threshold' | 'gain'>;

/** Grows trees for one set of labels. */
export class Grower {
  readonly all: Int32Array;
  readonly #classes: Uint8Array;
  readonly #count: number;
  /** A leaf of n rows costs `#whole[n]`, less `#part[m]` for each class with m of them. */
  readonly #whole: Float64Array;
  readonly #part: Float64Array;
  readonly #histogram: Int32Array;
  readonly #below: Int32Array;

  /** Rows with equal labels are one class. */
  constructor(labels: readonly (string | number)[]) {
    const commonest = sort(
      rollups(labels, ({ length }) => length, String),
      ([, count]) => -count,
    );
    const ranks = new Map(
      commonest.map(([label], rank) => [label, Math.min(rank, MOST_CLASSES - 1)]),
    );
    this.#classes = Uint8Array.from(labels, (label) => ranks.get(String(label))!);
    this.#count = Math.max(2, Math.min(ranks.size, MOST_CLASSES));
    const logRising = (from: number): Float64Array => {
      let sum = 0;
      return Float64Array.from(
        range(labels.length + 1),
        (n) => n && (sum += Math.log(from + n - 1)),
      );
    };
    [this.#whole, this.#part] = [logRising(this.#count / 2), logRising(0.5)];
    this.#histogram = new Int32Array(LEVELS * this.#count);
    this.#below = new Int32Array(this.#count);
    this.all = Int32Array.from(labels.keys());
  }

  #tally(rows: Int32Array): Int32Array {
    const counts = new Int32Array(this.#count);
    for (const row of rows) counts[this.#classes[row]]++;
    return counts;
  }

  #costOf(counts: Int32Array, rows: number): number {
    return counts.reduce((cost, count) => cost - this.#part[count], this.#whole[rows]);
  }

  /** The best threshold of each column for some rows. */
  cuts(columns: readonly Uint8Array[], rows: Int32Array): Cut[] {
    const [classes, count, whole, part] = [this.#classes, this.#count, this.#whole, this.#part];
    const [histogram, below, totals] = [this.#histogram, this.#below, this.#tally(rows)];
    const before = this.#costOf(totals, rows.length) - SPLIT_COST;
    if (totals.includes(rows.length)) return columns.map(() => ({ threshold: 0, gain: -Infinity }));
    return columns.map((column) => {
      for (let c = 0; c < count; c++) below[c] = 0;
      for (let i = 0; i < rows.length; i++) histogram[column[rows[i]] * count + classes[rows[i]]]++;
      let gain = -Infinity;
      let threshold = 0;
      for (let level = 0, last = 0, passed = 0; passed < rows.length; level++) {
        let here = 0;
        for (let c = 0; c < count; c++) here += histogram[level * count + c];
        if (here === 0) continue;
        let saved = before - whole[passed] - whole[rows.length - passed] + GAP_SAVING[level - last];
        for (let c = 0; c < count; c++) {
          saved += part[below[c]] + part[totals[c] - below[c]];
          below[c] += histogram[level * count + c];
          histogram[level * count + c] = 0;
        }
        if (passed > 0 && saved > gain) {
          gain = saved;
          threshold = (last + level) / 2;
        }
        passed += here;
        last = level;
      }
      return { threshold, gain };
    });
  }

  /** A tree of at most `most` splits. */
  grow(
    columns: readonly Uint8Array[],
    most: number,

    rootCuts = this.cuts(columns, this.all),
  ): Tree {
    const [leaves, cuts] = [[this.all], [rootCuts]];
    const splits: Split[] = [];
    let cost = this.#costOf(this.#tally(this.all), this.all.length);
    while (splits.length < most) {
      let best: Split | undefined;
      for (const [leaf, ofLeaf] of cuts.entries()) {
        for (let column = 0; column < ofLeaf.length; column++) {
          const { gain, threshold } = ofLeaf[column];
          if (gain > (best?.gain ?? 0)) best = { leaf, column, threshold, gain };
        }
      }
      if (!best) break;
      const { leaf, column, threshold, gain } = best;
      splits.push(best);
      cost -= gain;
      leaves.push(leaves[leaf].filter((row) => columns[column][row] >= threshold));
      leaves[leaf] = leaves[leaf].filter((row) => columns[column][row] < threshold);
      for (const changed of [leaf, leaves.length - 1])
        cuts[changed] = this.cuts(columns, leaves[changed]);
    }
    return { splits, leaves, cost };
  }
}
