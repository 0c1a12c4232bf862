// Teaches the learned encoder its symbols, through the relations of a program. Symbols that were learned
// from an example's label would flatter the program that taught them. So each fold of the training
// examples is coded by a coder that trained on the other folds, and new examples by one that saw all.
import { cross, difference, mean, permute, range, sort, sum } from 'd3';
import seedrandom from 'seedrandom';
import type { Relation } from '../../../dsl/index.js';
import type { Engine } from '../../engines/engine.js';
import {
  fingerprint,
  joined,
  mapValues,
  matrix,
  type NdArray,
  type NdArrays,
  rowsIn,
  under,
} from '../../model/arrays.js';
import { initialWeights, type Problem, type Stem } from '../../model/model.js';
import { pairsIn } from '../../model/regions.js';
import type { RelationalSettings, TrainingSettings } from '../../settings.js';
import { layoutOf, taskOf } from '../../tasks/index.js';
import { applyStem, countOf } from '../../training/features.js';
import { fit, type Labelled, predict } from '../../training/train.js';
import { componentsOf, dot, projectionOf } from '../embeddings/components.js';
import { clustersOf } from './clusters.js';
import { coderWeights, COMPONENTS, projected, sightOf } from './coder.js';
import { LEARNED } from './index.js';
import { lessonOf } from './lesson.js';

const TRAINING: TrainingSettings = {
  epochs: 1,
  batchSize: 32,
  learningRate: 0.01,
  weightDecay: 0.05,
  schedule: 'one-cycle',
};
/** Each lesson takes about this many steps, however many examples there are. */
const STEPS = 200;
/** How sure of its cluster a region starts. */
const SHARPNESS = 0.15;

export interface Pupils {
  /** The weights for new examples, as `Problem.fitted` holds them. */
  readonly fitted: NdArrays;
  /** [count, tiles, symbols] for all the training examples. */
  readonly symbols: NdArray;
}

/** Gives one more lesson. Without relations, every pair of regions is a relation of its own. */
export type Teacher = (relations?: readonly Relation[]) => Promise<Pupils>;

/** Weights under which each symbol is a cluster. */
function clustered(points: readonly Float32Array[], symbols: number, seed: string): NdArrays {
  const centres = clustersOf(points, symbols, seedrandom.alea(`${seed}/clusters`));
  return {
    'direct.weight': matrix(points[0].length, symbols, (at, i) => SHARPNESS * centres[i][at]),
    'direct.bias': {
      shape: [symbols],
      data: Float32Array.from(centres, (centre) => (-SHARPNESS * dot(centre, centre)) / 2),
    },
  };
}

/** For each of the model's symbols, the one of `own` that it most agrees with, each taken once. */
function matching(model: readonly Float32Array[], own: readonly Float32Array[]): number[] {
  const symbols = range(model[0].length);
  const agreement = ([a, b]: number[]): number => sum(model, (codes, i) => codes[a] * own[i][b]);
  const match: number[] = [];
  for (const [a, b] of sort(cross(symbols, symbols), (pair) => -agreement(pair))) {
    if (match[a] === undefined && !match.includes(b)) match[a] = b;
  }
  return match;
}

/** `folds` deals the rows to teach on, which must be the first of `examples`. */
export async function openTeacher(
  engine: Engine,
  { grid, symbols }: RelationalSettings,
  problem: Problem,
  examples: Labelled,
  { folds, seed }: { folds: readonly (readonly number[])[]; seed: string },
): Promise<Teacher> {
  const [rows, layout, regions] = [
    range(folds.flat().length),
    layoutOf(grid, problem),
    grid.rows * grid.columns,
  ];
  const sight = sightOf(problem);
  const all = range(countOf(examples));
  const seen = await applyStem(engine, sight, examples, all);
  const taught = ({ shape, data }: NdArray): Float32Array[] =>
    rowsIn(data, shape[2]).slice(0, rows.length * layout.tiles);
  const found = componentsOf(taught(seen), COMPONENTS);
  // Halfway to whitening, with a mean square of 1.
  const usual = mean(found.spreads)!;
  const projection = projectionOf(found, (spread) => 1 / Math.sqrt(spread * usual));
  const projecting: Stem = {
    key: `components/${fingerprint(projection)}`,
    source: () => seen,
    apply: (x) => projected(projection, x),
  };
  const components = await applyStem(engine, projecting, examples, all);
  const inputs = {
    tables: { components },
    labels: examples.labels,
  };
  const sizes = [components.shape[2], symbols];
  const start = clustered(taught(components), symbols, seed);
  /** One for each fold, and then the one that sees all. */
  const coders = [...folds, []].map((fold) => ({
    rows: [...difference(rows, fold)],
    weights: start,
  }));
  let lessons = 0;

  return async (relations) => {
    const pairs = pairsIn(range(regions));
    const unordered = taskOf(problem).unordered?.(relations ?? [pairs], regions);
    const blocks =
      (unordered ?? relations)?.map((relation) => relation.flatMap(pairsIn)) ??
      pairs.map((pair) => [pair]);
    const model = lessonOf(blocks, problem, layout, sizes);
    const fresh = initialWeights(model, seed);
    const codes: Float32Array[][] = [];
    lessons++;
    for (const [i, coder] of coders.entries()) {
      const epochs = Math.ceil(STEPS / Math.ceil(coder.rows.length / TRAINING.batchSize));
      const { weights } = await fit(engine, model, inputs, {
        training: { ...TRAINING, epochs },
        seed: `${seed}/${lessons}/${i}`,
        rows: coder.rows,
        from: { ...fresh, ...coder.weights },
      });
      coder.weights = mapValues(coderWeights(sizes[0], symbols), (_, name) => weights[name]);
      codes.push(
        rowsIn(
          (await predict(engine, { ...model, structure: {} }, coder.weights, inputs)).data,
          symbols,
        ),
      );
    }
    const table = { shape: [all.length, layout.tiles, symbols], data: joined(codes.at(-1)!) };
    folds.forEach((fold, i) => {
      const match = matching(codes.at(-1)!.slice(0, rows.length * layout.tiles), codes[i]);
      for (const tile of fold.flatMap((row) =>
        range(row * layout.tiles, (row + 1) * layout.tiles),
      )) {
        table.data.set(permute(codes[i][tile], match), tile * symbols);
      }
    });
    return { fitted: under(LEARNED, { ...projection, ...coders.at(-1)!.weights }), symbols: table };
  };
}
