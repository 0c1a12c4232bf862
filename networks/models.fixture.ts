import seedrandom from 'seedrandom';
import { matrix } from './model/arrays.js';
import { resnetWithTree } from './benchmark/drt.js';
import { benchmarkModel } from './benchmark/index.js';
import { resnet } from './benchmark/resnet.js';
import { withSession } from './engines/engine.js';
import { batchOf, featuresOf } from './training/features.js';
import { groundedModel } from './grounded/index.js';
import { guideModel } from './guide/index.js';
import { paperModel } from './paper/index.js';
import { randomScenes, randomTables } from './encoders/drawings.fixture.js';
import { relationalModel } from './relational/index.js';
import { scenesModel } from './scenes/network/index.js';
import { lossAndGradients } from './training/step.js';
import { startingWeights } from './training/train.js';
import tf from './tf.cjs';

export const tinyPaper = {
  patch: 4,
  channels: 8,
  residualBlocks: 2,
  transformerBlocks: 2,
  heads: 2,
  headWidth: 3,
  mlpWidth: 10,
  graphWidth: 24,
  graphLayers: 2,
  dropout: 0.3,
};

export const tinyGrounded = {
  grid: { rows: 2, columns: 2 },
  encoder: 'histogram',
  messages: 'shared',
  cells: 2,
  bins: 4,
  channels: 2,
  hidden: 5,
};

/** A triangle with one edge doubled. */
export const graph = {
  nodes: [0, 1, 3],
  edges: [
    { id: 2, source: 1, target: 0, port: 0 },
    { id: 4, source: 3, target: 0, port: 1 },
    { id: 5, source: 3, target: 1, port: 2 },
    { id: 6, source: 3, target: 1, port: 3 },
  ],
};

const problem = { height: 12, width: 12, outputs: 2, kind: 'binary' };
const pairs = [
  [0, 1],
  [1, 3],
];

const { grid } = tinyGrounded;
const tinyRelational = { grid, forms: 3, hidden: 4, rules: 2, foci: 2, traits: 2, counters: 2 };
/** `tiles` makes its examples drawings. */
const drawn = { ...problem, height: 40, width: 40, objects: 2, tiles: grid };
const triples = [[0, 1, 2], [3, 2, 1]]; // prettier-ignore

/** Its last layer starts at 0, which would leave the others with no gradient to check. */
function withResidual(given) {
  const parts = ['(each (group (pick (nearest place pick))))', '(group (each pick))'];
  const model = scenesModel({ hidden: 3 }, { ...problem, objects: 4, ...given }, parts);
  const last = { ...model.weights['residual.weight'], radius: 1 };
  return { ...model, weights: { ...model.weights, 'residual.weight': last } };
}

const guide = guideModel(3);

export const puzzlesOf = (side) => ({
  height: 16 * side,
  width: side,
  outputs: 8,
  kind: 'choice',
  layouts: ['center_single', 'up_center_single_down_center_single'],
});

/** One small model of each kind. */
export const models = {
  baseline: paperModel(tinyPaper, problem),
  winograd: paperModel({ ...tinyPaper, patch: 6, transformerBlocks: 1 }, problem),
  gssnn: paperModel(tinyPaper, problem, graph),
  histogram: groundedModel(tinyGrounded, problem, pairs),
  convolution: groundedModel({ ...tinyGrounded, encoder: 'convolution' }, problem, pairs),
  choice: groundedModel(
    { ...tinyGrounded, encoder: 'profile', messages: 'separate', bins: 2 },
    { height: 48, width: 8, outputs: 3, kind: 'choice' },
    pairs,
  ),
  // Its inputs are flags, and the noise of `noiseExamples` reaches 255.
  guide: {
    ...guide,
    forward: (weights, { features }) => guide.forward(weights, { features: tf.div(features, 255) }),
  },
  'relations of objects, choice': relationalModel(
    { ...tinyRelational, anchored: true },
    {
      ...drawn,
      height: 120,
      width: 20,
      outputs: 3,
      kind: 'choice',
      tiles: { rows: 6, columns: 1 },
    },
    { encoder: 'objects', relations: [triples] },
  ),
  'relations of pixels': relationalModel(tinyRelational, drawn, {
    encoder: 'pixels',
    relations: [triples],
  }),
  scenes: withResidual({ panels: 1 }),
  'scenes, odd one out': withResidual({ kind: 'odd-one-out', outputs: 3, panels: 3 }),
  'relations of pixels, odd one out': relationalModel(
    tinyRelational,
    {
      ...drawn,
      height: 80,
      width: 20,
      outputs: 4,
      kind: 'odd-one-out',
      tiles: { rows: 4, columns: 1 },
    },
    { encoder: 'pixels', relations: [triples] },
  ),
  'no edges, classes': groundedModel(tinyGrounded, { ...problem, kind: 'classes' }, []),
  // Any smaller, and its last layer would normalise one value for each puzzle.
  cnn: benchmarkModel('cnn', puzzlesOf(48)),
  lstm: benchmarkModel('lstm', puzzlesOf(31)),
  // A block each, of the two kinds.
  resnet: benchmarkModel('resnet', puzzlesOf(10), (side) => resnet(side, [64, 64])),
  'resnet-drt': benchmarkModel('resnet-drt', puzzlesOf(10), (side) =>
    resnetWithTree(side, [32, 64]),
  ),
  scl: benchmarkModel('scl', puzzlesOf(17)),
};

/** Noise images with one-hot labels. */
export function noiseExamples(
  { height, width, outputs, tiles, panels, layouts },
  count,
  seed = 'examples',
) {
  const random = seedrandom(seed);
  return {
    tables: {
      pixels: {
        shape: [count, height, width],
        data: Uint8Array.from({ length: count * height * width }, () => random() * 256),
      },
    },
    ...(tiles && randomTables({ height, width, tiles }, count, seed)),
    ...(panels && randomScenes(count, panels, seed)),
    ...(layouts && {
      layouts: Array.from({ length: count }, (_, i) => layouts[i % layouts.length]),
    }),
    labels: Uint8Array.from(matrix(count, outputs, (row, i) => row % outputs === i).data),
  };
}

/** Starting weights, and the loss and gradients at any weights, on one batch with fixed dropout. */
export async function objective(engine, model) {
  const examples = noiseExamples(model.problem, 3);
  const inputs = {
    features: batchOf(await featuresOf(engine, model, examples), [0, 1, 2], 3),
    labels: { shape: [3, model.problem.outputs], data: Float32Array.from(examples.labels) },
    shares: matrix(3, 1, () => 1 / 3),
    ...model.structure,
    ...model.noise?.(3, seedrandom('noise')),
  };
  const computation = {
    key: `gradients/${model.problem.kind}/${model.key}`,
    apply(weights, tensors) {
      const { loss, gradients } = lossAndGradients(model, weights, tensors);
      return { outputs: { loss, ...gradients } };
    },
  };
  const start = await startingWeights(engine, model, examples, 'start');
  const at = (weights = start) =>
    withSession(engine, computation, weights, (session) => session.run(inputs));
  return { start, at };
}
