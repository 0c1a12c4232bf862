// The measures of `measures.ts` in whole levels, for any relation and with nothing to compile. Levels
// are bytes below 128, so four examples are compared at a time in one 32-bit word.
import type { Relation } from '../../../dsl/index.js';
import type { Encoder } from '../encoder.js';
import { lawsOf, levelOf, LEVELS, measureCount, pairsIn } from './measures.js';

export const wholeLevel = (level: number): number => Math.min(LEVELS - 1, Math.round(level));

const HIGH_BITS = 0x80808080 | 0;

/** Keeps in each byte of `high` the greater of it and that of `up`, and in `low` the less. */
function widen(high: Int32Array, low: Int32Array, up: Int32Array, down: Int32Array): void {
  for (let i = 0; i < high.length; i++) {
    const rises = ((up[i] | HIGH_BITS) - high[i]) & HIGH_BITS;
    high[i] ^= (high[i] ^ up[i]) & (rises - (rises >>> 7));
    const falls = ((low[i] | HIGH_BITS) - down[i]) & HIGH_BITS;
    low[i] ^= (low[i] ^ down[i]) & (falls - (falls >>> 7));
  }
}

/** Measures some pictures. Each measure is a column, with a level for each picture. */
export class Gauge {
  readonly #encoder: Encoder;
  readonly #rows: number;
  /** The rows, rounded up to whole words. */
  readonly #pitch: number;
  /** For each region, [values, rows]. */
  readonly #regions: readonly Float32Array[];
  /** For each pair of regions that was asked for, [aspects, pitch] levels. */
  readonly #pairs: Int32Array[] = [];

  constructor(encoder: Encoder, regions: readonly Float32Array[], rows: number) {
    this.#encoder = encoder;
    this.#regions = regions;
    this.#rows = rows;
    this.#pitch = 4 * Math.ceil(rows / 4);
  }

  #columns(bytes: Uint8Array): Uint8Array[] {
    return Array.from({ length: bytes.length / this.#pitch }, (_, i) =>
      bytes.subarray(i * this.#pitch, i * this.#pitch + this.#rows),
    );
  }

  #distances(a: number, b: number): Int32Array {
    const index = Math.min(a, b) * this.#regions.length + Math.max(a, b);
    if (this.#pairs[index]) return this.#pairs[index];
    const [rows, first, second] = [this.#rows, this.#regions[a], this.#regions[b]];
    const levels = new Uint8Array(this.#encoder.aspects.length * this.#pitch);
    const squares = new Float32Array(rows);
    this.#encoder.aspects.forEach(({ start, length }, aspect) => {
      squares.fill(0);
      for (let at = start * rows; at < (start + length) * rows; at += rows) {
        for (let row = 0; row < rows; row++) {
          const gap = first[at + row] - second[at + row];
          squares[row] += gap * gap;
        }
      }
      for (let row = 0; row < rows; row++) {
        levels[aspect * this.#pitch + row] = wholeLevel(levelOf(Math.sqrt(squares[row] / length)));
      }
    });
    return (this.#pairs[index] = new Int32Array(levels.buffer));
  }

  /** Fills in the extremes and the mean of the groups' widest pairs, and the extremes of their closest. */
  #fillDistances(relation: Relation, bytes: Uint8Array): number {
    const words = (this.#encoder.aspects.length * this.#pitch) / 4;
    const part = (i: number): Int32Array => new Int32Array(bytes.buffer, 4 * i * words, words);
    const hasClosest = relation[0].length > 2;
    const [most, fewest] = [part(0), part(1).fill(~HIGH_BITS)];
    const ofClosest = hasClosest ? [part(3), part(4).fill(~HIGH_BITS)] : [];
    // Sums of the even bytes and of the odd ones, in 16 bits each.
    const [even, odd] = [new Int32Array(words), new Int32Array(words)];
    const [high, low] = [new Int32Array(words), new Int32Array(words)];
    for (const group of relation) {
      let widest = this.#distances(group[0], group[1]);
      if (hasClosest) {
        high.set(widest);
        low.set(widest);
        for (const [a, b] of pairsIn(group).slice(1)) {
          const levels = this.#distances(a, b);
          widen(high, low, levels, levels);
        }
        widen(ofClosest[0], ofClosest[1], low, low);
        widest = high;
      }
      widen(most, fewest, widest, widest);
      for (let i = 0; i < words; i++) {
        even[i] += widest[i] & 0x00ff00ff;
        odd[i] += (widest[i] >>> 8) & 0x00ff00ff;
      }
    }
    const [means, share] = [part(2), 1 / relation.length];
    const mean = (sum: number): number => ((sum & 0xffff) * share + 0.5) | 0;
    for (let i = 0; i < words; i++) {
      const upper = (mean(even[i] >>> 16) << 16) | (mean(odd[i] >>> 16) << 24);
      means[i] = mean(even[i]) | (mean(odd[i]) << 8) | upper;
    }
    return (hasClosest ? 20 : 12) * words;
  }

  #fillLaws(relation: Relation, bytes: Uint8Array): void {
    const [rows, { amounts }] = [this.#rows, this.#encoder];
    const laws = lawsOf(relation[0].length);
    const sums = relation.map(() => new Float32Array(rows));
    const [high, low, best] = [0, 1, 2].map(() => new Float32Array(rows));
    amounts.forEach(({ start }, amount) => {
      const at = start * rows;
      relation.forEach((group, g) => {
        const sum = sums[g].fill(0);
        for (const region of group) {
          const values = this.#regions[region];
          for (let row = 0; row < rows; row++) sum[row] += values[at + row];
        }
      });
      const write = (column: number): void => {
        for (let row = 0; row < rows; row++) {
          bytes[column * this.#pitch + row] = wholeLevel(levelOf(best[row]));
        }
      };
      best.fill(Infinity);
      laws.forEach(({ place, all, own }, law) => {
        high.fill(-Infinity);
        low.fill(Infinity);
        relation.forEach((group, g) => {
          const [sum, values] = [sums[g], this.#regions[group[place]]];
          for (let row = 0; row < rows; row++) {
            const value = all * sum[row] + own * values[at + row];
            if (value > high[row]) high[row] = value;
            if (value < low[row]) low[row] = value;
          }
        });
        for (let row = 0; row < rows; row++) best[row] = Math.min(best[row], high[row] - low[row]);
        if (law === 0) write(amount);
      });
      write(amounts.length + amount);
    });
  }

  measure(relation: Relation): Uint8Array[] {
    const bytes = new Uint8Array(measureCount(this.#encoder, relation) * this.#pitch);
    const filled = this.#fillDistances(relation, bytes);
    if (relation.length > 1) this.#fillLaws(relation, bytes.subarray(filled));
    return this.#columns(bytes);
  }

  /** The measures that need no relation: each amount's greatest, least and mean. */
  overall(): Uint8Array[] {
    const poolings: ((values: number[]) => number)[] = [
      (values) => Math.max(...values),
      (values) => Math.min(...values),
      (values) => values.reduce((sum, value) => sum + value) / values.length,
    ];
    return poolings.flatMap((pool) =>
      this.#encoder.amounts.map(({ start }) =>
        Uint8Array.from({ length: this.#rows }, (_, row) =>
          wholeLevel(
            levelOf(pool(this.#regions.map((values) => values[start * this.#rows + row]))),
          ),
        ),
      ),
    );
  }
}
