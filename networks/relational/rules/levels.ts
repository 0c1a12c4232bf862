// The measures of `measures.ts` in whole levels, for any relation and with nothing to compile.
import { range } from 'd3';
import type { Relation } from '../../../dsl/index.js';
import { meanOf } from '../../encoders/embeddings/components.js';
import type { Aspect, Description } from '../../encoders/encoder.js';
import { memoryOf, reserve } from '../../engines/assemble.js';
import { pairsIn } from '../../model/regions.js';
import { openLanes, STEP } from './lanes.js';
import { lawsOf, levelOf, LEVELS } from './measures.js';

export const wholeLevel = (level: number): number => Math.min(LEVELS - 1, Math.round(level));

/** A table spares a logarithm for each value. It has this many entries to a unit. */
const PARTS = 8192;
const TABLE = Uint8Array.from({ length: 3 * PARTS }, (_, parts) =>
  wholeLevel(levelOf(parts / PARTS)),
);
const tabled = (x: number): number => TABLE[Math.min(TABLE.length - 1, x * PARTS + 0.5) | 0];

/** Measures some pictures. Each measure is a column, with a level for each picture. */
export interface Gauge {
  /** The measures that need no relation: each amount's greatest, least and mean. */
  readonly overall: Uint8Array[];
  /** The columns are overwritten by the next call. */
  measure(relation: Relation): Uint8Array[];
}

