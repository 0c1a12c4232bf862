// The best thresholds of a part's measures, for some of the examples. A leaf costs the code of its
// classes under a prior that expects one class alone, and a threshold costs less the wider its gap.
import { range } from 'd3';
import type { Column, Table } from './columns.js';
import { scaled, unscaled } from './measures.js';

/** A sorted key holds a level in its high bits, and the example in the rest. */
const ROW_BITS = 20;
const ROW_MASK = 2 ** ROW_BITS - 1;
const TOP_LEVEL = 2 ** (31 - ROW_BITS) - 1;
/** Shared among the classes, so two have a Beta(0.15, 0.15) prior. */
const CONCENTRATION = 0.3;
/** Values that span less of their scale than this are not stretched, or noise would have wide gaps. */
const LEAST_SPAN = 3;
const GAP_COSTS = Float64Array.from(range(TOP_LEVEL + 1), (gap) => 1.5 * Math.log(TOP_LEVEL / gap));

/** The measures of one part that vary, each with the examples in its order. */
export interface Ranking {
  readonly columns: readonly { column: Column; low: number; step: number }[];
  /** [column, rank] */
  readonly keys: Int32Array;
}

function sortRange(keys: Int32Array, start: number, end: number): void {
  if (end - start > 48) return void keys.subarray(start, end).sort();
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    let j = i;
    for (; j > start && keys[j - 1] > key; j--) keys[j] = keys[j - 1];
    keys[j] = key;
  }
}

export function rankingOf({ columns, values }: Table, rows: number): Ranking {
  const keys = new Int32Array(columns.length * rows);
  const kept: Ranking['columns'][number][] = [];
  for (const column of columns) {
    const [from, start] = [column.place * rows, kept.length * rows];
    let least = Infinity;
    let most = -Infinity;
    for (let row = from; row < from + rows; row++) {
      if (values[row] < least) least = values[row];
      if (values[row] > most) most = values[row];
    }
    if (most - least < column.scale.grain / 2) continue;
    const low = scaled(least, column.scale);
    const step = Math.max(LEAST_SPAN, scaled(most, column.scale) - low) / TOP_LEVEL;
    for (let row = 0; row < rows; row++) {
      const level = (scaled(values[from + row], column.scale) - low) / step + 0.5;
      keys[start + row] = (level << ROW_BITS) | row;
    }
    sortRange(keys, start, start + rows);
    kept.push({ column, low, step });
  }
  return { columns: kept, keys };
}

export interface Cut {
  /** Its place in the ranking. */
  readonly column: number;
  readonly level: number;
  /** Nats for the measure and the threshold. */
  readonly cost: number;
  /** Those, and the nats of the two sides as leaves. */
  readonly total: number;
}

export function thresholdOf({ columns }: Ranking, { column, level }: Cut): number {
  const { low, step } = columns[column];
  const { measure, scale } = columns[column].column;
  const threshold = unscaled(low + level * step, scale);
  const isWhole = !('quantity' in measure) || measure.quantity.kind === 'count';
  return isWhole ? Math.floor(threshold) + 0.5 : Number(threshold.toPrecision(6));
}

/** For each example its class, or `ABSENT`. */
export type Sample = Int16Array;
export const ABSENT = -1;

export function sidesOf({ keys }: Ranking, { column, level }: Cut, sample: Sample): Sample[] {
  const sides = [sample.slice(), sample.slice()];
  for (const key of keys.subarray(column * sample.length, (column + 1) * sample.length))
    sides[key >> ROW_BITS > level ? 0 : 1][key & ROW_MASK] = ABSENT;
  return sides;
}

/** Codes the classes of up to `rows` examples. */
export class Coder {
  /** A leaf of n examples costs `#whole[n]`, less `#part[m]` for each class with m of them. */
  readonly #whole: Float64Array;
  readonly #part: Float64Array;

  constructor(
    rows: number,
    readonly classes: number,
  ) {
    const logRising = (from: number): Float64Array => {
      let sum = 0;
      return Float64Array.from(range(rows + 1), (n) => n && (sum += Math.log(from + n - 1)));
    };
    [this.#whole, this.#part] = [logRising(CONCENTRATION), logRising(CONCENTRATION / classes)];
  }

  tally(sample: Sample): number[] {
    const counts = new Array<number>(this.classes).fill(0);
    for (const label of sample) if (label !== ABSENT) counts[label]++;
    return counts;
  }

  leafCost(counts: readonly number[]): number {
    const size = counts.reduce((a, b) => a + b);
    return counts.reduce((cost, count) => cost - this.#part[count], this.#whole[size]);
  }

  /** The best cut of each of the `count` best columns, in order. */
  cuts({ columns, keys }: Ranking, sample: Sample, count: number): Cut[] {
    const [whole, part, rows] = [this.#whole, this.#part, sample.length];
    const totals = Int32Array.from(this.tally(sample));
    const size = totals.reduce((a, b) => a + b);
    const parts = totals.reduce((sum, total) => sum + part[total], 0);
    const below = new Int32Array(this.classes);
    const best: Cut[] = [];
    for (let column = 0; column < columns.length; column++) {
      const named = columns[column].column.cost;
      let bar = (best[count - 1]?.total ?? Infinity) - named;
      let [low, high] = [0, 0];
      below.fill(0);
      for (let at = column * rows, passed = 0, last = 0, saved = parts; passed < size; at++) {
        const label = sample[keys[at] & ROW_MASK];
        if (label === ABSENT) continue;
        const level = keys[at] >> ROW_BITS;
        const total = whole[passed] + whole[size - passed] - saved + GAP_COSTS[level - last];
        if (total < bar && passed > 0) {
          bar = total;
          low = last;
          high = level;
        }
        const lower = below[label]++;
        const upper = totals[label] - lower;
        saved += part[lower + 1] - part[lower] + part[upper - 1] - part[upper];
        last = level;
        passed++;
      }
      if (high === 0) continue;
      const cost = named + GAP_COSTS[high - low];
      const total = named + bar;
      const place = best.findLastIndex((cut) => cut.total <= total) + 1;
      best.splice(place, 0, { column, level: (low + high) / 2, cost, total });
      best.length = Math.min(best.length, count);
    }
    return best;
  }
}
