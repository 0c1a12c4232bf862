// Puzzles made of other people's symbols, as the arrays that a researcher would bring. The test
// examples are made of images that no training or validation example has.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { min, pairs, permute, randomNormal, range, rollup, shuffler } from 'd3';
import seedrandom from 'seedrandom';
import { encodeNpz, generatePattern, patternOf, type PatternTask } from '../../raven/index.js';

export const SIDE = 28;

/** For each symbol, its images. */
export type Alphabet = readonly (readonly Uint8Array[])[];

type Random = () => number;

export interface Example {
  readonly panels: readonly ArrayLike<number>[];
  readonly label: number;
}

/** Makes example number `index`. `isTest` says which images it may use. */
export type Maker = (random: Random, index: number, isTest: boolean) => Example;

const pick = <T>(random: Random, items: readonly T[]): T =>
  items[Math.floor(random() * items.length)];
const shuffled = (random: Random, count: number): number[] => shuffler(random)(range(count));

/** MNIST (LeCun, Cortes and Burges), as far as the package `mnist` has it: about 1,000 of each digit. */
export function digits(...wanted: number[]): Alphabet {
  return wanted.map((digit) => {
    const { data }: { data: number[] } = createRequire(import.meta.url)(
      `mnist/src/digits/${digit}.json`,
    );
    return range(0, data.length, SIDE ** 2).map((start) =>
      Uint8Array.from(data.slice(start, start + SIDE ** 2), (ink) => Math.round(255 * ink)),
    );
  });
}

/** Where Debian's package dataset-fashion-mnist puts Fashion-MNIST (Xiao, Rasul and Vollgraf, 2017). */
export const FASHION = '/usr/share/datasets/fashion-mnist';

export function garments(...wanted: number[]): Alphabet {
  const [images, labels] = ['images-idx3', 'labels-idx1'].map((name) =>
    gunzipSync(readFileSync(join(FASHION, `t10k-${name}-ubyte.gz`))),
  );
  const imageAt = (row: number): Uint8Array =>
    images.subarray(16 + row * SIDE ** 2, 16 + (row + 1) * SIDE ** 2);
  return wanted.map((kind) =>
    range(labels.length - 8)
      .filter((row) => labels[8 + row] === kind)
      .map(imageAt),
  );
}

/** A rule on a 4x4 grid of four symbols. */
export interface Rule {
  sample(random: Random): number[];
  holds(cells: readonly number[]): boolean;
}

const UNITS = range(4).flatMap((i) => [
  range(4).map((j) => 4 * i + j),
  range(4).map((j) => 4 * j + i),
  [0, 1, 4, 5].map((j) => 8 * (i >> 1) + 2 * (i & 1) + j),
]);

export const sudoku: Rule = {
  holds: (cells) => UNITS.every((unit) => new Set(permute(cells, unit)).size === 4),
  sample(random) {
    for (;;) {
      const cells = range(4).flatMap(() => shuffled(random, 4));
      if (sudoku.holds(cells)) return cells;
    }
  },
};

export const mirror: Rule = {
  holds: (cells) => cells.every((symbol, cell) => symbol === cells[cell ^ 3]),
  sample: (random) =>
    range(4).flatMap(() => {
      const half = range(2).map(() => pick(random, range(4)));
      return [...half, ...half.toReversed()];
    }),
};

/** Half of the boards that break the rule have two cells swapped, and half have one changed. */
function broken(random: Random, rule: Rule, isSwap: boolean): number[] {
  for (;;) {
    const [cells, [a, b]] = [rule.sample(random), shuffled(random, 16)];
    const board = isSwap
      ? cells.with(a, cells[b]).with(b, cells[a])
      : cells.with(a, pick(random, range(4)));
    if (!rule.holds(board)) return board;
  }
}

/** Boards that follow a rule or break it. The last third of each symbol's images is for the test. */
export const boards =
  (rule: Rule, alphabet: Alphabet): Maker =>
  (random, index, isTest) => {
    const label = index % 2;
    const cells = label ? rule.sample(random) : broken(random, rule, index % 4 === 0);
    const panels = cells.map((symbol) => {
      const images = alphabet[symbol];
      const cut = Math.floor((2 * images.length) / 3);
      return images[pick(random, isTest ? range(cut, images.length) : range(cut))];
    });
    return { panels, label };
  };