/** `regions` holds [values, rows] for each region. */
export async function openGauge(
  { aspects, amounts }: Description,
  regions: readonly Float32Array[],
  rows: number,
): Promise<Gauge> {
  const pitch = STEP * Math.ceil(rows / STEP);
  const pairCount = (regions.length * (regions.length - 1)) / 2;
  // The bytes of a level for each aspect and row, and of a float for each amount and row.
  const [ofLevels, ofAmounts] = [aspects.length * pitch, 4 * amounts.length * pitch];
  let end = 0;
  const blocks = (count: number, bytes: number): number[] =>
    range(count).map(() => (end += bytes) - bytes);
  const pairs = blocks(pairCount, ofLevels);
  const [most, fewest, mean, mostClosest, fewestClosest, widest, closest] = blocks(7, ofLevels);
  const [totals] = blocks(1, 2 * ofLevels);
  const [ofSums, ofBest] = blocks(2, ofAmounts / 4);
  const values = blocks(regions.length, ofAmounts);
  const [high, low, best] = blocks(3, ofAmounts);
  // Each group's sums come last, and the memory grows to hold them.
  const sums = end;
  const memory = memoryOf(end);
  const lanes = await openLanes(memory);
  const bytesAt = (at: number, length = ofLevels): Uint8Array =>
    new Uint8Array(memory.buffer, at, length);
  const floatsAt = (at: number): Float32Array => new Float32Array(memory.buffer, at, ofAmounts / 4);
  const columnsAt = (at: number, count: number): Uint8Array[] =>
    range(count).map((i) => bytesAt(at + i * pitch, rows));

  regions.forEach((region, i) =>
    amounts.forEach(({ start }, amount) =>
      floatsAt(values[i]).set(region.subarray(start * rows, (start + 1) * rows), amount * pitch),
    ),
  );

  const direct = ({ start }: Aspect, a: number, b: number): Float32Array =>
    regions[a].subarray((start + b) * rows, (start + b + 1) * rows);

  const isKnown = new Uint8Array(pairCount);
  /** The address of two regions' distances, which are computed when first asked for. */
  function distances(a: number, b: number): number {
    const pair = a > b ? (a * (a - 1)) / 2 + b : (b * (b - 1)) / 2 + a;
    if (!isKnown[pair]) {
      const levels = bytesAt(pairs[pair]);
      aspects.forEach((aspect, i) => {
        const apart = aspect.isDirect
          ? Uint8Array.from(direct(aspect, a, b), tabled)
          : levelsApart(regions[a], regions[b], aspect, rows);
        levels.set(apart, i * pitch);
      });
      isKnown[pair] = 1;
    }
    return pairs[pair];
  }

  function measureDistances(relation: Relation): Uint8Array[] {
    const restart = (upper: number, lower: number): void => {
      bytesAt(upper).fill(0);
      bytesAt(lower).fill(LEVELS);
    };
    restart(most, fewest);
    restart(mostClosest, fewestClosest);
    const sum = new Uint16Array(memory.buffer, totals, ofLevels).fill(0);
    for (const group of relation) {
      restart(widest, closest);
      for (let b = 1; b < group.length; b++) {
        for (let a = 0; a < b; a++) {
          const levels = distances(group[a], group[b]);
          lanes.widen(ofLevels, widest, closest, levels, levels);
        }
      }
      lanes.widen(ofLevels, most, fewest, widest, widest);
      lanes.widen(ofLevels, mostClosest, fewestClosest, closest, closest);
      lanes.tally(2 * ofLevels, totals, widest);
    }
    const [means, share] = [bytesAt(mean), 1 / relation.length];
    for (let i = 0; i < ofLevels; i++) means[i] = sum[i] * share + 0.5;
    return columnsAt(most, (relation[0].length > 2 ? 5 : 3) * aspects.length);
  }

  function measureMeans(relation: Relation): Uint8Array[] {
    return aspects
      .filter(({ isDirect }) => isDirect)
      .map((aspect) => {
        const distances = relation.flatMap(pairsIn).map(([a, b]) => direct(aspect, a, b));
        return new Uint8Array(meanOf(distances).map(tabled));
      });
  }

  function measureLaws(relation: Relation): Uint8Array[] {
    if (relation.length < 2 || amounts.length === 0) return [];
    bytesAt(sums, relation.length * ofAmounts).fill(0);
    relation.forEach((group, g) => {
      for (const region of group) lanes.add(ofAmounts, sums + g * ofAmounts, values[region]);
    });
    const [highs, lows, spreads] = [floatsAt(high), floatsAt(low), floatsAt(best).fill(Infinity)];
    const write = (at: number): void => {
      const levels = bytesAt(at, spreads.length);
      for (let i = 0; i < levels.length; i++) levels[i] = tabled(spreads[i]);
    };
    lawsOf(relation[0].length).forEach(({ place, times, norm }, law) => {
      highs.fill(-Infinity);
      lows.fill(Infinity);
      relation.forEach((group, g) => {
        lanes.span(ofAmounts, high, low, sums + g * ofAmounts, values[group[place]], times);
      });
      lanes.narrow(ofAmounts, best, high, low, 1 / norm);
      if (law === 0) write(ofSums);
    });
    write(ofBest);
    return columnsAt(ofSums, 2 * amounts.length);
  }

  const poolings = [
    Math.max,
    Math.min,
    (...all: number[]): number => all.reduce((a, b) => a + b) / all.length,
  ];
  return {
    overall: poolings.flatMap((pool) =>
      amounts.map(({ start }) =>
        Uint8Array.from(range(rows), (row) =>
          tabled(pool(...regions.map((region) => region[start * rows + row]))),
        ),
      ),
    ),
    measure(relation) {
      reserve(memory, sums + relation.length * ofAmounts);
      return [...measureDistances(relation), ...measureMeans(relation), ...measureLaws(relation)];
    },
  };
}

function levelsApart(
  first: Float32Array,
  second: Float32Array,
  { start, length }: Aspect,
  rows: number,
): Uint8Array {
  const squares = new Float32Array(rows);
  for (let at = start * rows; at < (start + length) * rows; at += rows) {
    for (let row = 0; row < rows; row++) {
      const gap = first[at + row] - second[at + row];
      squares[row] += gap * gap;
    }
  }
  const levels = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) levels[row] = tabled(Math.sqrt(squares[row] / length));
  return levels;
}