/** A pattern task, in which each value of the rule's attribute is a new random vector in every example. */
export function embedded(task: PatternTask, width: number): Maker {
  const pattern = patternOf(task);
  const [{ attribute }] = pattern.constraints;
  return (random, index) => {
    const { yes, cells } = generatePattern(pattern, Math.floor(random() * 2 ** 30), index);
    const normal = randomNormal.source(random)();
    const symbols = rollup(
      cells,
      () => Float32Array.from(range(width), () => normal()),
      (cell) => cell[attribute],
    );
    // The noise is as strong as the symbol.
    return {
      panels: cells.map((cell) => symbols.get(cell[attribute])!.map((x) => x + normal())),
      label: Number(yes),
    };
  };
}

/** A new glyph of four strokes. Each drawing of it is shifted by up to 3 pixels, in its own grey. */
function glyph(random: Random): () => Uint8Array {
  const points = range(5).map(() => range(2).map(() => 6 + 16 * random()));
  const dots = pairs(points).flatMap(([a, b]) =>
    range(0, 1, 0.05).map((t) => a.map((from, axis) => from + t * (b[axis] - from))),
  );
  return () => {
    const [dx, dy, ink] = [6 * random() - 3, 6 * random() - 3, 128 + 127 * random()];
    const gap = (at: number): number =>
      min(dots, ([x, y]) => ((at % SIDE) - x - dx) ** 2 + (Math.floor(at / SIDE) - y - dy) ** 2)! **
      0.5;
    return new Uint8Array(SIDE ** 2).map((_, at) => ink * Math.max(0, Math.min(1, 1.7 - gap(at))));
  };
}

/** A A over B ?, with the answers A, B and two others in any order. */
export const completion: Maker = (random) => {
  const [glyphs, order] = [range(4).map(() => glyph(random)), shuffled(random, 4)];
  return { panels: [0, 0, 1, ...order].map((which) => glyphs[which]()), label: order.indexOf(1) };
};

export const oddOneOut: Maker = (random) => {
  const [usual, odd, label] = [glyph(random), glyph(random), pick(random, range(4))];
  return { panels: range(4).map((place) => (place === label ? odd : usual)()), label };
};

/** Examples as `x`, a stack of panels or embeddings each, and `y`. */
export function arraysOf(
  make: Maker,
  count: number,
  seed: string,
  isTest = false,
): { x: { data: Uint8Array | Float32Array; shape: number[] }; y: Uint8Array } {
  const random = seedrandom.alea(seed);
  const examples = range(count).map((index) => make(random, index, isTest));
  const panels = examples.flatMap((example) => example.panels);
  const [{ length }, isEmbedding] = [panels[0], panels[0] instanceof Float32Array];
  const data = new (isEmbedding ? Float32Array : Uint8Array)(panels.length * length);
  panels.forEach((panel, at) => data.set(panel, at * length));
  const shape = [count, panels.length / count, ...(isEmbedding ? [length] : [SIDE, SIDE])];
  return { x: { data, shape }, y: Uint8Array.from(examples, ({ label }) => label) };
}

/** An archive with Keras's keys. */
export function archiveOf(
  make: Maker,
  counts: Record<'train' | 'val' | 'test', number>,
  seed: number,
): Uint8Array {
  const arrays = Object.entries(counts).flatMap(([split, count]) => {
    const { x, y } = arraysOf(make, count, `${seed}/${split}`, split === 'test');
    return [
      [
        `x_${split}`,
        {
          dtype: x.data instanceof Uint8Array ? '|u1' : '<f4',
          shape: x.shape,
          data: Buffer.from(x.data.buffer),
        },
      ],
      [`y_${split}`, { dtype: '|u1', shape: [count], data: Buffer.from(y) }],
    ];
  });
  return encodeNpz(Object.fromEntries(arrays));
}
